#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <random>

#include "core/base/units.h"
#include "core/geometry/rotation.h"

namespace pinna::test {

/// A sensor on the I2C bus, as far as its data sheet tells.
class SensorChip {
public:
    /// Gives `worldFromSensor` at any time.
    using Motion = std::function<Rotation(double timeS)>;

    explicit SensorChip(Motion motion) : motion_(std::move(motion)) {}
    virtual ~SensorChip() = default;

    /// A transfer begins, for which the readings are held.
    virtual bool answers(int device, double timeS) = 0;
    virtual void write(std::uint8_t address, std::uint8_t value, double timeS) = 0;
    std::uint8_t read(std::uint8_t address) const { return registers_[address]; }

    /// The pin that adds one to its address.
    bool addressPin = false;

protected:
    void hold(int high, int low, double value) {
        const auto count = static_cast<int>(std::clamp(std::round(value), -32768.0, 32767.0));
        registers_[high] = count >> 8;
        registers_[low] = count;
    }

    Motion motion_;
    std::array<std::uint8_t, 256> registers_{};
};

/// Its own fusion is taken to be exact.
class Bno055Chip final : public SensorChip {
public:
    using SensorChip::SensorChip;

    bool answers(int device, double timeS) override {
        constexpr double kBootS = 0.85;
        if (device != 0x28 + addressPin || timeS < kBootS) return false;
        registers_[0x00] = 0xA0;
        const bool fuses = registers_[kMode] >= 0x08 && timeS > readyS_;
        const Rotation q = Rotation::fromDegrees(-140.0, 0.0, 0.0) * motion_(timeS);
        const double parts[] = {q.w, q.x, q.y, q.z};
        for (int i = 0; i < 4; ++i) hold(0x21 + 2 * i, 0x20 + 2 * i, fuses ? 16384 * parts[i] : 0);
        if (flipsTopBit) registers_[0x23] ^= 0x80;
        return true;
    }

    void write(std::uint8_t address, std::uint8_t value, double timeS) override {
        if (address != kMode || timeS < readyS_) return;
        registers_[kMode] = value;
        readyS_ = timeS + 0.03;
    }

    bool flipsTopBit = false;

private:
    static constexpr int kMode = 0x3D;
    double readyS_ = 0.0;
};

/// With noise, the delay of its low-pass, and nearly the largest gyroscope offset allowed. Its
/// scales are exact, and its accelerometer has no offset.
class Mpu6050Chip final : public SensorChip {
public:
    explicit Mpu6050Chip(Motion motion) : SensorChip(std::move(motion)) {
        registers_[kPower] = kAsleep;
        registers_[0x75] = 0x68;
    }

    bool answers(int device, double timeS) override {
        if (device != 0x68 + addressPin) return false;
        if (!(registers_[kPower] & kAsleep)) measure(timeS);
        return true;
    }

    void write(std::uint8_t address, std::uint8_t value, double /*timeS*/) override {
        registers_[address] = value;
    }

    double shakingG = 0.0;
    double shakingDegS = 0.0;

private:
    static constexpr int kPower = 0x6B;
    static constexpr int kAsleep = 0x40;

    void measure(double timeS) {
        constexpr std::array kDelaysS{0.98e-3, 1.9e-3, 2.8e-3, 4.8e-3, 8.3e-3, 13.4e-3, 18.6e-3};
        constexpr std::array kCountsPerDegS{131.0, 65.5, 32.8, 16.4};
        constexpr Vec3 kOffsetDegS{14.0, -19.0, 8.0};
        constexpr double kStepS = 1e-4;
        const double thenS = timeS - kDelaysS.at(registers_[0x1A] & 7);
        const Rotation sensorFromWorld = motion_(thenS).inverse();
        const Vec3 rateRadS = (sensorFromWorld * motion_(thenS + kStepS)).vector() / kStepS;
        holdNoisy(0x3B, sensorFromWorld * kUp, 0.004 + shakingG,
                  16384 >> (registers_[0x1C] >> 3 & 3));
        holdNoisy(0x43, rateRadS * degrees(1.0) + kOffsetDegS, 0.05 + shakingDegS,
                  kCountsPerDegS[registers_[0x1B] >> 3 & 3]);
    }

    void holdNoisy(int address, const Vec3& v, double noise, double countsPerUnit) {
        for (const double part : {v.x, v.y, v.z}) {
            hold(address, address + 1, (part + noise * normal_(random_)) * countsPerUnit);
            address += 2;
        }
    }

    std::mt19937 random_{6050};
    std::normal_distribution<double> normal_;
};

}  // namespace pinna::test
