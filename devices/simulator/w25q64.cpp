#include "devices/simulator/w25q64.h"

namespace pinna::sim {

void W25q64::select(double /*clockHz*/) {
    command_ = kIgnored;
    octets_ = 0;
    address_ = 0;
}

Octet W25q64::exchange(Octet in) {
    static constexpr std::array<Octet, 3> kId{0xEF, 0x40, 0x17};
    const std::size_t position = octets_++;
    if (position == 0) {
        command_ = accepted(in);
    } else if (command_ == kReadStatus) {
        return status();
    } else if (command_ == kJedecId) {
        return position <= kId.size() ? kId[position - 1] : kUndriven;
    } else if (command_ == kWriteStatus) {
        if (in != 0) board_.object("the flash's block protection is not modelled");
    } else if (position < kHeaderOctets) {
        address_ = (address_ << 8 | in) % FlashContent::kBytes;
    } else if (command_ == kRead || (command_ == kFastRead && position > kHeaderOctets)) {
        return readNext();
    } else if (command_ == kProgram) {
        if (position == kHeaderOctets) page_.assign(kPageBytes, '\xFF');
        page_[(address_ + position - kHeaderOctets) % kPageBytes] = static_cast<char>(in);
    }
    return kUndriven;
}

void W25q64::deselect() {
    switch (command_) {
        case kWriteEnable: writeEnabled_ = true; break;
        case kWriteDisable: writeEnabled_ = false; break;
        case kWriteStatus: mayWrite(octets_ > 1); break;
        case kProgram: program(); break;
        case kEraseSector: erase(4 << 10, 0.030); break;
        case kErase32K: erase(32 << 10, 0.120); break;
        case kErase64K: erase(64 << 10, 0.150); break;
        case kEraseChip: erase(FlashContent::kBytes, 30.0); break;
        case kSuspend:
            if (isBusy()) suspendedWithS_ = std::exchange(busyUntilS_, 0.0) - board_.nowS();
            break;
        case kResume:
            if (suspendedWithS_) busyUntilS_ = board_.nowS() + *std::exchange(suspendedWithS_, {});
            break;
        default: break;
    }
}

Octet W25q64::accepted(Octet command) {
    static constexpr std::array kKnown{
        kWriteStatus, kProgram,  kRead,    kWriteDisable, kReadStatus, kWriteEnable, kFastRead,
        kEraseSector, kErase32K, kSuspend, kResume,       kJedecId,    kEraseChip,   kErase64K};
    if (std::ranges::find(kKnown, command) == kKnown.end()) {
        board_.object("unknown flash command " + hex(command));
    } else if (isBusy() && command != kReadStatus && command != kSuspend) {
        board_.object(command == kRead || command == kFastRead
                          ? "the flash was read while it was busy"
                          : "the flash was given command " + hex(command) + " while it was busy");
    } else {
        return command;
    }
    return kIgnored;
}

Octet W25q64::status() const {
    if (isBusy()) return kBusy | kWriteEnabled;
    return writeEnabled_ ? kWriteEnabled : 0;
}

Octet W25q64::readNext() {
    if (suspendedWithS_ && address_ - stepAddress_ < stepBytes_)
        board_.object("the flash was read where a suspended step is changing it");
    const std::size_t address = std::exchange(address_, (address_ + 1) % FlashContent::kBytes);
    return content_.read(address, 1).front();
}

bool W25q64::mayWrite(bool isComplete) {
    if (!isComplete) {
        board_.object("flash command " + hex(command_) + " has the wrong length");
    } else if (board_.nowS() < kWritableAtS) {
        board_.object("the flash was written within 10 ms of power-up");
    } else if (suspendedWithS_) {
        board_.object("the flash was written while a step was suspended");
    } else if (!std::exchange(writeEnabled_, false)) {
        board_.object("the flash was programmed or erased without write enable");
    } else {
        return true;
    }
    return false;
}

void W25q64::program() {
    if (!mayWrite(octets_ > kHeaderOctets)) return;
    const std::size_t start = address_ - address_ % kPageBytes;
    std::string cells = content_.read(start, kPageBytes);
    for (std::size_t index = 0; index < kPageBytes; ++index) {
        cells[index] &= page_[index];
        // All ones is the way to leave a cell alone.
        if (cells[index] != page_[index] && page_[index] != '\xFF')
            board_.object("the flash was programmed without erasing");
    }
    step(start, std::move(cells), 0.0007);
}

void W25q64::erase(std::size_t bytes, double durationS) {
    if (!mayWrite(octets_ == (command_ == kEraseChip ? 1 : kHeaderOctets))) return;
    step(address_ - address_ % bytes, std::string(bytes, '\xFF'), durationS);
}

void W25q64::step(std::size_t address, std::string wanted, double durationS) {
    if (powerCutAtStep_ == steps_++) {
        // Anything from hardly begun to nearly done, since each end hides different mistakes.
        std::bernoulli_distribution isLate(std::uniform_real_distribution<>()(board_.random));
        const std::string old = content_.read(address, wanted.size());
        for (std::size_t index = 0; index < wanted.size(); ++index) {
            if (isLate(board_.random))
                wanted[index] ^= static_cast<char>((wanted[index] ^ old[index]) & board_.random());
        }
        powerCut_.setIn(durationS / 2);
    }
    content_.write(address, wanted);
    stepAddress_ = address;
    stepBytes_ = wanted.size();
    busyUntilS_ = board_.nowS() + durationS;
}

}  // namespace pinna::sim
