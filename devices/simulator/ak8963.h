#pragma once

#include "core/geometry/vec3.h"
#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// The magnetometer inside an MPU-9250.
class Ak8963 {
public:
    static constexpr unsigned kAddress = 0x0C;
    static constexpr double kMeasurementS = 0.0072;

    /// `fieldUT` is asked as a measurement ends, and answers on the accelerometer's axes.
    Ak8963(Backplane& board, std::function<Vec3()> fieldUT)
        : board_(board), fieldUT_(std::move(fieldUT)) {}

    Octet read(unsigned address);
    void write(unsigned address, Octet value);

private:
    static constexpr unsigned kSt1 = 0x02, kData = 0x03, kSt2 = 0x09;
    static constexpr unsigned kCntl1 = 0x0A, kCntl2 = 0x0B, kAsa = 0x10;
    static constexpr Octet kId = 0x48;
    static constexpr Octet kReady = 1 << 0, kMissed = 1 << 1;     // ST1
    static constexpr Octet kOverflow = 1 << 3, k16Bits = 1 << 4;  // ST2; the width in CNTL1 too
    static constexpr unsigned kOff = 0, kSingle = 1, k8Hz = 2, k100Hz = 6, kFuseRom = 15;
    static constexpr std::array<Octet, 3> kSensitivities{176, 179, 165};
    static constexpr double kModeChangeS = 100e-6;
    static constexpr double kRangeUT = 4912.0;
    static constexpr double kNoiseUT = 0.6;  // The data sheet gives none: an estimate.

    void setMode(Octet value);
    void measure();
    unsigned mode() const { return field(registers_[kCntl1], 3, 0); }

    Backplane& board_;
    std::function<Vec3()> fieldUT_;
    std::array<Octet, kCntl2 + 1> registers_{kId};
    bool isBeingRead_ = false;
    double offSinceS_ = 0.0;
    std::normal_distribution<double> noise_;
    Alarm measured_{board_.time, [this] { measure(); }};
};

}  // namespace pinna::sim
