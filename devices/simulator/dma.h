#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// DMA1, moving one 32-bit word between RAM and I2S2 for each event.
class Dma final : public Peripheral {
public:
    static constexpr Word kEvents1 = 0x1C1C, kEvents2 = 0x1C1D;
    static constexpr Word kFlags = 0x1C30, kInterruptEnable = 0x1C31;

    enum class Event { I2sTransmit = 1, I2sReceive = 2 };

    Dma(Backplane& board, Peripheral& i2s) : Peripheral(board), i2s_(i2s) {}

    /// Gives host memory a place among the chip's DMA addresses. No other RAM can be reached.
    std::uint32_t map(volatile void* buffer, std::size_t words);
    void unmapAll() { regions_.clear(); }
    void serve(Event event, bool mportIsIdle);

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override { channels_ = {}; }
    /// The event and interrupt registers belong to the system, and outlast `reset()`.
    void resetSystemRegisters() { system_ = {}; }

private:
    static constexpr Word kFirst = 0x0D00, kChannelStride = 0x20;
    static constexpr int kSource = 0, kDestination = 2, kLength = 4, kControl = 5;
    static constexpr Word kEnable = 1 << 15, kBusy = 1 << 14, kInterrupt = 1 << 13;
    static constexpr Word kAutoReload = 1 << 12, kSynchronised = 1 << 2;
    static constexpr Word kPongWasLast = 1 << 1, kPingPong = 1 << 0;
    static constexpr unsigned kIncrement = 0;
    static constexpr unsigned kFirstFlag = 4;
    static constexpr std::uint32_t kSaram = 0x090000;
    static constexpr std::uint32_t kWordBytes = 4;

    struct Channel {
        std::array<Word, kControl + 1> registers{};
        std::uint32_t doneBytes = 0;

        std::uint32_t start(int end) const { return joined(registers[end + 1], registers[end]); }
        std::uint32_t next(int end, unsigned mode) const {
            return start(end) + (mode == kIncrement ? doneBytes : 0);
        }
    };

    struct Region {
        std::uint32_t address;
        std::uint32_t bytes;
        volatile Word* words;
    };

    Word* registerAt(Word address);
    void control(Channel& channel, Word value);
    void move(const Channel& channel);
    void countWord(unsigned number);
    volatile Word* ram(std::uint32_t address) const;

    Peripheral& i2s_;
    std::array<Channel, 4> channels_{};
    struct System {
        Word events1 = 0, events2 = 0, flags = 0, interruptEnable = 0;
    } system_;
    std::vector<Region> regions_;
};

}  // namespace pinna::sim
