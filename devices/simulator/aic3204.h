#pragma once

#include "devices/simulator/i2c.h"

namespace pinna::sim {

/// The codec, with line-in on IN2 and the headphones on HPL and HPR. Its filters are pure delays.
class Aic3204 final : public I2cDevice {
public:
    using Frame = std::array<float, 2>;

    static constexpr double kRateHz = 48'000.0;

    explicit Aic3204(Backplane& board) : board_(board) { reset(); }

    /// Whether it clocks I2S frames. At any rate but `kRateHz` it objects instead.
    bool drivesBus() const { return paths_.drivesBus && board_.nowS() >= state_.pllLockedAtS; }
    /// Each once a frame.
    SamplePair digitise(const Frame& lineIn);
    Frame play(SamplePair samples);

    bool answersTo(unsigned address) override;
    void take(Octet octet) override;
    Octet give() override;

private:
    /// Page × 128 + number. Where there are two, the right channel's follows the left's.
    static constexpr int kPage1 = 128;
    static constexpr int kPageSelect = 0, kReset = 1, kClockSource = 4, kPll = 5, kPllJ = 6;
    static constexpr int kPllDHigh = 7, kPllDLow = 8, kNdac = 11, kMdac = 12, kDosrHigh = 13;
    static constexpr int kDosrLow = 14, kNadc = 18, kMadc = 19, kAosr = 20, kInterface = 27;
    static constexpr int kDataOffset = 28, kBitClockSource = 29, kBitClockDivider = 30;
    static constexpr int kDacSetup = 63, kDacMute = 64, kDacVolume = 65;
    static constexpr int kAdcSetup = 81, kAdcMute = 82, kAdcVolume = 83;
    static constexpr int kSupplyLink = kPage1 + 1, kRegulator = kPage1 + 2;
    static constexpr int kDriverPower = kPage1 + 9, kDriverRoute = kPage1 + 12;
    static constexpr int kDriverGain = kPage1 + 16, kInputGain = kPage1 + 59;
    static constexpr int kLeftPlus = kPage1 + 52, kLeftMinus = kPage1 + 54;
    static constexpr int kRightPlus = kPage1 + 55, kRightMinus = kPage1 + 57;
    static constexpr int kReference = kPage1 + 123;

    static constexpr unsigned kAddress = 0x18;
    static constexpr double kMclkHz = 12e6;
    static constexpr double kResetS = 0.001, kPllLockS = 0.010, kReferenceS = 0.040;
    static constexpr Octet kI2sMaster16Bits = 0x0C;

    static bool isKnown(int index);
    void reset();
    void set(int index, Octet value);
    std::optional<int> nextIndex();

    void derivePaths();
    double codecClockHz() const;
    /// Zero if the divider is off.
    double divided(double clockHz, int divider) const;
    bool isStandardRate(double rateHz);
    double inputGain(int channel) const;
    double dacGain(int channel) const;
    double driverGain(int channel) const;
    bool isAnalogReady() const { return board_.nowS() >= state_.analogReadyAtS; }
    Octet at(int index) const { return state_.registers[index]; }

    Backplane& board_;
    struct State {
        std::array<Octet, std::size_t{2} * kPage1> registers{};
        double pllLockedAtS = 0.0;
        double analogReadyAtS = kNeverS;
        DelayLine<17> adcFilter;
        DelayLine<21> dacFilter;
    } state_;
    /// What the registers amount to.
    struct Paths {
        bool drivesBus = false;
        std::array<double, 2> inputGain{}, dacGain{}, driverGain{};
    } paths_;
    double awakeAtS_ = 0.0;
    Octet pointer_ = 0;
    bool expectsPointer_ = false;
};

}  // namespace pinna::sim
