#include "devices/board/board_port.h"

#include "devices/board/serial_port.h"

namespace pinna {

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
    if (!isSimulatedPort(name)) return openSerialPort(name);
    if (name.size() > 4) setup.flash = std::make_shared<FlashContent>(name.substr(4));
    return std::make_unique<SimulatedPort>(std::move(setup), pace);
}

}  // namespace pinna
