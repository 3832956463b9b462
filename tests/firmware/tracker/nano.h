#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "tests/firmware/tracker/sensor_chips.h"

struct avr_t;  // NOLINT(readability-identifier-naming): simavr's name

namespace pinna::test {

/// An Arduino Nano in simavr, running the tracker's image from power-up.
class Nano {
public:
    static constexpr double kClockHz = 16e6;
    static constexpr int kRamBytes = 2048;

    /// The chip may be null.
    Nano(SensorChip* chip, const std::vector<int>& groundedPins, const std::string& eeprom = {});
    ~Nano();
    Nano(const Nano&) = delete;
    Nano& operator=(const Nano&) = delete;

    /// Throws if the program crashes.
    void runUntil(double timeS);
    double timeS() const;

    void plug(SensorChip* chip) { chip_ = chip; }
    /// One of D2 to D7.
    void setGrounded(int pin, bool isGrounded);
    bool isLit() const;

    void send(char byte);
    std::string takeOutput();
    double baud() const;
    std::string eeprom() const;

    int flashBytes() const { return flashBytes_; }
    int staticRamBytes() const;
    /// The most so far.
    int stackBytes() const;
    /// From waking to sleeping again: all of an update, with its interrupts and waits for the bus.
    long longestWakeCycles() const { return longestWakeCycles_; }

    /// Calls the image's own `fixed_mul`, after which the program cannot go on.
    std::int32_t fixedMul(std::int32_t a, std::int32_t b, int bits);

private:
    enum class Bus { Free, Started, Pointing, Writing, Reading };

    void loadImage();
    void connectSerialLine();
    void connectBus();
    void commandBus(std::uint8_t control);
    std::uint8_t transfer(bool acknowledges);

    avr_t* avr_;
    SensorChip* chip_;
    Bus bus_ = Bus::Free;
    std::uint8_t busRegister_ = 0;
    std::uint8_t groundedPins_ = 0;
    std::string output_;
    int flashBytes_ = 0;
    std::uint64_t wokeAt_ = 0;
    long longestWakeCycles_ = 0;
};

}  // namespace pinna::test
