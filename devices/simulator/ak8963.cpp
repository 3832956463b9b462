#include "devices/simulator/ak8963.h"

#include <cmath>

namespace pinna::sim {

Octet Ak8963::read(unsigned address) {
    if (address >= kAsa && address < kAsa + kSensitivities.size()) {
        if (mode() == kFuseRom) return kSensitivities[address - kAsa];
        board_.object("the magnetometer's sensitivities were read outside fuse ROM mode");
        return 0;
    }
    if (address >= registers_.size()) {
        board_.object("unknown magnetometer register " + hex(address));
        return 0;
    }
    if (address >= kData && address <= kSt2) {
        registers_[kSt1] = 0;
        isBeingRead_ = address != kSt2;
    }
    return registers_[address];
}

void Ak8963::write(unsigned address, Octet value) {
    if (address == kCntl1) {
        setMode(value);
    } else if (address != kCntl2) {
        board_.object("unknown magnetometer register " + hex(address));
    } else if (bit(value, 0)) {
        setMode(kOff);
        registers_ = {kId};
        isBeingRead_ = false;
    }
}

void Ak8963::setMode(Octet value) {
    if (value == registers_[kCntl1]) return;
    const bool hasRested = mode() == kOff && board_.nowS() >= offSinceS_ + kModeChangeS;
    registers_[kCntl1] = value;
    measured_.cancel();
    if (mode() == kOff) {
        offSinceS_ = board_.nowS();
        return;
    }
    if (!hasRested) board_.object("the magnetometer changed mode without 100 µs in mode 0");
    if (mode() == kSingle || mode() == k8Hz || mode() == k100Hz) {
        measured_.setIn(kMeasurementS);
    } else if (mode() != kFuseRom) {
        board_.object("unknown magnetometer mode " + hex(mode()));
    }
}

void Ak8963::measure() {
    const Octet width = registers_[kCntl1] & k16Bits;
    if (mode() == kSingle) {
        setMode(width | kOff);
    } else {
        measured_.setIn(mode() == k8Hz ? 1.0 / 8 : 1.0 / 100);
    }
    if (isBeingRead_ || (registers_[kSt1] & kReady)) registers_[kSt1] |= kMissed;
    if (isBeingRead_) return;

    const Vec3 felt = fieldUT_();
    const Vec3 ownUT{felt.y, felt.x, -felt.z};
    for (int axis = 0; axis < 3; ++axis) {
        const double stepUT = (width ? 0.15 : 0.6) * (kSensitivities[axis] + 128) / 256.0;
        const double noisyUT = ownUT[axis] + kNoiseUT * noise_(board_.random);
        const auto counts =
            static_cast<Word>(std::lround(std::clamp(noisyUT, -kRangeUT, kRangeUT) / stepUT));
        registers_[kData + 2 * axis] = field(counts, 7, 0);
        registers_[kData + 2 * axis + 1] = field(counts, 15, 8);
    }
    const bool overflows = std::abs(felt.x) + std::abs(felt.y) + std::abs(felt.z) >= kRangeUT;
    registers_[kSt2] = overflows ? width | kOverflow : width;
    registers_[kSt1] |= kReady;
}

}  // namespace pinna::sim
