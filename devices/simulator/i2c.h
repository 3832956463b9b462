#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// A chip on the I2C bus.
class I2cDevice {
public:
    virtual ~I2cDevice() = default;

    /// After each start condition. Returns whether it acknowledges.
    virtual bool answersTo(unsigned address) = 0;
    virtual void take(Octet octet) = 0;
    virtual Octet give() = 0;
};

/// The I2C controller as a master of counted transfers.
class I2c final : public Peripheral {
public:
    static constexpr Word kStatus = 0x1A08, kMode = 0x1A24;

    using Peripheral::Peripheral;

    void attach(I2cDevice& device) { device_ = &device; }
    double busyUntilS() const { return step_.isSet() ? step_.atS() : 0.0; }

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override;

private:
    static constexpr Word kOwnAddress = 0x1A00, kInterruptMask = 0x1A04;
    static constexpr Word kLowTime = 0x1A0C, kHighTime = 0x1A10, kCount = 0x1A14;
    static constexpr Word kReceived = 0x1A18, kTarget = 0x1A1C, kTransmit = 0x1A20;
    static constexpr Word kPrescaler = 0x1A30;
    static constexpr Word kNack = 1 << 1, kRegistersReady = 1 << 2, kReceiveReady = 1 << 3;
    static constexpr Word kTransmitReady = 1 << 4, kStopSeen = 1 << 5, kBusBusy = 1 << 12;
    static constexpr Word kStart = 1 << 13, kStop = 1 << 11, kMaster = 1 << 10;
    static constexpr Word kTransmitting = 1 << 9, kRepeat = 1 << 7, kEnable = 1 << 5;

    /// Stalled waits for the CPU to serve a data register; Held, for a stop or a repeated start.
    enum class Phase { Idle, Address, Data, Stalled, Held, Stop };

    static bool isRegister(Word address);
    void setMode(Word value);
    void start();
    void proceed();
    void enter(Phase phase, int bits);
    void finishPhase();
    double moduleHz() { return board_.time.clockHz() / (at(kPrescaler) + 1); }
    double bitS() { return (at(kLowTime) + 5 + at(kHighTime) + 5) / moduleHz(); }
    Word& at(Word address) { return state_.registers[(address - kOwnAddress) / 4]; }

    struct State {
        std::array<Word, (kPrescaler - kOwnAddress) / 4 + 1> registers{};
        Phase phase = Phase::Idle;
        unsigned remaining = 0;
        bool hasOctetToSend = false;
        Octet shifting = 0;
    } state_;
    I2cDevice* device_ = nullptr;
    Alarm step_{board_.time, [this] { finishPhase(); }};
};

}  // namespace pinna::sim
