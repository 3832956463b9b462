#pragma once

#include "devices/simulator/backplane.h"

namespace pinna::sim {

/// A chip on the SPI bus.
class SpiDevice {
public:
    static constexpr Octet kUndriven = 0xFF;

    virtual ~SpiDevice() = default;

    virtual void select(double clockHz) = 0;
    virtual Octet exchange(Octet in) = 0;
    virtual void deselect() = 0;
    /// A frame begins for another chip.
    virtual void overhear() {}
};

/// The SPI master. A character is exchanged as it starts, and the port then stays busy for as long
/// as its clocks would take.
class Spi final : public Peripheral {
public:
    static constexpr Word kStatus1 = 0x3006;

    using Peripheral::Peripheral;

    void attach(int chipSelect, SpiDevice& device, double fromS = 0.0) {
        devices_.at(chipSelect) = &device;
        attachedFromS_.at(chipSelect) = fromS;
    }
    double busyUntilS() const { return state_.busyUntilS; }

    std::optional<Word> read(Word address) override;
    bool write(Word address, Word value) override;
    void reset() override;

private:
    static constexpr Word kDivider = 0x3000, kClockControl = 0x3001;
    static constexpr Word kDevices1 = 0x3002, kDevices2 = 0x3003;
    static constexpr Word kCommand1 = 0x3004, kCommand2 = 0x3005, kStatus2 = 0x3007;
    static constexpr Word kDataLow = 0x3008, kDataHigh = 0x3009;
    static constexpr Word kClockOn = 1 << 15, kSoftReset = 1 << 14;
    static constexpr Word kLoopback = 1 << 15;
    static constexpr Word kBusy = 1 << 0, kCharacterDone = 1 << 1, kFrameDone = 1 << 2;
    static constexpr unsigned kRead = 1, kWrite = 2;
    static constexpr unsigned kMode0 = 0x00, kMode3 = 0x05;
    static constexpr Word kSmallestDivider = 3;

    void startCharacter(Word command);
    void beginFrame(unsigned chipSelect);
    void endFrame();
    void shiftOctet();
    void requireFinishedFrame();
    bool isBusy() const { return board_.nowS() < state_.busyUntilS; }
    Word& at(Word address) { return state_.registers[address - kDivider]; }
    double bitS() { return board_.time.cycleS() * (at(kDivider) + 1); }

    struct State {
        std::array<Word, kDataHigh - kDivider + 1> registers{};
        unsigned chipSelect = 0;
        double busyUntilS = 0.0;
    } state_;
    std::array<SpiDevice*, 4> devices_{};
    std::array<double, 4> attachedFromS_{};
    SpiDevice* selected_ = nullptr;
};

}  // namespace pinna::sim
