#include "devices/simulator/timer.h"

namespace pinna::sim {

std::optional<Word> Timer::read(Word address) {
    switch (address & kOffsetMask) {
        case kControl: return state_.control;
        case kPeriodLow: return state_.periodLow;
        case kPeriodHigh: return state_.periodHigh;
        case kCountLow: return field(count(), 15, 0);
        case kCountHigh: return field(count(), 31, 16);
        default: return {};
    }
}

bool Timer::write(Word address, Word value) {
    switch (address & kOffsetMask) {
        case kControl: control(value); return true;
        case kPeriodLow: state_.periodLow = value; return true;
        case kPeriodHigh: state_.periodHigh = value; return true;
        case kCountLow:
        case kCountHigh: return true;  // Starting loads the period over it.
        default: return false;
    }
}

void Timer::reset() {
    state_ = {};
    flags_ &= ~flag_;
    expiry_.cancel();
}

void Timer::control(Word value) {
    if (field(value, 5, 2) > kLargestPrescaler) board_.object("a timer's prescaler is above 12");
    state_.loaded = count();
    expiry_.cancel();
    state_.control = value;
    if ((value & kEnable) && (value & kStart)) load();
}

void Timer::load() {
    state_.loaded = joined(state_.periodHigh, state_.periodLow);
    state_.loadedAtCycle = board_.time.cycles();
    expiry_.setInCycles((state_.loaded + 1.0) * cyclesPerCount());
}

void Timer::expire() {
    if (!(flags_ & flag_)) board_.interruptFlags |= kTimerInterrupt;
    flags_ |= flag_;
    state_.loaded = 0;
    if (state_.control & kAutoReload) load();
}

std::uint32_t Timer::count() const {
    if (!expiry_.isSet()) return state_.loaded;
    const double counted = (board_.time.cycles() - state_.loadedAtCycle) / cyclesPerCount();
    return state_.loaded - static_cast<std::uint32_t>(std::min<double>(counted, state_.loaded));
}

}  // namespace pinna::sim
