#include "devices/board/board_port.h"

#include "devices/ports/serial_port.h"

namespace pinna {
namespace {

class WiredPort final : public BoardPort {
public:
    explicit WiredPort(const std::string& device) : port_(openSerialPort(device)) {}

    void write(std::string_view octets) override { port_->write(octets); }
    std::string read(double timeoutS) override { return port_->read(timeoutS); }
    bool setBaud(int baud) override { return port_->setBaud(baud); }
    double nowS() const override { return clock_.elapsedS(); }

private:
    std::unique_ptr<SerialPort> port_;
    Stopwatch clock_;
};

}  // namespace

SimulatedPort::SimulatedPort(BoardSetup setup, Pace pace) : board_(std::move(setup)) {
    if (pace == Pace::RealTime) clock_.emplace();
}

std::string SimulatedPort::read(double timeoutS) {
    constexpr double kSliceS = 0.0005;
    const double endS = board_.timeS() + timeoutS;
    for (;;) {
        std::string octets = board_.receive();
        if (!octets.empty() || board_.timeS() >= endS) return octets;
        board_.runUntil(board_.timeS() + kSliceS);
        if (clock_) clock_->sleepUntil(board_.timeS() - 2.0 * kSliceS);
    }
}

bool SimulatedPort::setBaud(int baud) {
    board_.setHostBaud(baud);
    return true;
}

std::unique_ptr<BoardPort> openBoardPort(const std::string& name, BoardSetup setup,
                                         SimulatedPort::Pace pace) {
    if (!isSimulatedPort(name)) return std::make_unique<WiredPort>(name);
    if (const Path file = flashFileOf(name); !file.empty())
        setup.flash = std::make_shared<FlashContent>(file);
    return std::make_unique<SimulatedPort>(std::move(setup), pace);
}

}  // namespace pinna
