#include "devices/simulator/spi.h"

#include <utility>

namespace pinna::sim {

std::optional<Word> Spi::read(Word address) {
    if (address > kDataHigh) return {};
    if (address == kStatus1) return isBusy() ? kBusy : std::exchange(at(kStatus1), 0);
    if (address >= kDataLow && isBusy())
        board_.object("SPI data were read before the character was done");
    return at(address);
}

bool Spi::write(Word address, Word value) {
    if (address > kDataHigh || address == kStatus1 || address == kStatus2) return false;
    if (isBusy()) board_.object("an SPI register was written before the character was done");
    if (address <= kCommand1) requireFinishedFrame();
    if (address == kDivider && (at(kClockControl) & kClockOn))
        board_.object("the SPI divider was changed while its clock ran");
    if (address == kCommand1 && field(value, 15, 14) != 0)
        board_.object("SPI interrupts are not modelled");
    if (address == kClockControl && (value & kSoftReset)) {
        endFrame();
        value &= ~kSoftReset;
    }
    at(address) = value;
    if (address == kCommand2) startCharacter(value);
    return true;
}

void Spi::reset() {
    endFrame();
    state_ = {};
}

void Spi::startCharacter(Word command) {
    const unsigned chipSelect = field(command, 13, 12);
    const unsigned bits = field(command, 7, 3) + 1;
    const unsigned action = field(command, 1, 0);
    if (action != kRead && action != kWrite)
        return board_.object("an SPI command is neither a read nor a write");
    if (!(at(kClockControl) & kClockOn))
        return board_.object("an SPI character was started with the SPI clock disabled");
    if (bits % 8 != 0) board_.object("SPI characters that split an octet are not modelled");

    if (chipSelect != state_.chipSelect) {
        requireFinishedFrame();
        endFrame();
    }
    if (at(kStatus2) == 0) beginFrame(chipSelect);
    for (unsigned octet = 0; octet < bits / 8; ++octet) shiftOctet();
    state_.busyUntilS = board_.nowS() + (bits + 1) * bitS();
    at(kStatus1) = kCharacterDone;
    if (++at(kStatus2) > field(at(kCommand1), 11, 0)) {
        at(kStatus1) |= kFrameDone;
        endFrame();
    }
}

void Spi::beginFrame(unsigned chipSelect) {
    if (at(kDivider) < kSmallestDivider) board_.object("the SPI divider is below 3");
    state_.chipSelect = chipSelect;
    if (at(kDevices2) & kLoopback) return;

    const std::uint32_t settings = joined(at(kDevices2), at(kDevices1)) >> (8 * chipSelect);
    if (const unsigned mode = field(settings, 2, 0); mode != kMode0 && mode != kMode3)
        board_.object("an SPI frame is in neither mode 0 nor mode 3 with an active-low select");
    selected_ = board_.nowS() >= attachedFromS_[chipSelect] ? devices_[chipSelect] : nullptr;
    for (SpiDevice* device : devices_) {
        if (device && device != selected_) device->overhear();
    }
    if (selected_) selected_->select(1.0 / bitS());
}

void Spi::endFrame() {
    at(kStatus2) = 0;
    if (selected_) std::exchange(selected_, nullptr)->deselect();
}

void Spi::shiftOctet() {
    const Octet out = field(at(kDataHigh), 15, 8);
    Octet in = SpiDevice::kUndriven;
    if (selected_) in = selected_->exchange(out);
    if (at(kDevices2) & kLoopback) in = out;
    const std::uint32_t shifted = joined(at(kDataHigh), at(kDataLow)) << 8 | in;
    at(kDataHigh) = field(shifted, 31, 16);
    at(kDataLow) = field(shifted, 15, 0);
}

void Spi::requireFinishedFrame() {
    if (at(kStatus2) != 0) board_.object("an SPI frame was left unfinished");
}

}  // namespace pinna::sim
