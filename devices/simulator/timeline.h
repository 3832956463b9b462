#pragma once

#include <functional>
#include <limits>
#include <vector>

namespace pinna::sim {

inline constexpr double kNeverS = std::numeric_limits<double>::infinity();

class Alarm;

/// Simulated time since power-up, and the system clock that divides it into cycles.
class Timeline {
public:
    double nowS() const { return nowS_; }
    /// No alarm rings before this.
    double quietUntilS() const { return quietUntilS_; }

    /// Rings the alarms on the way, each at its own time.
    void advanceTo(double timeS) {
        while (quietUntilS_ <= timeS) ringNext();
        if (timeS > nowS_) nowS_ = timeS;
    }

    double clockHz() const { return clockHz_; }
    double cycleS() const { return cycleS_; }
    double cycles() const { return cyclesAtChange_ + (nowS_ - changedAtS_) * clockHz_; }
    void setClock(double clockHz);

private:
    friend class Alarm;

    void ringNext();
    Alarm* earliest() const;

    std::vector<Alarm*> alarms_;  // A dozen, so a search beats a heap.
    double nowS_ = 0.0;
    double quietUntilS_ = kNeverS;
    double clockHz_ = 1.0;
    double cycleS_ = 1.0;
    double changedAtS_ = 0.0;
    double cyclesAtChange_ = 0.0;
};

/// The next thing that a model does of its own accord.
class Alarm {
public:
    Alarm(Timeline& timeline, std::function<void()> ring);
    ~Alarm();
    Alarm(const Alarm&) = delete;
    Alarm& operator=(const Alarm&) = delete;

    bool isSet() const { return atS_ != kNeverS; }
    double atS() const { return atS_; }

    void setAt(double timeS);
    void setIn(double delayS) { setAt(timeline_.nowS() + delayS); }
    /// Follows any change of the clock.
    void setInCycles(double cycles);
    void cancel() { atS_ = kNeverS; }

private:
    friend class Timeline;

    Timeline& timeline_;
    std::function<void()> ring_;
    double atS_ = kNeverS;
    bool countsCycles_ = false;
};

}  // namespace pinna::sim
