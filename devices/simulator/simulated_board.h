#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/tracking/imu_sample.h"
#include "devices/simulator/flash_content.h"
#include "firmware/dsp/cost.h"

namespace pinna {

/// What the simulated board is made of, and what surrounds it.
struct BoardSetup {
    using Frame = std::array<float, 2>;

    std::shared_ptr<FlashContent> flash = std::make_shared<FlashContent>();
    bool hasSensor = true;
    bool hasMagnetometer = true;
    bool hasCodec = true;
    double flashIsSwitchedOnAtS = 0.0;  ///< By SW3-4.
    unsigned seed = 1;

    /// What the sensor feels, without noise, at times that never go back. Null for level and still.
    std::function<ImuSample(double timeS)> motion;
    /// Each is called 48,000 times a second from power-up on, whatever the codec does. May be null.
    std::function<Frame()> lineIn;
    std::function<void(const Frame&)> headphones;

    /// The power fails in the middle of this erase or program, counted from 0.
    std::optional<long> powerCutAtFlashStep;
};

/// The eZdsp's firmware, running in simulated time on models of the hardware's registers.
/// One thread at a time may use it.
class SimulatedBoard {
public:
    struct Leds {
        bool red = false;
        bool green = false;
        bool blue = false;
        bool xf = false;
    };

    explicit SimulatedBoard(BoardSetup setup);
    ~SimulatedBoard();

    /// Since power-up.
    double timeS() const;
    /// May overshoot by one round of the firmware's main loop. Without power, only time passes.
    void runUntil(double timeS);
    bool hasPower() const;

    // The PC's end of the serial line. Octets take their time on the wire.
    void send(std::string_view octets);
    std::string receive();
    /// Octets are garbled if this is far from the board's rate. Nothing stands for any rate.
    void setHostBaud(std::optional<int> baud);

    void setButton(bool pressed);
    Leds leds() const;

    /// What real hardware would not have taken, each once.
    const std::vector<std::string>& objections() const;
    long flashSteps() const;
    int watchdogResets() const;
    /// Estimated cycles since power-up, by account. Idling counts in none.
    const std::array<std::uint64_t, COST_ACCOUNTS>& cycles() const;

private:
    class Machine;
    std::unique_ptr<Machine> machine_;
};

}  // namespace pinna
