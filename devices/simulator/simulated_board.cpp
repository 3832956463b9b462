#include "devices/simulator/simulated_board.h"

#include "devices/simulator/circuit.h"
#include "devices/simulator/cpu.h"

namespace pinna {

class SimulatedBoard::Machine : public sim::Circuit {
public:
    using Circuit::Circuit;

    sim::Cpu cpu{board, chip};
};

SimulatedBoard::SimulatedBoard(BoardSetup setup)
    : machine_(std::make_unique<Machine>(std::move(setup))) {}

SimulatedBoard::~SimulatedBoard() = default;

double SimulatedBoard::timeS() const {
    return machine_->board.nowS();
}

void SimulatedBoard::runUntil(double timeS) {
    machine_->cpu.runUntil(timeS);
}

bool SimulatedBoard::hasPower() const {
    return machine_->board.hasPower;
}

void SimulatedBoard::send(std::string_view octets) {
    machine_->chip.uart.sendFromHost(octets);
}

std::string SimulatedBoard::receive() {
    return machine_->chip.uart.receiveAtHost();
}

void SimulatedBoard::setHostBaud(std::optional<int> baud) {
    machine_->chip.uart.setHostBaud(baud);
}

void SimulatedBoard::setButton(bool pressed) {
    machine_->chip.sar.setButton(pressed);
}

SimulatedBoard::Leds SimulatedBoard::leds() const {
    if (!hasPower()) return {};
    const auto isLit = [&](int pin) { return machine_->chip.drivesPin(pin, false); };
    return {isLit(sim::Gpio::kRedLed), isLit(sim::Gpio::kGreenLed), isLit(sim::Gpio::kBlueLed),
            machine_->cpu.xf()};
}

const std::vector<std::string>& SimulatedBoard::objections() const {
    return machine_->board.objections;
}

long SimulatedBoard::flashSteps() const {
    return machine_->flash.steps();
}

int SimulatedBoard::watchdogResets() const {
    return machine_->cpu.watchdogResets();
}

const std::array<std::uint64_t, COST_ACCOUNTS>& SimulatedBoard::cycles() const {
    return machine_->cpu.cycles();
}

}  // namespace pinna
