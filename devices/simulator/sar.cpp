#include "devices/simulator/sar.h"

namespace pinna::sim {

std::optional<Word> Sar::read(Word address) {
    switch (address) {
        case kControl: return state_.control;
        case kData: return data();
        case kClock: return state_.divider;
        case kPower: return state_.power;
        default: return {};
    }
}

bool Sar::write(Word address, Word value) {
    switch (address) {
        case kControl:
            data();  // A finished conversion leaves its result, read or not.
            state_.control = value;
            state_.startedAtS = kNeverS;
            if (value & kStart) start();
            return true;
        case kClock: state_.divider = value; return true;
        case kPower: state_.power = value; return true;
        default: return false;
    }
}

void Sar::reset() {
    state_ = {};
}

void Sar::start() {
    if (clockHz() > kFastestHz) board_.object("the SAR's clock is above 2 MHz");
    if ((state_.power & kBiasAndConverter) != kBiasAndConverter)
        return board_.object("the SAR was started without power");
    state_.startedAtS = board_.nowS();
}

Word Sar::data() {
    const double clocks = (board_.nowS() - state_.startedAtS) * clockHz();
    if (clocks < kClocksUntilBusy) return state_.result;
    if (clocks < kClocksPerConversion) return state_.result | kBusy;
    const Word ladder = pressed_ ? kSw1 : kNoButton;
    state_.result = field(state_.control, 14, 12) == kButtonChannel ? ladder : 0;
    if (state_.control & kSingle) state_.startedAtS = kNeverS;
    return state_.result;
}

}  // namespace pinna::sim
