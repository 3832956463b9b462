#include "core/protocols/protocol.h"

#include <algorithm>

#include "core/protocols/formats/formats.h"

namespace pinna {
namespace {

/// What comes before the first frame does not count: listening may have begun in the middle of one.
bool makesSense(const Protocol& protocol, std::span<const std::string> pieces) {
    const bool isUdp = protocol.link == Link::Udp;
    const std::unique_ptr<FrameReader> reader = protocol.makeReader({});
    Decoded decoded;
    for (const std::string_view piece : pieces) {
        const std::size_t step = isUdp ? piece.size() : 1;
        for (std::size_t at = 0; at < piece.size(); at += step) {
            const bool hadFrames = !decoded.frames.empty();
            reader->feed(piece.substr(at, step), decoded);
            if (!hadFrames) decoded.badFrames = 0;
        }
    }
    const auto frames = std::ssize(decoded.frames);
    return frames >= (isUdp ? 2 : 5) && decoded.badFrames <= frames / 10;
}

}  // namespace

/// Recognition takes the first that fits, so those with the least framing come last.
const std::vector<Protocol>& protocols() {
    using namespace formats;
    static const std::vector<Protocol> all{mrHeadTracker(), mrHeadTrackerInverse(),
                                           supperware(),    bno055(),
                                           hatire(),        motionCal(),
                                           nvsonic(),       sensorLog(),
                                           teapot(),        witMotion(),
                                           razor(),         kapanadze(),
                                           opentrack(),     admOsc(),
                                           osc(),           opentrackOsc(),
                                           nvsonicOsc()};
    return all;
}

const Protocol* findProtocol(std::string_view name) {
    const auto found = std::ranges::find(protocols(), name, &Protocol::name);
    return found == protocols().end() ? nullptr : &*found;
}

const Protocol* recogniseProtocol(Link link, std::span<const std::string> pieces,
                                  const std::string& oscAddress) {
    // Messages at other addresses would hide those that were asked for.
    if (!oscAddress.empty()) return findProtocol(oscAddress == "/adm/lis/ypr" ? "adm-osc" : "osc");
    for (const Protocol& protocol : protocols()) {
        const bool comesThatWay =
            protocol.link == link || (protocol.link == Link::Midi && link == Link::Serial);
        if (comesThatWay && makesSense(protocol, pieces)) return &protocol;
    }
    return nullptr;
}

}  // namespace pinna
