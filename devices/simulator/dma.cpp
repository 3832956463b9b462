#include "devices/simulator/dma.h"

namespace pinna::sim {

std::uint32_t Dma::map(volatile void* buffer, std::size_t words) {
    const auto bytes = static_cast<std::uint32_t>(2 * words);
    std::uint32_t free = kSaram;
    for (const Region& region : regions_) {
        if (region.words == buffer && region.bytes == bytes) return region.address;
        // The gap keeps a transfer that is too long out of the next buffer.
        free = (region.address + region.bytes) / kWordBytes * kWordBytes + 2 * kWordBytes;
    }
    const std::uint32_t misalignment = reinterpret_cast<std::uintptr_t>(buffer) % kWordBytes;
    regions_.push_back({free + misalignment, bytes, static_cast<volatile Word*>(buffer)});
    return regions_.back().address;
}

void Dma::serve(Event event, bool mportIsIdle) {
    const std::uint32_t events = joined(system_.events2, system_.events1);
    for (unsigned number = 0; number < channels_.size(); ++number) {
        if (!(channels_[number].registers[kControl] & kEnable)) continue;
        if (field(events >> (8 * number), 3, 0) != static_cast<unsigned>(event)) continue;
        if (mportIsIdle) return board_.object("DMA cannot reach RAM while MPORT is idle");
        move(channels_[number]);
        countWord(number);
    }
}

Word* Dma::registerAt(Word address) {
    switch (address) {
        case kEvents1: return &system_.events1;
        case kEvents2: return &system_.events2;
        case kFlags: return &system_.flags;
        case kInterruptEnable: return &system_.interruptEnable;
        default: break;
    }
    const std::size_t number = (address - kFirst) / kChannelStride;
    const int offset = address % kChannelStride;
    if (number >= channels_.size() || offset > kControl) return nullptr;
    return &channels_[number].registers[offset];
}

std::optional<Word> Dma::read(Word address) {
    if (const Word* place = registerAt(address)) return *place;
    return {};
}

bool Dma::write(Word address, Word value) {
    Word* place = registerAt(address);
    if (!place) return false;
    if (address == kFlags) {
        *place &= ~value;
    } else if (address < kEvents1 && address % kChannelStride == kControl) {
        control(channels_[(address - kFirst) / kChannelStride], value);
    } else {
        *place = value;
    }
    return true;
}

void Dma::control(Channel& channel, Word value) {
    if (!(channel.registers[kControl] & kEnable)) channel.doneBytes = 0;
    channel.registers[kControl] = value & ~kBusy;
    if (!(value & kEnable)) return;
    channel.registers[kControl] |= kBusy;

    const Word lengthBytes = channel.registers[kLength];
    if (lengthBytes == 0 || lengthBytes % (value & kPingPong ? 2 * kWordBytes : kWordBytes) != 0)
        board_.object("a DMA length is not a whole number of 32-bit words");
    if (!(value & kSynchronised) || field(value, 5, 3) != 0)
        board_.object("DMA in bursts or without events is not modelled");
    for (const int end : {kSource, kDestination}) {
        if (channel.start(end) % kWordBytes != 0)
            board_.object("a DMA address is not 32-bit aligned");
    }
}

/// The high word of a 32-bit value comes first in RAM, and second in a peripheral.
void Dma::move(const Channel& channel) {
    const Word settings = channel.registers[kControl];
    const std::uint32_t source = channel.next(kSource, field(settings, 7, 6));
    const std::uint32_t destination = channel.next(kDestination, field(settings, 9, 8));
    const auto isI2s = [](std::uint32_t address) { return address >> 8 == 0x2A; };

    if (volatile Word* to = ram(destination); to && isI2s(source)) {
        const auto high = i2s_.read(source + 1), low = i2s_.read(source);
        to[0] = high.value_or(0);
        to[1] = low.value_or(0);
        if (high && low) return;
    } else if (const volatile Word* from = ram(source); from && isI2s(destination)) {
        if (i2s_.write(destination, from[1]) && i2s_.write(destination + 1, from[0])) return;
    }
    board_.object("DMA reached outside its buffers and I2S2's data registers");
}

void Dma::countWord(unsigned number) {
    Channel& channel = channels_[number];
    Word& settings = channel.registers[kControl];
    channel.doneBytes += kWordBytes;
    if (channel.doneBytes >= channel.registers[kLength]) {
        channel.doneBytes = 0;
        if (settings & kPingPong) settings |= kPongWasLast;
        if (!(settings & kAutoReload)) settings &= ~(kEnable | kBusy);
    } else if ((settings & kPingPong) && 2 * channel.doneBytes == channel.registers[kLength]) {
        settings &= ~kPongWasLast;
    } else {
        return;
    }
    if (!(settings & kInterrupt)) return;
    const Word flag = 1 << (kFirstFlag + number);
    if (flag & system_.interruptEnable & ~system_.flags) board_.interruptFlags |= kDmaInterrupt;
    system_.flags |= flag;
}

volatile Word* Dma::ram(std::uint32_t address) const {
    for (const Region& region : regions_) {
        if (address >= region.address && address - region.address + kWordBytes <= region.bytes)
            return region.words + (address - region.address) / 2;
    }
    return nullptr;
}

}  // namespace pinna::sim
