#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "devices/simulator/simulated_board.h"
#include "devices/stopwatch.h"

namespace pinna {

/// The line to a board, real or simulated. Every call throws an `Error` if it is gone.
class BoardPort {
public:
    virtual ~BoardPort() = default;

    virtual void write(std::string_view octets) = 0;
    /// Whatever has come, waiting up to that long for the first of it.
    virtual std::string read(double timeoutS) = 0;
    /// Says whether the port can do that rate.
    virtual bool setBaud(int baud) = 0;
    /// The time by which waiting is measured.
    virtual double nowS() const = 0;
};

/// Runs a simulated board while it is being waited for.
class SimulatedPort : public BoardPort {
public:
    enum class Pace { AsFastAsPossible, RealTime };

    explicit SimulatedPort(BoardSetup setup, Pace pace = Pace::AsFastAsPossible);

    SimulatedBoard& board() { return board_; }

    void write(std::string_view octets) override { board_.send(octets); }
    std::string read(double timeoutS) override;
    bool setBaud(int baud) override;
    double nowS() const override { return board_.timeS(); }

private:
    SimulatedBoard board_;
    std::optional<Stopwatch> clock_;
};

/// `name` is a serial device, or `sim:FLASHFILE` for a simulated board, which gets `setup`.
std::unique_ptr<BoardPort> openBoardPort(
    const std::string& name, BoardSetup setup = {},
    SimulatedPort::Pace pace = SimulatedPort::Pace::AsFastAsPossible);

inline bool isSimulatedPort(const std::string& name) {
    return name == "sim" || name.starts_with("sim:");
}

/// Empty unless the port is `sim:FLASHFILE`.
inline Path flashFileOf(const std::string& name) {
    return name.starts_with("sim:") ? name.substr(name.find(':') + 1) : "";
}

}  // namespace pinna
