#include "core/protocols/formats/formats.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

class Bno055Lines final : public LineReader {
    bool take(std::string_view line, Decoded& out) override {
        if (const auto q = after("Quaternion:", line, 4)) {
            poses_.addQuaternion({(*q)[0], (*q)[1], (*q)[2], (*q)[3]}, out);
        } else if (const auto a = after("Orientation:", line, 3)) {
            // The sketch that sets commas has turned the heading round already.
            const bool isTurned = line.find(',', line.rfind(':')) != line.npos;
            poses_.addAngles(
                Rotation::fromDegrees(isTurned ? (*a)[0] : -(*a)[0], -(*a)[1], -(*a)[2]), out);
        } else {
            return false;
        }
        return true;
    }

    QuaternionsFirst poses_;
};

}  // namespace

Protocol bno055() {
    return {.name = "bno055",
            .title = "Adafruit BNO055 lines",
            .rateHz = 10.0,
            .makeReader = makeReaderOf<Bno055Lines>};
}

}  // namespace pinna::formats
