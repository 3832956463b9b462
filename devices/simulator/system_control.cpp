#include "devices/simulator/system_control.h"

namespace pinna::sim {

void SystemControl::govern(Peripheral& peripheral, const Needs& needs) {
    governed_.emplace_back(&peripheral, needs);
}

void SystemControl::explainRefusal(const Needs& needs) {
    const char* cause = "its pins were not selected";
    if (resetting() & needs.resetGroup) cause = "it was being reset";
    if (!clocks(needs)) cause = "its clock was stopped";
    board_.object(std::string(needs.name) + " was used while " + cause);
}

bool SystemControl::applyIdle() {
    const Word wanted = state_.idleConfiguration;
    if (field(wanted, 4, 1) != field(kFixedIdleBits, 4, 1))
        board_.object("bits 4 to 1 of ICR are not 0111");
    state_.idleStatus = wanted & ~kCpu;
    return wanted & kCpu;
}

std::optional<Word> SystemControl::read(Word address) {
    switch (address) {
        case kIcr: return state_.idleConfiguration;
        case kIstr: return state_.idleStatus;
        case kEbsr: return state_.pins;
        case kPcgcr1: return state_.gates1;
        case kPcgcr2: return state_.gates2;
        case kPsrcr: return state_.resetCycles;
        case kPrcr: return resetting();
        case kTiafr: return state_.timerFlags;
        case kClkstop: return state_.stopsUart ? kStopUart | kUartStopped : 0;
        default: return {};
    }
}

bool SystemControl::write(Word address, Word value) {
    switch (address) {
        case kIcr: state_.idleConfiguration = value; return true;
        case kEbsr: selectPins(value); return true;
        case kPcgcr1:
            if (value & kWholeSystem) board_.object("the whole system's clock was stopped");
            state_.gates1 = value;
            return true;
        case kPcgcr2: state_.gates2 = value; return true;
        case kPsrcr: state_.resetCycles = value; return true;
        case kPrcr: resetPeripherals(value); return true;
        case kTiafr: state_.timerFlags &= ~value; return true;
        case kClkstop: state_.stopsUart = value & kStopUart; return true;
        default: return false;
    }
}

void SystemControl::selectPins(Word value) {
    const bool changesMode = field(value ^ state_.pins, 14, 12) != 0;
    if (changesMode && (clocks(needs::kSpi) || clocks(needs::kUart) || clocks(needs::kI2s)))
        board_.object("the pins were switched while the clock of SPI, the UART or I2S2 ran");
    state_.pins = value;
}

void SystemControl::resetPeripherals(Word groups) {
    if (groups != 0 && state_.resetCycles < kShortestResetCycles)
        board_.object("a peripheral reset is shorter than 8 cycles");
    state_.resetGroups = groups;
    state_.resetEndsAtS = board_.nowS() + state_.resetCycles * board_.time.cycleS();
    for (const auto& [peripheral, needs] : governed_) {
        if (!(groups & needs.resetGroup)) continue;
        if (joined(state_.gates2, state_.gates1) & needs.clock) {
            board_.object(std::string(needs.name) + " was reset while its clock was stopped");
        } else {
            peripheral->reset();
        }
    }
}

}  // namespace pinna::sim
