#include <numeric>

#include "core/protocols/formats/formats.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

class WitPackets final : public PacketReader {
public:
    WitPackets() : PacketReader(11) {}

private:
    bool take(std::string_view packet, Decoded& out) override {
        constexpr char kAngles = 0x53;
        constexpr char kQuaternion = 0x59;
        const auto sum = static_cast<char>(std::accumulate(packet.begin(), packet.end() - 1, 0));
        if (packet[0] != 0x55 || (packet[1] & 0xF0) != 0x50 || sum != packet.back()) return false;
        const auto n = [&](std::size_t i) {
            return static_cast<std::int16_t>(littleEndian(packet, 2 + 2 * i, 2)) / 32'768.0;
        };
        if (packet[1] == kAngles)
            poses_.addAngles(Rotation::fromDegrees(180.0 * n(2), 180.0 * n(1), 180.0 * n(0)), out);
        if (packet[1] == kQuaternion) poses_.addQuaternion({n(0), n(1), n(2), n(3)}, out);
        return true;
    }

    QuaternionsFirst poses_;
};

}  // namespace

Protocol witMotion() {
    return {.name = "witmotion",
            .title = "WitMotion",
            .baud = 9'600,
            .rateHz = 10.0,
            .makeReader = makeReaderOf<WitPackets>};
}

}  // namespace pinna::formats
