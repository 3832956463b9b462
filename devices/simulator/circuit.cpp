#include "devices/simulator/circuit.h"

#include "core/base/units.h"
#include "core/tracking/simulated_sensor.h"

namespace pinna::sim {
namespace {

ImuSample levelAndStill(double timeS) {
    return {timeS, {}, kUp * kGravityMS2, SimulatedSensor::kFieldUT};
}

}  // namespace

Circuit::Circuit(BoardSetup setup) : setup_(std::move(setup)) {
    chip.spi.attach(kFlashSelect, flash, setup_.flashIsSwitchedOnAtS);
    if (setup_.hasCodec) chip.i2c.attach(codec_);
    if (setup_.hasSensor) {
        sensor_.emplace(board, setup_.motion ? setup_.motion : levelAndStill,
                        setup_.hasMagnetometer);
        chip.spi.attach(kSensorSelect, *sensor_);
    }
    awaitFrame();
}

/// In the middle of its period, so that no rounding decides how many frames a second has.
void Circuit::awaitFrame() {
    frame_.setAt((frames_++ + 0.5) / Aic3204::kRateHz);
}

void Circuit::passFrame() {
    awaitFrame();
    const BoardSetup::Frame in = setup_.lineIn ? setup_.lineIn() : BoardSetup::Frame{};
    BoardSetup::Frame out{};
    if (board.hasPower && codec_.drivesBus())
        out = codec_.play(chip.exchangeAudio(codec_.digitise(in)));
    if (setup_.headphones) setup_.headphones(out);
}

}  // namespace pinna::sim
