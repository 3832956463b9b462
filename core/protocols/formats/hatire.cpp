#include <algorithm>
#include <array>

#include "core/protocols/formats/formats.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

class HatirePackets final : public PacketReader {
public:
    HatirePackets() : PacketReader(30) {}

private:
    bool take(std::string_view packet, Decoded& out) override {
        if (!packet.starts_with("\xAA\xAA") || !packet.ends_with("\x55\x55")) return false;
        if (littleEndian(packet, 2, 2) > 1000) return true;  // A message, and no pose.
        std::array<double, 6> values{};
        for (std::size_t i = 0; i < values.size(); ++i) values[i] = floatAt(packet, 4 + 4 * i);
        if (!std::ranges::all_of(values, [](double value) { return std::abs(value) <= 1000.0; }))
            return false;
        const auto [yaw, roll, pitch, x, z, y] = values;
        out.frames.push_back(opentrackFrame({x, y, z}, yaw, pitch, roll));
        return true;
    }
};

}  // namespace

Protocol hatire() {
    return {.name = "hatire",
            .title = "Hatire",
            .rateHz = 100.0,
            .makeReader = makeReaderOf<HatirePackets>};
}

}  // namespace pinna::formats
