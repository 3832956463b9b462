#include "core/protocols/formats/formats.h"
#include "core/protocols/midi.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

using namespace std::string_literals;

const std::string kSupperware = "\xF0\x00\x21\x42"s;

class SupperwareMessages final : public FrameReader {
    void feed(std::string_view bytes, Decoded& out) override {
        for (const std::string& message : splitter_.feed(bytes)) {
            if (message.size() > 6 && message.starts_with(kSupperware) && message[4] == 0x40)
                take(message, out);
        }
        out.badFrames += splitter_.takeTornMessages();
    }

    static void take(const std::string& message, Decoded& out) {
        const auto n = [&](std::size_t i) {
            const int bits = 128 * message[6 + 2 * i] + message[7 + 2 * i];
            return (bits < 8192 ? bits : bits - 16'384) / 2048.0;
        };
        const auto is = [&](char kind, std::size_t numbers) {
            return message[5] == kind && message.size() == 7 + 2 * numbers;
        };
        const auto column = [&](std::size_t i) { return Vec3{n(i), n(i + 3), n(i + 6)}; };
        if (is(0, 3)) {
            out.frames.push_back({Rotation::fromAngles({n(0), -n(1), n(2)})});
        } else if (is(1, 4)) {
            addQuaternion(fromRightFrontUp({n(0), n(1), n(2), n(3)}), out);
        } else if (is(2, 9) && std::abs(dot(cross(column(0), column(1)), column(2)) - 1.0) < 0.1) {
            addQuaternion(fromRightFrontUp(Rotation::fromAxes(column(0), column(1), column(2))),
                          out);
        } else {
            ++out.badFrames;
        }
    }

    MidiSplitter splitter_;
};

}  // namespace

Protocol supperware() {
    return {.name = "supperware",
            .title = "Supperware Head Tracker 1",
            .link = Link::Midi,
            .baud = 31'250,
            .rateHz = 100.0,
            .start = kSupperware + "\x00\x00\x28\x01\x05\x03\x40\xF7"s,  // Quaternions at 100 Hz.
            .stop = kSupperware + "\x00\x00\x40\xF7"s,
            .makeReader = makeReaderOf<SupperwareMessages>};
}

}  // namespace pinna::formats
