#pragma once

#include <cstddef>
#include <memory>

#include "devices/simulator/chip.h"
#include "firmware/dsp/cost.h"
#include "firmware/ezdsp/entry.h"

namespace pinna::sim {

/// Runs the firmware as native code. Time passes, and interrupts are taken, only where the firmware
/// calls hal.h or states a cost.
class Cpu {
public:
    using Accounts = std::array<std::uint64_t, COST_ACCOUNTS>;

    Cpu(Backplane& board, Chip& chip) : board_(board), chip_(chip) {}

    /// The one whose firmware is running on the calling thread.
    static Cpu& running();

    void runUntil(double timeS);
    bool xf() const { return state_.xf; }
    int watchdogResets() const { return watchdogResets_; }
    const Accounts& cycles() const { return cycles_; }

    // What hal.h and cost.h ask for.
    Word readIo(Word address);
    void writeIo(Word address, Word value);
    Word readRegister(Word address);
    void writeRegister(Word address, Word value);
    void installVectors() { state_.hasVectors = true; }
    void allowInterrupts(bool allowed);
    void setXf(bool high);
    void idle();
    void spend(cost_account_t account, std::uint64_t cycles);
    Dma& dma() { return chip_.dma; }

private:
    static constexpr Word kIer0 = 0x00, kIfr0 = 0x01, kIer1 = 0x45, kIfr1 = 0x46;
    static constexpr double kBootS = 0.2;
    /// Firmware that takes longer over one round of its main loop is taken to hang.
    static constexpr double kLongestRoundS = 10.0;
    // Estimates, which include the instructions around each.
    static constexpr unsigned kAccessCycles = 4, kInterruptCycles = 60, kRoundCycles = 10;

    enum class Phase { Booting, Running, Hung };
    /// Thrown through the firmware when the CPU stops executing it.
    struct Stopped {};
    class Scope;

    void runRound();
    void boot();
    void restart();
    void passTo(double timeS);
    void takeInterrupts();
    Word pending() const { return board_.interruptFlags & state_.ier0; }
    firmware_t* firmware() { return reinterpret_cast<firmware_t*>(ram_.data()); }

    Backplane& board_;
    Chip& chip_;
    std::vector<std::max_align_t> ram_;
    std::unique_ptr<stage_lines_t> lines_ = std::make_unique<stage_lines_t>();
    struct State {
        Phase phase = Phase::Booting;
        Word ier0 = 0, ier1 = 0;
        bool interruptsAllowed = false;
        bool hasVectors = false;
        bool xf = false;
        std::optional<Word> lastRead;  ///< Unless something was written since.
    } state_;
    double bootsAtS_ = kBootS;
    double hangsAtS_ = kNeverS;
    int watchdogResets_ = 0;
    Accounts cycles_{};
};

}  // namespace pinna::sim
