#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// The PLL on the 32.768 kHz crystal, as the board is shipped.
class ClockGenerator final : public Peripheral {
public:
    static constexpr Word kCcr2 = 0x1C1F, kCgcr1 = 0x1C20, kCgcr4 = 0x1C23;

    using Peripheral::Peripheral;

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    /// To the 12.288 MHz that the ROM leaves.
    void reset() override;

private:
    static constexpr double kCrystalHz = 32'768.0;
    static constexpr double kFastestHz = 101e6;
    static constexpr double kLockS = 0.004;
    static constexpr Word kSelectPll = 1 << 0, kSourceIsPll = 1 << 4;  // CCR2
    static constexpr Word kRun = 1 << 15, kPowerDown = 1 << 12;        // CGCR1
    static constexpr Word kBypassReferenceDivider = 1 << 15;           // CGCR2
    static constexpr Word kFixedCgcr3 = 0x0806;
    static constexpr Word kDivideOutput = 1 << 9;  // CGCR4

    void select(bool pll);
    double pllHz() const;

    std::array<Word, 4> cgcr_{};
    bool onPll_ = true;
    double lockedAtS_ = 0.0;
};

}  // namespace pinna::sim
