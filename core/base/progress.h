#pragma once

#include <exception>
#include <functional>
#include <utility>

namespace pinna {

struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// Long work reports here how far it has come, and is cancelled from here.
class Progress {
public:
    /// Takes a fraction from 0 to 1, and returns false to cancel.
    using Observer = std::function<bool(double)>;

    Progress() = default;
    explicit Progress(Observer observer) : observer_(std::move(observer)) {}

    /// For work that keeps what it has when it is stopped.
    bool goesOn(double fraction) const {
        return !observer_ || observer_(from_ + fraction * (to_ - from_));
    }
    /// Throws `Cancelled` if the observer asks for it.
    void report(double fraction) const {
        if (!goesOn(fraction)) throw Cancelled();
    }

    /// The progress of one step, which fills the given part of the whole.
    Progress part(double from, double to) const {
        Progress step(observer_);
        step.from_ = from_ + from * (to_ - from_);
        step.to_ = from_ + to * (to_ - from_);
        return step;
    }

private:
    Observer observer_;
    double from_ = 0.0;
    double to_ = 1.0;
};

}  // namespace pinna
