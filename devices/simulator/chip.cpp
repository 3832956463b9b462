#include "devices/simulator/chip.h"

namespace pinna::sim {

Chip::Chip(Backplane& board) : board_(board) {
    // The busiest come first, and the system takes whatever the others leave.
    windows_ = {{0x3000, 0x30FF, &spi, &needs::kSpi},
                {0x1B00, 0x1BFF, &uart, &needs::kUart},
                {0x1810, 0x181F, &timer0, &needs::kTimer0},
                {0x1850, 0x185F, &timer1, &needs::kTimer1},
                {0x1890, 0x189F, &timer2, &needs::kTimer2},
                {Watchdog::kFirst, 0x188F, &watchdog, &needs::kTimer2},
                {0x0D00, 0x0DFF, &dma, &needs::kDma},
                {0x1A00, 0x1AFF, &i2c, &needs::kI2c},
                {0x2A00, 0x2AFF, &i2s, &needs::kI2s},
                {0x7000, 0x70FF, &sar, &needs::kSar},
                {Dma::kEvents1, Dma::kEvents2, &dma},
                {Dma::kFlags, Dma::kInterruptEnable, &dma},
                {Gpio::kFirst, Gpio::kLast, &gpio},
                {ClockGenerator::kCcr2, ClockGenerator::kCgcr4, &clock},
                {0x0000, 0xFFFF, &system}};
    for (const Window& window : windows_) {
        if (window.needs) system.govern(*window.peripheral, *window.needs);
    }
    reset();
}

void Chip::reset() {
    for (const Window& window : windows_) window.peripheral->reset();
    dma.resetSystemRegisters();
    dma.unmapAll();
    board_.interruptFlags = 0;
}

Word Chip::read(Word address) {
    Peripheral* peripheral = reach(address);
    if (!peripheral) return 0;
    const std::optional<Word> value = peripheral->read(address);
    if (!value) board_.object("unknown register " + hex(address) + " was read");
    return value.value_or(0);
}

void Chip::write(Word address, Word value) {
    Peripheral* peripheral = reach(address);
    if (peripheral && !peripheral->write(address, value))
        board_.object("unknown register " + hex(address) + " was written");
}

double Chip::steadyUntilS(Word address) const {
    if (address == Spi::kStatus1) return spi.busyUntilS();
    if (address == I2c::kStatus || address == I2c::kMode) return i2c.busyUntilS();
    return 0.0;
}

SamplePair Chip::exchangeAudio(SamplePair fromCodec) {
    if (!i2s.isEnabled() || !system.serves(needs::kI2s)) return {};
    const SamplePair toCodec = i2s.exchange(fromCodec);
    if (system.serves(needs::kDma)) {
        dma.serve(Dma::Event::I2sReceive, system.mportIsIdle());
        dma.serve(Dma::Event::I2sTransmit, system.mportIsIdle());
    }
    return toCodec;
}

bool Chip::drivesPin(int pin, bool high) const {
    return system.reachesLedPins() && gpio.drives(pin, high);
}

Peripheral* Chip::reach(Word address) {
    const Window& window = *std::ranges::find_if(windows_, [&](const Window& each) {
        return address >= each.first && address <= each.last;
    });
    if (!window.needs || system.serves(*window.needs)) return window.peripheral;
    system.explainRefusal(*window.needs);
    return nullptr;
}

bool Chip::reachesHost() const {
    return board_.hasPower && system.serves(needs::kUart) && !drivesPin(Gpio::kUartCut, true);
}

}  // namespace pinna::sim
