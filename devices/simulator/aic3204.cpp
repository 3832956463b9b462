#include "devices/simulator/aic3204.h"

#include <cmath>

#include "core/base/units.h"

namespace pinna::sim {
namespace {

constexpr double kFullScaleCounts = 32768.0;

std::int16_t saturated(double counts) {
    if (std::isnan(counts)) return 0;
    return static_cast<std::int16_t>(std::lround(std::clamp(counts, -32768.0, 32767.0)));
}

int signedField(unsigned value, int bits) {
    return static_cast<int>(field(value, bits - 1, 0)) - (bit(value, bits - 1) ? 1 << bits : 0);
}

/// Dividers write their largest value as 0.
double orLargest(unsigned value, unsigned largest) {
    return value == 0 ? largest : value;
}

}  // namespace

SamplePair Aic3204::digitise(const Frame& lineIn) {
    const double scale = isAnalogReady() ? kFullScaleCounts : 0.0;
    return state_.adcFilter.pass({saturated(lineIn[0] * paths_.inputGain[0] * scale),
                                  saturated(lineIn[1] * paths_.inputGain[1] * scale)});
}

Aic3204::Frame Aic3204::play(SamplePair samples) {
    const SamplePair late = state_.dacFilter.pass(samples);
    Frame out{};
    if (!isAnalogReady()) return out;
    for (const int channel : {0, 1}) {
        const std::array<double, 4> feeds{0.0, 1.0 * late[channel], 1.0 * late[1 - channel],
                                          0.5 * (late[0] + late[1])};
        const double fed = feeds[field(at(kDacSetup), 5 - 2 * channel, 4 - 2 * channel)];
        out[channel] = static_cast<float>(saturated(fed * paths_.dacGain[channel]) *
                                          paths_.driverGain[channel] / kFullScaleCounts);
    }
    return out;
}

bool Aic3204::answersTo(unsigned address) {
    expectsPointer_ = true;
    return address == kAddress;
}

void Aic3204::take(Octet octet) {
    if (std::exchange(expectsPointer_, false)) {
        pointer_ = octet;
    } else if (const auto index = nextIndex()) {
        set(*index, octet);
    }
}

Octet Aic3204::give() {
    const auto index = nextIndex();
    return index ? at(*index) : 0;
}

std::optional<int> Aic3204::nextIndex() {
    if (board_.nowS() < awakeAtS_) board_.object("the codec was used within 1 ms of its reset");
    const int page = at(kPageSelect), number = pointer_++;
    if (number == kPageSelect) return kPageSelect;
    if (number < kPage1 && isKnown(page * kPage1 + number)) return page * kPage1 + number;
    board_.object("unknown codec register " + std::to_string(number) + " on page " +
                  std::to_string(page));
    return {};
}

bool Aic3204::isKnown(int index) {
    const auto within = [&](int first, int last) { return index >= first && index <= last; };
    return index == kReset || within(kClockSource, kPllDLow) || within(kNdac, kDosrLow) ||
           within(kNadc, kAosr) || within(kInterface, kBitClockDivider) ||
           within(kDacSetup, kDacVolume + 1) || within(kAdcSetup, kAdcVolume + 1) ||
           within(kSupplyLink, kRegulator) || index == kDriverPower ||
           within(kDriverRoute, kDriverRoute + 1) || within(kDriverGain, kDriverGain + 1) ||
           index == kLeftPlus || within(kLeftMinus, kRightPlus) || index == kRightMinus ||
           within(kInputGain, kInputGain + 1) || index == kReference;
}

void Aic3204::reset() {
    static constexpr std::pair<int, Octet> kDefaults[]{{kPll, 0x11},        {kPllJ, 4},
                                                       {kNdac, 1},          {kMdac, 1},
                                                       {kDosrLow, 128},     {kNadc, 1},
                                                       {kMadc, 1},          {kAosr, 128},
                                                       {kDacSetup, 0x14},   {kBitClockDivider, 1},
                                                       {kDacMute, 0x0C},    {kAdcMute, 0x88},
                                                       {kDriverGain, 0x40}, {kDriverGain + 1, 0x40},
                                                       {kRegulator, 0x08}};
    state_ = {};
    paths_ = {};
    for (const auto& [index, value] : kDefaults) state_.registers[index] = value;
}

void Aic3204::set(int index, Octet value) {
    if (index == kReset) {
        if (!bit(value, 0)) return;
        awakeAtS_ = board_.nowS() + kResetS;
        return reset();
    }
    if (std::exchange(state_.registers[index], value) == value) return;
    if (index == kPll) state_.pllLockedAtS = board_.nowS() + kPllLockS;
    if (index == kRegulator) {
        const bool isOn = bit(value, 0) && !bit(value, 3);
        state_.analogReadyAtS = isOn ? board_.nowS() + kReferenceS : kNeverS;
    }
    derivePaths();
}

void Aic3204::derivePaths() {
    const double dacClockHz = divided(codecClockHz(), kNdac);
    const double dacModulatorHz = divided(dacClockHz, kMdac);
    // An ADC divider that is off passes on the DAC's clock.
    const double adcClockHz = bit(at(kNadc), 7) ? divided(codecClockHz(), kNadc) : dacClockHz;
    const double adcModulatorHz = bit(at(kMadc), 7) ? divided(adcClockHz, kMadc) : dacModulatorHz;
    const double dosr = orLargest(field(at(kDosrHigh), 1, 0) << 8 | at(kDosrLow), 1024);
    const bool dacRuns = field(at(kDacSetup), 7, 6) != 0 && isStandardRate(dacModulatorHz / dosr);
    const bool adcRuns = field(at(kAdcSetup), 7, 6) != 0 &&
                         isStandardRate(adcModulatorHz / orLargest(at(kAosr), 256));

    const std::array sourcesHz{dacClockHz, dacModulatorHz, adcClockHz, adcModulatorHz};
    const double bitClockHz =
        divided(sourcesHz[field(at(kBitClockSource), 1, 0)], kBitClockDivider);
    const bool isMaster = (at(kInterface) & kI2sMaster16Bits) == kI2sMaster16Bits;
    paths_.drivesBus = (dacRuns || adcRuns) && isMaster && bitClockHz > 0.0;
    if (paths_.drivesBus && bitClockHz < 32 * kRateHz - 1.0)
        board_.object("the codec gives fewer than 32 bit clocks a frame");
    if (paths_.drivesBus && (field(at(kInterface), 7, 6) != 0 || at(kDataOffset) != 0))
        board_.object("the codec's format is not plain I2S");

    for (const int channel : {0, 1}) {
        paths_.inputGain[channel] = adcRuns ? inputGain(channel) : 0.0;
        paths_.dacGain[channel] = dacRuns ? dacGain(channel) : 0.0;
        paths_.driverGain[channel] = driverGain(channel);
    }
}

double Aic3204::codecClockHz() const {
    constexpr unsigned kFromMclk = 0, kFromPllOnMclk = 3;
    const unsigned source = field(at(kClockSource), 3, 0);
    if (source == kFromMclk) return kMclkHz;
    if (source != kFromPllOnMclk || !bit(at(kPll), 7)) return 0.0;
    const double jd = at(kPllJ) + (at(kPllDHigh) << 8 | at(kPllDLow)) / 10'000.0;
    return kMclkHz * jd * field(at(kPll), 3, 0) / orLargest(field(at(kPll), 6, 4), 8);
}

double Aic3204::divided(double clockHz, int divider) const {
    return bit(at(divider), 7) ? clockHz / orLargest(field(at(divider), 6, 0), 128) : 0.0;
}

bool Aic3204::isStandardRate(double rateHz) {
    if (std::abs(rateHz - kRateHz) < 0.01) return true;
    if (rateHz > 0.0)
        board_.object("the codec runs at " + std::to_string(std::lround(rateHz)) +
                      " Hz, and only 48000 Hz is modelled");
    return false;
}

double Aic3204::inputGain(int channel) const {
    constexpr std::array kByResistor{0.0, 1.0, 0.5, 0.25};  // Open, 10, 20 and 40 kΩ.
    constexpr Octet kCommonModeInputs = 0xC3;
    const bool isOn = bit(at(kAdcSetup), 7 - channel) && !bit(at(kAdcMute), 7 - 4 * channel);
    if (!isOn || !(at(channel == 0 ? kLeftMinus : kRightMinus) & kCommonModeInputs)) return 0.0;
    const Octet amplifier = at(kInputGain + channel);
    const int halfDb =
        (bit(amplifier, 7) ? 0 : amplifier) + signedField(at(kAdcVolume + channel), 7);
    return kByResistor[field(at(channel == 0 ? kLeftPlus : kRightPlus), 5, 4)] *
           gainFromDb(0.5 * halfDb);
}

double Aic3204::dacGain(int channel) const {
    constexpr unsigned kLeftFollowsRight = 1, kRightFollowsLeft = 2;
    if (!bit(at(kDacSetup), 7 - channel) || bit(at(kDacMute), 3 - channel)) return 0.0;
    const unsigned link = field(at(kDacMute), 1, 0);
    const int leader = link == kLeftFollowsRight ? 1 : link == kRightFollowsLeft ? 0 : channel;
    return gainFromDb(0.5 * signedField(at(kDacVolume + leader), 8));
}

double Aic3204::driverGain(int channel) const {
    const Octet gain = at(kDriverGain + channel);
    const bool isOn = bit(at(kDriverPower), 5 - channel) && bit(at(kDriverRoute + channel), 3);
    return isOn && !bit(gain, 6) ? gainFromDb(signedField(gain, 6)) : 0.0;
}

}  // namespace pinna::sim
