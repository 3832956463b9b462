#pragma once

#include <array>
#include <atomic>

namespace pinna {

/// Carries the newest value from one thread to one other. Neither ever waits: a triple buffer.
template <typename T>
class Latest {
public:
    void publish(const T& value) noexcept {
        slots_[writing_] = value;
        writing_ = spare_.exchange(writing_ | kFresh, std::memory_order_acq_rel) & ~kFresh;
    }

    const T& read() noexcept {
        if (spare_.load(std::memory_order_relaxed) & kFresh) {
            reading_ = spare_.exchange(reading_, std::memory_order_acq_rel) & ~kFresh;
        }
        return slots_[reading_];
    }

private:
    static constexpr unsigned kFresh = 4;

    std::array<T, 3> slots_{};
    unsigned writing_ = 0;
    std::atomic<unsigned> spare_ = 1;
    unsigned reading_ = 2;
};

}  // namespace pinna
