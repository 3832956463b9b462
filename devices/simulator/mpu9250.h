#pragma once

#include "devices/simulator/ak8963.h"
#include "devices/simulator/motion_history.h"
#include "devices/simulator/spi.h"

namespace pinna::sim {

/// The motion sensor; without its magnetometer, an MPU-6500. Its filters are pure delays, with the
/// noise that their bandwidth lets through.
class Mpu9250 final : public SpiDevice {
public:
    using Motion = std::function<ImuSample(double timeS)>;

    Mpu9250(Backplane& board, Motion motion, bool hasMagnetometer);

    void select(double clockHz) override;
    Octet exchange(Octet in) override;
    void deselect() override {}
    void overhear() override;

private:
    static constexpr unsigned kRateDivider = 0x19, kConfig = 0x1A, kGyroConfig = 0x1B;
    static constexpr unsigned kAccelConfig = 0x1C, kAccelConfig2 = 0x1D, kFifoEnable = 0x23;
    static constexpr unsigned kSlave0Address = 0x25, kSlave0Register = 0x26, kSlave0Control = 0x27;
    static constexpr unsigned kSlave4Address = 0x31, kSlave4Register = 0x32, kSlave4Out = 0x33;
    static constexpr unsigned kSlave4Control = 0x34, kSlave4In = 0x35, kMasterStatus = 0x36;
    static constexpr unsigned kPinConfig = 0x37, kInterruptEnable = 0x38, kInterruptStatus = 0x3A;
    static constexpr unsigned kAccel = 0x3B, kTemperature = 0x41, kGyro = 0x43;
    static constexpr unsigned kExternal = 0x49, kExternalLast = 0x60, kSlave0Out = 0x63;
    static constexpr unsigned kUserControl = 0x6A, kPower1 = 0x6B, kPower2 = 0x6C, kWhoAmI = 0x75;

    static constexpr Octet kReading = 1 << 7, kSlaveOn = 1 << 7;
    static constexpr Octet kSlave4Done = 1 << 6, kSlave4Nack = 1 << 4, kSlave0Nack = 1 << 0;
    static constexpr Octet kAnyReadClears = 1 << 4, kDataReady = 1 << 0;
    static constexpr Octet kFifoOn = 1 << 6, kMasterOn = 1 << 5, kI2cOff = 1 << 4;
    static constexpr Octet kReset = 1 << 7, kSleep = 1 << 6, kOnPll = 1;

    static constexpr double kStartS = 0.100, kGyroStartS = 0.035;
    static constexpr double kSlowHz = 1e6, kFastHz = 20e6;
    /// Within the data sheet's 1 %, and enough to slide against every other clock.
    static constexpr double kOscillatorRatio = 1.003;

    static bool isWritable(unsigned address);
    static bool isData(unsigned address);
    void reset();
    Octet read(unsigned address);
    void write(unsigned address, Octet value);

    void tick();
    void sample();
    void store(unsigned address, double counts);
    void runSlave0();
    void runSlave4();
    bool acknowledges(Octet slaveAddress) const;
    bool gyroIsFiltered() const;

    Backplane& board_;
    Motion motion_;
    MotionHistory history_;
    std::optional<Ak8963> magnetometer_;
    std::normal_distribution<double> noise_;

    std::array<Octet, 128> registers_{};
    std::array<Octet, 128> atSelect_{};  ///< Keeps a burst from mixing two samples.
    bool listensToI2c_ = true;
    double awakeAtS_ = 0.0;
    double gyroReadyAtS_ = 0.0;
    unsigned ticksSinceSample_ = 0;

    double clockHz_ = 0.0;
    std::optional<Octet> request_;
    Alarm tick_{board_.time, [this] { tick(); }};
};

}  // namespace pinna::sim
