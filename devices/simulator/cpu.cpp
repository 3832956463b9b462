#include "devices/simulator/cpu.h"

#include <cmath>
#include <span>
#include <stdexcept>

namespace pinna::sim {
namespace {

thread_local Cpu* runningCpu = nullptr;

void chargeRunningCpu(cost_account_t account, std::uint32_t cycles) {
    runningCpu->spend(account, cycles);
}

}  // namespace

/// Makes a CPU, or none, the calling thread's for a while.
class Cpu::Scope {
public:
    explicit Scope(Cpu* cpu) : outer_(runningCpu) { install(cpu); }
    ~Scope() { install(outer_); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

private:
    static void install(Cpu* cpu) {
        runningCpu = cpu;
        cost_observe(cpu ? chargeRunningCpu : nullptr);
    }

    Cpu* outer_;
};

Cpu& Cpu::running() {
    if (!runningCpu) throw std::logic_error("firmware reached for hardware outside a board");
    return *runningCpu;
}

void Cpu::runUntil(double timeS) {
    while (board_.hasPower && board_.nowS() < timeS) {
        if (state_.phase == Phase::Hung) {
            board_.time.advanceTo(std::min(timeS, board_.time.quietUntilS()));
        } else if (state_.phase == Phase::Booting && board_.nowS() < bootsAtS_) {
            board_.time.advanceTo(std::min(timeS, bootsAtS_));
        } else {
            runRound();
        }
        if (chip_.watchdog.hasBitten()) restart();
    }
    if (!board_.hasPower) board_.time.advanceTo(timeS);
}

void Cpu::runRound() {
    const Scope scope(this);
    hangsAtS_ = board_.nowS() + kLongestRoundS;
    try {
        if (state_.phase == Phase::Booting) return boot();
        spend(COST_PERIPHERALS, kRoundCycles);
        firmware_poll(firmware());
    } catch (const Stopped&) {
        state_.phase = Phase::Hung;
    }
}

void Cpu::boot() {
    ram_.resize(firmware_size() / sizeof(std::max_align_t) + 1);
    for (std::byte& garbage : std::as_writable_bytes(std::span(ram_)))
        garbage = static_cast<std::byte>(board_.random());
    for (std::byte& garbage : std::as_writable_bytes(std::span(lines_.get(), 1)))
        garbage = std::byte{0x5A};
    state_.phase = Phase::Running;
    firmware_start(firmware(), lines_.get());
}

void Cpu::restart() {
    ++watchdogResets_;
    chip_.reset();
    state_ = {};
    bootsAtS_ = board_.nowS() + kBootS;
}

Word Cpu::readIo(Word address) {
    std::uint64_t cycles = kAccessCycles;
    // A second look at a status register is a polling loop, whose rounds need not all be run.
    if (std::exchange(state_.lastRead, address) == address) {
        const double waitS = chip_.steadyUntilS(address) - board_.nowS();
        if (waitS > 0.0)
            cycles *= static_cast<std::uint64_t>(waitS * board_.time.clockHz() / kAccessCycles) + 1;
    }
    spend(COST_PERIPHERALS, cycles);
    return chip_.read(address);
}

void Cpu::writeIo(Word address, Word value) {
    spend(COST_PERIPHERALS, kAccessCycles);
    state_.lastRead.reset();
    chip_.write(address, value);
}

Word Cpu::readRegister(Word address) {
    spend(COST_PERIPHERALS, 1);
    switch (address) {
        case kIer0: return state_.ier0;
        case kIfr0: return board_.interruptFlags;
        case kIer1: return state_.ier1;
        case kIfr1: return 0;
        default: board_.object("unknown CPU register " + hex(address)); return 0;
    }
}

void Cpu::writeRegister(Word address, Word value) {
    switch (address) {
        case kIer0: state_.ier0 = value; break;
        case kIfr0: board_.interruptFlags &= ~value; break;
        case kIer1: state_.ier1 = value; break;
        case kIfr1: break;
        default: board_.object("unknown CPU register " + hex(address));
    }
    if (state_.ier1 != 0 || (state_.ier0 & ~(kTimerInterrupt | kUartInterrupt | kDmaInterrupt)))
        board_.object("an interrupt without a handler was enabled");
    spend(COST_PERIPHERALS, 1);
}

void Cpu::allowInterrupts(bool allowed) {
    state_.interruptsAllowed = allowed;
    spend(COST_PERIPHERALS, 1);
}

void Cpu::setXf(bool high) {
    state_.xf = high;
    spend(COST_PERIPHERALS, 1);
}

/// An interrupt that IER0 enables wakes the CPU even while interrupts as a whole are off.
void Cpu::idle() {
    if (chip_.system.applyIdle()) {
        while (!pending()) passTo(board_.time.quietUntilS());
    }
    spend(COST_PERIPHERALS, 1);
}

void Cpu::spend(cost_account_t account, std::uint64_t cycles) {
    Timeline& time = board_.time;
    takeInterrupts();
    while (cycles > 0) {
        const double untilAlarm = (time.quietUntilS() - time.nowS()) * time.clockHz();
        const std::uint64_t stretch =
            untilAlarm < cycles ? static_cast<std::uint64_t>(std::max(untilAlarm, 0.0)) + 1
                                : cycles;
        cycles -= stretch;
        cycles_[account] += stretch;
        passTo(time.nowS() + stretch * time.cycleS());
        takeInterrupts();
    }
}

void Cpu::passTo(double timeS) {
    if (timeS < board_.time.quietUntilS()) return board_.time.advanceTo(timeS);
    {
        // Alarms call the board's surroundings, which may run fixed-point code of their own.
        const Scope outside(nullptr);
        board_.time.advanceTo(timeS);
    }
    if (!board_.hasPower || chip_.watchdog.hasBitten()) throw Stopped{};
    if (timeS > hangsAtS_) {
        board_.object("the firmware hung: a round of its main loop took over 10 s");
        throw Stopped{};
    }
}

void Cpu::takeInterrupts() {
    while (state_.interruptsAllowed && pending()) {
        if (!state_.hasVectors) {
            board_.object("an interrupt was taken before the vectors were installed");
            throw Stopped{};
        }
        const Word first = pending() & -pending();  // Priority happens to follow the bits.
        board_.interruptFlags &= ~first;
        state_.interruptsAllowed = false;
        spend(COST_PERIPHERALS, kInterruptCycles);
        if (first == kTimerInterrupt) firmware_on_timer(firmware());
        if (first == kUartInterrupt) firmware_on_uart(firmware());
        if (first == kDmaInterrupt) firmware_on_dma(firmware());
        state_.interruptsAllowed = true;
    }
}

}  // namespace pinna::sim
