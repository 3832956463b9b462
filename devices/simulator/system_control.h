#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// What a peripheral needs of the system before it works.
struct Needs {
    const char* name;
    std::uint32_t clock;  ///< Its bit in PCGCR2:PCGCR1.
    Word resetGroup;      ///< Its bit in PRCR.
    Octet pinModes;       ///< A bit for each PPMODE that brings it to this board's wires.
};

namespace needs {
inline constexpr Octet kAnyPins = 0xFF;
inline constexpr Needs kSpi{"SPI", 1 << 1, 1 << 7, 1 << 1 | 1 << 6};
inline constexpr Needs kUart{"the UART", 1 << 2, 1 << 7, 1 << 1 | 1 << 4 | 1 << 5};
inline constexpr Needs kI2s{"I2S2", 1 << 14, 1 << 7, 1 << 1 | 1 << 4 | 1 << 6};
inline constexpr Needs kI2c{"I2C", 1 << 6, 1 << 0, kAnyPins};
inline constexpr Needs kDma{"DMA1", 1 << (16 + 3), 1 << 4, kAnyPins};
inline constexpr Needs kSar{"the SAR", 1 << (16 + 1), 1 << 2, kAnyPins};
inline constexpr Needs kTimer0{"timer 0", 1 << 10, 1 << 1, kAnyPins};
inline constexpr Needs kTimer1{"timer 1", 1 << 12, 1 << 1, kAnyPins};
inline constexpr Needs kTimer2{"timer 2, the watchdog,", 1 << 13, 1 << 1, kAnyPins};
}  // namespace needs

/// Clock gating, peripheral reset, idle domains and pin multiplexing.
class SystemControl final : public Peripheral {
public:
    using Peripheral::Peripheral;

    /// Puts `peripheral` on its reset line.
    void govern(Peripheral& peripheral, const Needs& needs);

    bool serves(const Needs& needs) const {
        return clocks(needs) && bit(needs.pinModes, pinMode()) && !(resetting() & needs.resetGroup);
    }
    /// Objects to a use of a peripheral that `serves` denies.
    void explainRefusal(const Needs& needs);

    bool reachesLedPins() const { return pinMode() == 1 || pinMode() == 6; }
    bool mportIsIdle() const { return state_.idleStatus & kMport; }
    /// The `idle` instruction. Returns whether it stops the CPU.
    bool applyIdle();
    Word& timerFlags() { return state_.timerFlags; }

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    /// To what the ROM leaves after booting from flash.
    void reset() override { state_ = {}; }

private:
    static constexpr Word kIcr = 0x0001, kIstr = 0x0002, kEbsr = 0x1C00;
    static constexpr Word kPcgcr1 = 0x1C02, kPcgcr2 = 0x1C03, kPsrcr = 0x1C04, kPrcr = 0x1C05;
    static constexpr Word kTiafr = 0x1C14, kClkstop = 0x1C3A;
    static constexpr Word kMport = 1 << 7, kCpu = 1 << 0, kFixedIdleBits = 0x000E;
    static constexpr Word kWholeSystem = 1 << 15;
    static constexpr Word kStopUart = 1 << 4, kUartStopped = 1 << 5;
    static constexpr Word kShortestResetCycles = 8;

    bool clocks(const Needs& needs) const {
        const std::uint32_t stopped = state_.stopsUart ? needs::kUart.clock : 0;
        return !((joined(state_.gates2, state_.gates1) | stopped) & needs.clock);
    }
    int pinMode() const { return static_cast<int>(field(state_.pins, 14, 12)); }
    Word resetting() const { return board_.nowS() < state_.resetEndsAtS ? state_.resetGroups : 0; }
    void selectPins(Word value);
    void resetPeripherals(Word groups);

    struct State {
        Word idleConfiguration = kMport | kFixedIdleBits;
        Word idleStatus = kMport | kFixedIdleBits;
        Word pins = 0x6000;
        Word gates1 = 0x7FFF, gates2 = 0x007F;
        bool stopsUart = true;
        Word resetCycles = 0, resetGroups = 0;
        double resetEndsAtS = 0.0;
        Word timerFlags = 0;
    } state_;
    std::vector<std::pair<Peripheral*, Needs>> governed_;
};

}  // namespace pinna::sim
