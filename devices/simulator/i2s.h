#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// I2S2 as a slave to the codec, with unpacked stereo samples.
class I2s final : public Peripheral {
public:
    using Peripheral::Peripheral;

    bool isEnabled() const { return at(kControl) & kEnable; }
    /// One frame on the wires. The data registers are then due to be served.
    SamplePair exchange(SamplePair fromCodec);

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override { state_ = {}; }

private:
    static constexpr Word kControl = 0x2A00, kRate = 0x2A04, kFlags = 0x2A10, kMask = 0x2A14;
    /// The high words, which hold the samples. The low ones come just before.
    static constexpr Word kTransmitLeft = 0x2A09, kTransmitRight = 0x2A0D;
    static constexpr Word kReceiveLeft = 0x2A29, kReceiveRight = 0x2A2D;
    static constexpr Word kEnable = 1 << 15, kLoopback = 1 << 11;
    /// Mono, either polarity, two-bit delay, packing, sign extension, master and DSP format.
    static constexpr Word kOtherFormats = 0x17C3;
    static constexpr unsigned k16Bits = 4;
    static constexpr Word kTransmitDue = 1 << 5, kReceiveDue = 1 << 3, kOverrun = 1 << 0;

    static bool isRegister(Word address);
    Word& at(Word address) { return state_.registers[address - kControl]; }
    Word at(Word address) const { return state_.registers[address - kControl]; }

    struct State {
        std::array<Word, kReceiveRight - kControl + 1> registers{};
        bool wasServed = false;
        DelayLine<3> receiving;
        DelayLine<2> transmitting;  ///< A third frame passes in the data registers.
    } state_;
};

}  // namespace pinna::sim
