#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace pinna {

/// What to add to the times of one clock to get those of another. Clocks drift, by up to half a
/// percent with a ceramic resonator, and what is stamped by one arrives late by chance but never
/// early. So the offset is a line under those of the recent arrivals. It never allocates.
class ClockOffset {
public:
    /// A longer memory sees through more jitter, and takes longer to follow a jump.
    explicit ClockOffset(double memoryS = 10.0) : slotS_(memoryS / kSlots) {}

    /// What was stamped `stampS` was there when the other clock showed `arrivalS`.
    void noteArrival(double stampS, double arrivalS) noexcept;
    /// Infinite until something has arrived.
    double at(double stampS) const noexcept {
        return anchor_.offsetS + drift_ * (stampS - anchor_.stampS);
    }

private:
    static constexpr std::size_t kSlots = 100;

    struct Arrival {
        double stampS = 0.0;
        double offsetS = HUGE_VAL;
    };

    void fitLine() noexcept;

    double slotS_;
    std::array<Arrival, kSlots> quickest_;  ///< Of each slot of time, the oldest first.
    std::size_t count_ = 0;
    double slotEndS_ = -HUGE_VAL;
    double lastStampS_ = -HUGE_VAL;
    Arrival anchor_;
    double drift_ = 0.0;
};

}  // namespace pinna
