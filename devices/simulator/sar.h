#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// The converter that reads the buttons' resistor ladder.
class Sar final : public Peripheral {
public:
    using Peripheral::Peripheral;

    void setButton(bool pressed) { pressed_ = pressed; }

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override;

private:
    static constexpr Word kControl = 0x7012, kData = 0x7014, kClock = 0x7016, kPower = 0x7018;
    static constexpr Word kStart = 1 << 15, kSingle = 1 << 10;
    static constexpr Word kBusy = 1 << 15;
    static constexpr Word kBiasAndConverter = 3 << 12;
    static constexpr unsigned kButtonChannel = 3;
    static constexpr Word kNoButton = 0x3FE, kSw1 = 0x2A8;
    static constexpr double kFastestHz = 2e6;
    static constexpr double kClocksUntilBusy = 3, kClocksPerConversion = 32;

    void start();
    Word data();
    double clockHz() const { return board_.time.clockHz() / (state_.divider + 1); }

    struct State {
        Word control = 0;
        Word divider = 0;
        Word power = 0;
        Word result = 0;
        double startedAtS = kNeverS;
    } state_;
    bool pressed_ = false;
};

}  // namespace pinna::sim
