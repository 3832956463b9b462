#include "core/protocols/formats/formats.h"
#include "core/protocols/osc.h"
#include "core/protocols/readers.h"

namespace pinna::formats {
namespace {

/// Nothing if that many numbers are no pose.
using OscMeaning = std::optional<Rotation> (*)(const std::vector<double>& numbers);

class OscPoses final : public FrameReader {
public:
    OscPoses(std::string address, OscMeaning meaning)
        : address_(std::move(address)), meaning_(meaning) {}

    void feed(std::string_view bytes, Decoded& out) override {
        const auto messages = decodeOsc(bytes);
        out.badFrames += !messages;
        for (const OscMessage& message : messages.value_or(std::vector<OscMessage>())) {
            if (!address_.empty() && message.address != address_) continue;
            const auto numbers = message.numbers();
            if (const auto sent = numbers ? meaning_(*numbers) : std::nullopt) {
                address_ = message.address;
                addQuaternion(*sent, out);
            } else {
                out.badFrames += !address_.empty();
            }
        }
    }

private:
    std::string address_;
    OscMeaning meaning_;
};

std::vector<std::string_view> cutOsc(std::string_view capture) {
    return cutIntoDatagrams(capture, [](std::string_view rest) {
        constexpr std::size_t kLongestMessage = 256;
        for (std::size_t size = 8;
             rest.starts_with('/') && size <= std::min(rest.size(), kLongestMessage); size += 4) {
            if (decodeOsc(rest.substr(0, size))) return std::pair(size, true);
        }
        return std::pair(std::size_t{1}, false);
    });
}

Protocol oscFormat(const char* name, const char* title, int port, const char* usualAddress,
                   OscMeaning meaning) {
    const auto makeReader = [=](const std::string& address) {
        return std::make_unique<OscPoses>(address.empty() ? usualAddress : address, meaning);
    };
    return {.name = name,
            .title = title,
            .link = Link::Udp,
            .udpPort = port,
            .makeReader = makeReader,
            .cutCapture = cutOsc};
}

}  // namespace

Protocol osc() {
    return oscFormat("osc", "OSC quaternion or angles", 9000, "", [](const std::vector<double>& n) {
        if (n.size() == 3) return std::optional(Rotation::fromDegrees(n[0], n[1], n[2]));
        return n.size() == 4 ? std::optional(Rotation{n[0], n[1], n[2], n[3]}) : std::nullopt;
    });
}

Protocol admOsc() {
    return oscFormat(
        "adm-osc", "ADM-OSC listener", 4001, "/adm/lis/ypr", [](const std::vector<double>& n) {
            return n.size() == 3 ? std::optional(Rotation::fromDegrees(n[0], -n[1], n[2]))
                                 : std::nullopt;
        });
}

Protocol opentrackOsc() {
    return oscFormat("opentrack-osc", "opentrack's OSC output", 53'101, "/bridge/quat",
                     [](const std::vector<double>& n) {
                         return n.size() == 4 ? std::optional(Rotation{n[0], n[3], -n[1], -n[2]})
                                              : std::nullopt;
                     });
}

Protocol nvsonicOsc() {
    return oscFormat("nvsonic-osc", "OSC for nvsonic's bridge", 8888, "/bridge/quat",
                     [](const std::vector<double>& n) {
                         return n.size() == 4
                                    ? std::optional(fromRightFrontUp({n[0], n[1], n[2], n[3]}))
                                    : std::nullopt;
                     });
}

}  // namespace pinna::formats
