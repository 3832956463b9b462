#pragma once

#include <atomic>
#include <memory>

#include <readerwriterqueue/readerwriterqueue.h>

namespace pinna {

/// Hands objects to the audio thread and takes them back, so that it never builds or frees one.
template <typename T>
class Handoff {
public:
    ~Handoff() { delete offered_.load(); }

    /// Control thread. Replaces an offer that has not been taken yet.
    void offer(std::unique_ptr<T> next) {
        while (returned_.pop()) {
        }
        delete offered_.exchange(next.release());
    }

    /// Audio thread. Swaps `current` for the newest offer, if there is one, and then calls
    /// `adopt` with the old one, which is freed some time after that.
    template <typename Adopt>
    void take(std::unique_ptr<T>& current, const Adopt& adopt) noexcept {
        std::unique_ptr<T> other(offered_.exchange(nullptr));
        if (!other) return;
        current.swap(other);
        adopt(other.get());
        returned_.try_enqueue(std::move(other));  // Has room: every offer empties it first.
    }

private:
    std::atomic<T*> offered_ = nullptr;
    moodycamel::ReaderWriterQueue<std::unique_ptr<T>> returned_{4};
};

}  // namespace pinna
