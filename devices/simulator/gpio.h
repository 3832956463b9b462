#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// The general-purpose pins. Nothing on the board drives one, so inputs read high.
class Gpio final : public Peripheral {
public:
    static constexpr Word kFirst = 0x1C06, kLast = 0x1C11;
    static constexpr int kBlueLed = 14, kUartCut = 15, kRedLed = 16, kGreenLed = 17;

    using Peripheral::Peripheral;

    bool drives(int pin, bool high) const {
        return bit(pair(kDirection), pin) && bit(pair(kOutput), pin) == high;
    }

    std::optional<Word> read(Word address) override {
        const int index = address - kFirst;
        const int half = index % 2;
        if (index - half != kInput) return registers_[index];
        return static_cast<Word>(registers_[kOutput + half] | ~registers_[kDirection + half]);
    }

    bool write(Word address, Word value) override {
        const int index = address - kFirst;
        const int first = index - index % 2;
        if (first == kEnable && value != 0) board_.object("GPIO interrupts are not modelled");
        if (first != kFlags) registers_[index] = value;
        return true;
    }

    void reset() override { registers_ = {}; }

private:
    /// Each is a pair of registers, for pins 0 to 15 and 16 to 31.
    static constexpr int kDirection = 0, kInput = 2, kOutput = 4, kEnable = 8, kFlags = 10;

    std::uint32_t pair(int first) const { return joined(registers_[first + 1], registers_[first]); }

    std::array<Word, kLast - kFirst + 1> registers_{};
};

}  // namespace pinna::sim
