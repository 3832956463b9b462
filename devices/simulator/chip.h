#pragma once

#include "devices/simulator/clock_generator.h"
#include "devices/simulator/dma.h"
#include "devices/simulator/gpio.h"
#include "devices/simulator/i2c.h"
#include "devices/simulator/i2s.h"
#include "devices/simulator/sar.h"
#include "devices/simulator/spi.h"
#include "devices/simulator/system_control.h"
#include "devices/simulator/timer.h"
#include "devices/simulator/uart.h"
#include "devices/simulator/watchdog.h"

namespace pinna::sim {

/// The TMS320C5535 without its CPU: the peripherals, and the I/O space that leads to them.
class Chip {
    Backplane& board_;

public:
    explicit Chip(Backplane& board);

    /// To the state in which the ROM hands over.
    void reset();
    Word read(Word address);
    void write(Word address, Word value);
    /// A status register that is being polled will not change before this time.
    double steadyUntilS(Word address) const;

    /// One frame that the codec clocks.
    SamplePair exchangeAudio(SamplePair fromCodec);
    bool drivesPin(int pin, bool high) const;

    SystemControl system{board_};
    ClockGenerator clock{board_};
    Gpio gpio{board_};
    Sar sar{board_};
    Timer timer0{board_, 0, system.timerFlags()};
    Timer timer1{board_, 1, system.timerFlags()};
    Timer timer2{board_, 2, system.timerFlags()};
    Watchdog watchdog{board_};
    Spi spi{board_};
    Uart uart{board_, [this] { return reachesHost(); }};
    I2c i2c{board_};
    I2s i2s{board_};
    Dma dma{board_, i2s};

private:
    struct Window {
        Word first;
        Word last;
        Peripheral* peripheral;
        const Needs* needs = nullptr;
    };

    /// Null, after an objection, if the peripheral there cannot answer.
    Peripheral* reach(Word address);
    bool reachesHost() const;

    std::vector<Window> windows_;
};

}  // namespace pinna::sim
