#include <array>
#include <bit>

#include "core/protocols/formats/formats.h"
#include "core/protocols/frame_finder.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

constexpr std::size_t kOpentrackSize = 48;

std::optional<Frame> readOpentrack(std::string_view datagram) {
    if (datagram.size() != kOpentrackSize) return std::nullopt;
    std::array<double, 6> values{};
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = std::bit_cast<double>(littleEndian(datagram, 8 * i, 8));
        // Bytes that are no doubles mostly read as tiny or huge ones.
        const double size = std::abs(values[i]);
        const bool isPlausible = size == 0.0 || (size > 1e-100 && size < 1e4);
        if (!isPlausible) return std::nullopt;
    }
    const auto [x, y, z, yaw, pitch, roll] = values;
    return opentrackFrame({x, y, z}, yaw, pitch, roll);
}

class OpentrackDatagrams final : public FrameReader {
    void feed(std::string_view bytes, Decoded& out) override {
        if (const auto frame = readOpentrack(bytes)) {
            out.frames.push_back(*frame);
        } else {
            ++out.badFrames;
        }
    }
};

std::vector<std::string_view> cutOpentrack(std::string_view capture) {
    FrameFinder finder(kOpentrackSize);
    return cutIntoDatagrams(capture, [&](std::string_view rest) {
        const auto poseAt = [&](std::size_t at) {
            return readOpentrack(rest.substr(at, kOpentrackSize)).value_or(Frame()).worldFromSensor;
        };
        Decoded found;
        const std::size_t used = finder.take(rest.size(), true, poseAt, found);
        return std::pair(used > 0 ? used : rest.size(), !found.frames.empty());
    });
}

}  // namespace

Protocol opentrack() {
    return {.name = "opentrack",
            .title = "opentrack",
            .link = Link::Udp,
            .udpPort = 4242,
            .rateHz = 250.0,
            .makeReader = makeReaderOf<OpentrackDatagrams>,
            .cutCapture = cutOpentrack};
}

}  // namespace pinna::formats
