#include <algorithm>

#include "core/base/units.h"
#include "core/protocols/formats/formats.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

class MotionCalLines final : public LineReader {
    bool take(std::string_view line, Decoded& out) override {
        const auto counts = after("Raw:", line, 9);
        if (!counts ||
            std::ranges::any_of(*counts, [](double n) { return std::abs(n) > 32'768.0; })) {
            out.badFrames += line.starts_with("Raw:");
            return false;
        }
        const auto from = [&](std::size_t i) {
            return Vec3{(*counts)[i], (*counts)[i + 1], (*counts)[i + 2]};
        };
        out.frames.push_back({.raw = ImuSample{0.0, from(3) * radians(1.0 / 16.0),
                                               from(0) * (kGravityMS2 / 8192.0), from(6) * 0.1}});
        return true;
    }
};

}  // namespace

Protocol motionCal() {
    return {.name = "motioncal",
            .title = "MotionCal raw lines",
            .rateHz = 100.0,
            .makeReader = makeReaderOf<MotionCalLines>};
}

}  // namespace pinna::formats
