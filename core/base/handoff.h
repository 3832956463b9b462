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

    /// Audio thread. Swaps `current` for the newest offer, and says whether there was one.
    bool take(std::unique_ptr<T>& current) noexcept {
        T* next = offered_.exchange(nullptr);
        if (!next) return false;
        returned_.try_enqueue(std::move(current));  // Has room: every offer empties it first.
        current.reset(next);
        return true;
    }

private:
    std::atomic<T*> offered_ = nullptr;
    moodycamel::ReaderWriterQueue<std::unique_ptr<T>> returned_{4};
};

}  // namespace pinna
