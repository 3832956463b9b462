#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// One of the three 32-bit timers.
class Timer final : public Peripheral {
public:
    /// `flags` is TIAFR, which they share.
    Timer(Backplane& board, int number, Word& flags)
        : Peripheral(board), flag_(1 << number), flags_(flags) {}

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override;

private:
    static constexpr Word kOffsetMask = 0x000F;
    static constexpr Word kControl = 0, kPeriodLow = 2, kPeriodHigh = 3;
    static constexpr Word kCountLow = 4, kCountHigh = 5;
    static constexpr Word kEnable = 1 << 15, kAutoReload = 1 << 1, kStart = 1 << 0;
    static constexpr unsigned kLargestPrescaler = 12;

    void control(Word value);
    void load();
    void expire();
    std::uint32_t count() const;
    double cyclesPerCount() const { return 2U << field(state_.control, 5, 2); }

    struct State {
        Word control = 0;
        Word periodLow = 0;
        Word periodHigh = 0;
        std::uint32_t loaded = 0;  ///< Or, while the timer stands, its count.
        double loadedAtCycle = 0.0;
    } state_;
    Word flag_;
    Word& flags_;
    Alarm expiry_{board_.time, [this] { expire(); }};
};

}  // namespace pinna::sim
