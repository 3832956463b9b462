#include "devices/simulator/clock_generator.h"

namespace pinna::sim {

std::optional<Word> ClockGenerator::read(Word address) {
    if (address == kCcr2) return onPll_ ? kSelectPll | kSourceIsPll : 0;
    return cgcr_[address - kCgcr1];
}

bool ClockGenerator::write(Word address, Word value) {
    if (address == kCcr2) {
        select(value & kSelectPll);
        return true;
    }
    if (onPll_) board_.object("the PLL was changed while it clocked the chip");
    cgcr_[address - kCgcr1] = value;
    const bool runs = (cgcr_[0] & (kRun | kPowerDown)) == kRun;
    lockedAtS_ = runs ? board_.nowS() + kLockS : kNeverS;
    return true;
}

void ClockGenerator::reset() {
    cgcr_ = {kRun | (375 - 4), kBypassReferenceDivider, kFixedCgcr3, 0};
    lockedAtS_ = 0.0;
    select(true);
}

void ClockGenerator::select(bool pll) {
    if (pll) {
        if (board_.nowS() < lockedAtS_)
            board_.object("the PLL was selected before it had run for 4 ms");
        if (cgcr_[2] != kFixedCgcr3) board_.object("CGCR3 is not 0x0806");
        if (!(cgcr_[1] & kBypassReferenceDivider))
            board_.object("the PLL's input is below 32.768 kHz");
        if (pllHz() > kFastestHz) board_.object("the system clock is above 100 MHz");
    }
    onPll_ = pll;
    board_.time.setClock(pll ? pllHz() : kCrystalHz);
}

double ClockGenerator::pllHz() const {
    const double multiplier = field(cgcr_[0], 11, 0) + 4;
    const double before = cgcr_[1] & kBypassReferenceDivider ? 1 : field(cgcr_[1], 11, 0) + 4;
    const double after = cgcr_[3] & kDivideOutput ? field(cgcr_[3], 7, 0) + 1 : 1;
    return kCrystalHz / before * multiplier / after;
}

}  // namespace pinna::sim
