#include "core/base/units.h"
#include "core/protocols/formats/formats.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

class TeapotPackets final : public PacketReader {
public:
    TeapotPackets() : PacketReader(14) {}

private:
    bool take(std::string_view packet, Decoded& out) override {
        if (!packet.starts_with("$\x02") || !packet.ends_with("\r\n")) return false;
        const auto part = [&](std::size_t i) {
            return static_cast<std::int16_t>(littleEndian(packet, 2 + 2 * i, 1) << 8 |
                                             littleEndian(packet, 3 + 2 * i, 1)) /
                   16'384.0;
        };
        addQuaternion({part(0), part(1), part(2), part(3)}, out);
        return true;
    }
};

class Mpu6050Lines final : public LineReader {
    bool take(std::string_view line, Decoded& out) override {
        if (const auto q = after("quat", line, 4)) {
            addQuaternion({(*q)[0], (*q)[1], (*q)[2], (*q)[3]}, out);
        } else if (const auto e = after("euler", line, 3)) {
            out.frames.push_back({Rotation::fromDegrees((*e)[0], (*e)[1], (*e)[2]).inverse()});
        } else if (const auto a = after("ypr", line, 3)) {
            out.frames.push_back(
                {fromMixedAngles(radians((*a)[0]), radians(-(*a)[1]), radians((*a)[2]))});
        } else {
            return false;
        }
        return true;
    }

    /// The sketch prints the yaw of the inverse pose beside the pitch and roll of the pose itself.
    static Rotation fromMixedAngles(double inverseYaw, double pitch, double roll) {
        if (std::abs(pitch) > kPi / 2.0) pitch = std::copysign(kPi, pitch) - pitch;  // Upside down.
        const double side = std::cos(roll) < 0.0 ? -1.0 : 1.0;
        const double across = std::cos(inverseYaw) * std::sin(pitch) * std::sin(roll) -
                              std::sin(inverseYaw) * std::cos(pitch);
        return Rotation::fromAngles(
            {std::atan2(side * across, side * std::cos(inverseYaw) * std::cos(roll)), pitch, roll});
    }
};

}  // namespace

Protocol teapot() {
    // The sketch waits for any character.
    return {.name = "teapot",
            .title = "MPU-6050 teapot or text",
            .rateHz = 100.0,
            .start = "a",
            .makeReader = [](const std::string&) {
                return std::make_unique<TextOrBinary>(std::make_unique<Mpu6050Lines>(),
                                                      std::make_unique<TeapotPackets>());
            }};
}

}  // namespace pinna::formats
