#include "devices/simulator/mpu9250.h"

#include <cmath>

#include "core/base/units.h"

namespace pinna::sim {
namespace {

struct SensorFilter {
    double bandwidthHz;
    double delayMs;
};

constexpr std::array<SensorFilter, 8> kGyroFilters{{{250, 0.97},
                                                    {184, 2.9},
                                                    {92, 3.9},
                                                    {41, 5.9},
                                                    {20, 9.9},
                                                    {10, 17.85},
                                                    {5, 33.48},
                                                    {3600, 0.17}}};
constexpr std::array<SensorFilter, 8> kAccelFilters{{{460, 1.94},
                                                     {184, 5.8},
                                                     {92, 7.8},
                                                     {41, 11.8},
                                                     {20, 19.8},
                                                     {10, 35.7},
                                                     {5, 66.96},
                                                     {460, 1.94}}};
constexpr unsigned kWidestFilter = 7;  // Also stands in for a bypassed one.

constexpr std::array kCountsPerDegS{131.0, 65.5, 32.8, 16.4};
constexpr std::array kCountsPerG{16384.0, 8192.0, 4096.0, 2048.0};
constexpr double kGyroNoiseDegSPerRootHz = 0.01;
constexpr double kAccelNoiseGPerRootHz = 300e-6;
constexpr double kRoomTemperatureCounts = (25.0 - 21.0) * 333.87;

}  // namespace

Mpu9250::Mpu9250(Backplane& board, Motion motion, bool hasMagnetometer)
    : board_(board), motion_(std::move(motion)) {
    if (hasMagnetometer) {
        magnetometer_.emplace(board, [this] {
            return history_.at(board_.nowS() - Ak8963::kMeasurementS / 2, &ImuSample::magUT);
        });
    }
    reset();
    tick_.setIn(0.0);
}

void Mpu9250::select(double clockHz) {
    if (board_.nowS() < awakeAtS_)
        board_.object("the sensor was used within 100 ms of power-up or its reset");
    clockHz_ = clockHz;
    request_.reset();
    atSelect_ = registers_;
}

Octet Mpu9250::exchange(Octet in) {
    if (board_.nowS() < awakeAtS_) return kUndriven;
    if (!request_) {
        request_ = in;
        return kUndriven;
    }
    const unsigned address = field(*request_, 6, 0);
    request_ = (*request_ & kReading) | field(address + 1, 6, 0);
    if (*request_ & kReading) return read(address);
    write(address, in);
    return kUndriven;
}

void Mpu9250::overhear() {
    if (listensToI2c_)
        board_.object("the SPI bus carried other traffic while the sensor's I2C interface was on");
}

bool Mpu9250::isWritable(unsigned address) {
    const auto within = [&](unsigned from, unsigned to) {
        return address >= from && address <= to;
    };
    return within(kRateDivider, kAccelConfig2) || within(kFifoEnable, kSlave0Control) ||
           within(kSlave4Address, kSlave4Control) || within(kPinConfig, kInterruptEnable) ||
           address == kSlave0Out || within(kUserControl, kPower2);
}

bool Mpu9250::isData(unsigned address) {
    return address >= kInterruptStatus && address <= kExternalLast;
}

void Mpu9250::reset() {
    registers_ = {};
    registers_[kPower1] = kOnPll;
    registers_[kWhoAmI] = magnetometer_ ? 0x71 : 0x70;
    listensToI2c_ = true;
    awakeAtS_ = board_.nowS() + kStartS;
}

Octet Mpu9250::read(unsigned address) {
    if (clockHz_ > kFastHz) board_.object("the sensor was read above 20 MHz");
    if (!isData(address)) {
        if (clockHz_ > kSlowHz) board_.object("the sensor's configuration was read above 1 MHz");
        if (!isWritable(address) && address != kSlave4In && address != kMasterStatus &&
            address != kWhoAmI)
            board_.object("unknown sensor register " + hex(address));
    }
    // Only flags that the reader gets to see are cleared.
    if (address == kMasterStatus) registers_[address] &= ~atSelect_[address];
    if (address == kInterruptStatus || (registers_[kPinConfig] & kAnyReadClears))
        registers_[kInterruptStatus] &= ~atSelect_[kInterruptStatus];
    return atSelect_[address];
}

void Mpu9250::write(unsigned address, Octet value) {
    if (clockHz_ > kSlowHz) return board_.object("the sensor was written above 1 MHz");
    if (!isWritable(address)) return board_.object("unknown sensor register " + hex(address));
    if (address == kPower1) {
        if (value & kReset) return reset();
        if (registers_[kPower1] & kSleep) gyroReadyAtS_ = board_.nowS() + kGyroStartS;
    } else if (address == kUserControl) {
        if (value & kFifoOn) board_.object("the sensor's FIFO is not modelled");
        if (value & kI2cOff) listensToI2c_ = false;
        value &= kMasterOn;  // The other bits clear themselves.
    }
    registers_[address] = value;
}

bool Mpu9250::gyroIsFiltered() const {
    return field(registers_[kGyroConfig], 1, 0) == 0;
}

void Mpu9250::tick() {
    const unsigned filter = field(registers_[kConfig], 2, 0);
    const bool isDivided = gyroIsFiltered() && filter != 0 && filter != kWidestFilter;
    tick_.setIn(1.0 / ((isDivided ? 1000.0 : 8000.0) * kOscillatorRatio));
    history_.add(board_.nowS(), motion_(board_.nowS()));

    if (board_.nowS() < awakeAtS_ || (registers_[kPower1] & kSleep)) return;
    if (isDivided && ++ticksSinceSample_ <= registers_[kRateDivider]) return;
    ticksSinceSample_ = 0;
    sample();
    if (registers_[kUserControl] & kMasterOn) {
        if (registers_[kSlave0Control] & kSlaveOn) runSlave0();
        if (registers_[kSlave4Control] & kSlaveOn) runSlave4();
    }
    registers_[kInterruptStatus] |= registers_[kInterruptEnable] & kDataReady;
}

void Mpu9250::sample() {
    const auto sensed = [&](Vec3 ImuSample::* quantity, double unit, const SensorFilter& filter,
                            double noiseDensity) {
        const Vec3 noise{noise_(board_.random), noise_(board_.random), noise_(board_.random)};
        return history_.at(board_.nowS() - filter.delayMs / 1000.0, quantity) / unit +
               noise * (noiseDensity * std::sqrt(filter.bandwidthHz));
    };
    const unsigned gyroFilter = gyroIsFiltered() ? field(registers_[kConfig], 2, 0) : kWidestFilter;
    const unsigned accelFilter = std::min(field(registers_[kAccelConfig2], 3, 0), kWidestFilter);
    const Vec3 gyro = sensed(&ImuSample::gyroRadS, radians(1.0), kGyroFilters[gyroFilter],
                             kGyroNoiseDegSPerRootHz) *
                      kCountsPerDegS[field(registers_[kGyroConfig], 4, 3)];
    const Vec3 accel = sensed(&ImuSample::accelMS2, kGravityMS2, kAccelFilters[accelFilter],
                              kAccelNoiseGPerRootHz) *
                       kCountsPerG[field(registers_[kAccelConfig], 4, 3)];
    for (int axis = 0; axis < 3; ++axis) {
        const bool gyroIsOn = !bit(registers_[kPower2], 2 - axis) && board_.nowS() >= gyroReadyAtS_;
        store(kGyro + 2 * axis, gyroIsOn ? gyro[axis] : 0.0);
        store(kAccel + 2 * axis, bit(registers_[kPower2], 5 - axis) ? 0.0 : accel[axis]);
    }
    store(kTemperature, kRoomTemperatureCounts);
}

void Mpu9250::store(unsigned address, double counts) {
    const auto word = static_cast<Word>(std::lround(std::clamp(counts, -32768.0, 32767.0)));
    registers_[address] = field(word, 15, 8);
    registers_[address + 1] = field(word, 7, 0);
}

bool Mpu9250::acknowledges(Octet slaveAddress) const {
    return magnetometer_ && field(slaveAddress, 6, 0) == Ak8963::kAddress;
}

void Mpu9250::runSlave0() {
    const unsigned first = registers_[kSlave0Register];
    if (!acknowledges(registers_[kSlave0Address])) {
        registers_[kMasterStatus] |= kSlave0Nack;
    } else if (registers_[kSlave0Address] & kReading) {
        for (unsigned index = 0; index < field(registers_[kSlave0Control], 3, 0); ++index)
            registers_[kExternal + index] = magnetometer_->read(first + index);
    } else {
        magnetometer_->write(first, registers_[kSlave0Out]);
    }
}

void Mpu9250::runSlave4() {
    registers_[kSlave4Control] &= ~kSlaveOn;
    registers_[kMasterStatus] |= kSlave4Done;
    if (!acknowledges(registers_[kSlave4Address])) {
        registers_[kMasterStatus] |= kSlave4Nack;
    } else if (registers_[kSlave4Address] & kReading) {
        registers_[kSlave4In] = magnetometer_->read(registers_[kSlave4Register]);
    } else {
        magnetometer_->write(registers_[kSlave4Register], registers_[kSlave4Out]);
    }
}

}  // namespace pinna::sim
