#include "devices/simulator/i2s.h"

namespace pinna::sim {

SamplePair I2s::exchange(SamplePair fromCodec) {
    const SamplePair toCodec =
        state_.transmitting.pass({static_cast<std::int16_t>(at(kTransmitLeft)),
                                  static_cast<std::int16_t>(at(kTransmitRight))});
    const SamplePair in = state_.receiving.pass(at(kControl) & kLoopback ? toCodec : fromCodec);
    at(kReceiveLeft) = in[0];
    at(kReceiveRight) = in[1];
    at(kFlags) |= kTransmitDue | kReceiveDue;
    if (!std::exchange(state_.wasServed, false)) at(kFlags) |= kOverrun;
    return toCodec;
}

bool I2s::isRegister(Word address) {
    const Word high = address | 1;
    return high == kTransmitLeft || high == kTransmitRight || high == kReceiveLeft ||
           high == kReceiveRight || address == kControl || address == kRate || address == kFlags ||
           address == kMask;
}

std::optional<Word> I2s::read(Word address) {
    if (!isRegister(address)) return {};
    return address == kFlags ? std::exchange(at(kFlags), 0) : at(address);
}

bool I2s::write(Word address, Word value) {
    if (!isRegister(address)) return false;
    if (address == kControl && (value & kEnable) &&
        ((value & kOtherFormats) || field(value, 5, 2) < k16Bits))
        board_.object("I2S2 is not an unpacked stereo I2S slave of at least 16 bits");
    if (address == kMask && (value & (kTransmitDue | kReceiveDue)))
        board_.object("I2S interrupts are not modelled");
    if (address == kTransmitRight) state_.wasServed = true;
    at(address) = value;
    return true;
}

}  // namespace pinna::sim
