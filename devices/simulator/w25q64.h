#pragma once

#include "devices/simulator/flash_content.h"
#include "devices/simulator/spi.h"

namespace pinna::sim {

/// The flash chip, with its typical timings. A step is one erase or program; it changes the content
/// as it begins, which no command can see before it ends.
class W25q64 final : public SpiDevice {
public:
    W25q64(Backplane& board, FlashContent& content, std::optional<long> powerCutAtStep)
        : board_(board), content_(content), powerCutAtStep_(powerCutAtStep) {}

    long steps() const { return steps_; }

    void select(double clockHz) override;
    Octet exchange(Octet in) override;
    void deselect() override;

private:
    static constexpr Octet kIgnored = 0x00, kWriteStatus = 0x01, kProgram = 0x02, kRead = 0x03;
    static constexpr Octet kWriteDisable = 0x04, kReadStatus = 0x05, kWriteEnable = 0x06;
    static constexpr Octet kFastRead = 0x0B, kEraseSector = 0x20, kErase32K = 0x52;
    static constexpr Octet kSuspend = 0x75, kResume = 0x7A, kJedecId = 0x9F;
    static constexpr Octet kEraseChip = 0xC7, kErase64K = 0xD8;
    static constexpr Octet kBusy = 1 << 0, kWriteEnabled = 1 << 1;
    static constexpr std::size_t kPageBytes = 256;
    static constexpr std::size_t kHeaderOctets = 4;  // The command and its address.
    static constexpr double kWritableAtS = 0.010;

    Octet accepted(Octet command);
    Octet status() const;
    Octet readNext();
    bool mayWrite(bool isComplete);
    void program();
    void erase(std::size_t bytes, double durationS);
    void step(std::size_t address, std::string wanted, double durationS);
    bool isBusy() const { return board_.nowS() < busyUntilS_; }

    Backplane& board_;
    FlashContent& content_;
    std::optional<long> powerCutAtStep_;
    long steps_ = 0;
    bool writeEnabled_ = false;
    double busyUntilS_ = 0.0;
    std::optional<double> suspendedWithS_;  ///< What is left of the step.
    std::size_t stepAddress_ = 0, stepBytes_ = 0;

    Octet command_ = kIgnored;
    std::size_t octets_ = 0;
    std::size_t address_ = 0;
    std::string page_;
    Alarm powerCut_{board_.time, [this] { board_.hasPower = false; }};
};

}  // namespace pinna::sim
