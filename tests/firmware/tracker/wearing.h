#pragma once

#include "core/protocols/protocol.h"
#include "tests/firmware/tracker/nano.h"

namespace pinna::test {

/// The pins that are tied to ground, and the protocol that Pinna then reads.
struct Wiring {
    std::vector<int> pins;
    std::string protocol = "bno055";
};

/// Someone who wears the tracker, crookedly, from its power-up on, and Pinna listening to it.
class Wearing {
public:
    static constexpr int kButton = 2;

    Wearing(bool hasBno055, const Wiring& wiring, const std::string& eeprom = {})
        : protocol(*findProtocol(wiring.protocol)),
          chip(makeChip(hasBno055)),
          nano(chip.get(), wiring.pins, eeprom) {}

    /// Polls at 100 Hz if the protocol needs it.
    void wait(double seconds) {
        const double startS = nano.timeS();
        for (int tick = 1; tick <= std::lround(100.0 * seconds); ++tick) {
            for (const char byte : protocol.poll) nano.send(byte);
            nano.runUntil(startS + tick / 100.0);
            const std::string bytes = nano.takeOutput();
            said += bytes;
            reader_->feed(bytes, heard);
        }
    }

    /// Smoothly, in 0.6 s, and then a short rest. The angles are from where the wearer first faced.
    void turnTo(double yawDeg, double pitchDeg, double rollDeg) {
        from_ = to_;
        to_ = Rotation::fromDegrees(yawDeg, pitchDeg, rollDeg);
        turnStartS_ = nano.timeS();
        wait(kTurnS + 0.1);
    }

    /// The contact bounces as it closes and as it opens.
    void press(double seconds) {
        for (const bool isClosed : {true, false}) {
            for (const bool state : {isClosed, !isClosed, isClosed}) {
                nano.setGrounded(kButton, state);
                wait(0.01);
            }
            wait(isClosed ? seconds : 0.1);
        }
    }

    void nod(double yawDeg, double pitchDeg) {
        press(1.05);
        turnTo(yawDeg, pitchDeg, 0.0);
        press(0.1);
    }

    /// Of the last pose that Pinna has read.
    double errorDeg(const Rotation& frontFromHead) const {
        if (heard.frames.empty()) return HUGE_VAL;
        return degrees(angleBetween(*heard.frames.back().worldFromSensor, frontFromHead));
    }
    double errorDeg() const { return errorDeg(to_); }

    Rotation headFromSensor = Rotation::fromDegrees(115.0, -35.0, 160.0);
    const Protocol& protocol;
    const std::unique_ptr<SensorChip> chip;
    Nano nano;
    std::string said;
    Decoded heard;

private:
    static constexpr double kTurnS = 0.6;

    std::unique_ptr<SensorChip> makeChip(bool isBno055) {
        const auto motion = [this](double timeS) {
            const double x = std::clamp((timeS - turnStartS_) / kTurnS, 0.0, 1.0);
            return slerp(from_, to_, x * x * (3.0 - 2.0 * x)) * headFromSensor;
        };
        if (isBno055) return std::make_unique<Bno055Chip>(motion);
        return std::make_unique<Mpu6050Chip>(motion);
    }

    std::unique_ptr<FrameReader> reader_ = protocol.makeReader({});
    Rotation from_;
    Rotation to_;
    double turnStartS_ = 0.0;
};

}  // namespace pinna::test
