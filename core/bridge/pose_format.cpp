#include "core/bridge/pose_format.h"

#include <bit>

#include "core/bridge/osc_pattern.h"

namespace pinna {
namespace {

/// Controllers from 16 on, each after its low half from 48 on. MrHeadTracker leaves out what has
/// not changed; here all are sent, so that a receiver may start late.
std::string headControllers(std::initializer_list<double> values) {
    constexpr char kControlChange = '\xB0';
    std::string bytes;
    char controller = 16;
    for (const double value : values) {
        const int bits = static_cast<int>(value);
        bytes +=
            {kControlChange, static_cast<char>(controller + 32), static_cast<char>(bits & 127)};
        bytes += {kControlChange, controller++, static_cast<char>(bits >> 7 & 127)};
    }
    return bytes;
}

std::string midiAngles(const Rotation& rotation) {
    const auto scaled = [](double angleDeg) { return 16'384.0 * (angleDeg + 180.0) / 360.0; };
    const auto [yaw, pitch, roll] = anglesToSendDeg(rotation);
    return headControllers({scaled(yaw), scaled(pitch), scaled(roll)});
}

std::string midiQuaternion(const Rotation& q) {
    const auto scaled = [](double part) { return 8191.0 * (part + 1.0); };
    return headControllers({scaled(q.w), scaled(q.x), scaled(q.y), scaled(q.z)});
}

/// The reverse of `formats::opentrackFrame`.
std::string opentrackDatagram(const HeadPose& pose) {
    const auto [yaw, pitch, roll] = anglesToSendDeg(pose.worldFromHead);
    const Vec3 cm = pose.offsetM * 100.0;
    std::string bytes;
    for (const double value : {cm.y, cm.z, -cm.x, -yaw, -pitch, -roll}) {
        const auto bits = value == 0.0 ? 0 : std::bit_cast<std::uint64_t>(value);
        for (int shift = 0; shift < 64; shift += 8) bytes += static_cast<char>(bits >> shift);
    }
    return bytes;
}

PoseEncoder plainEncoderFor(const PoseFormat& format) {
    switch (format.encoding) {
        case Encoding::Opentrack:
            return [](const HeadPose& pose) { return std::vector{opentrackDatagram(pose)}; };
        case Encoding::MidiAngles:
            return [](const HeadPose& pose) { return std::vector{midiAngles(pose.worldFromHead)}; };
        case Encoding::MidiQuaternion:
            return [](const HeadPose& pose) {
                return std::vector{midiQuaternion(pose.worldFromHead)};
            };
        case Encoding::Osc: break;
    }
    return [pattern = OscPattern(format.messages)](const HeadPose& pose) {
        std::vector<std::string> datagrams;
        for (const OscMessage& message : pattern.filledWith(pose))
            datagrams.push_back(encodeOsc(message));
        return datagrams;
    };
}

}  // namespace

PoseEncoder encoderFor(const PoseFormat& format) {
    PoseEncoder encode = plainEncoderFor(format);
    if (!format.inverse) return encode;
    return [encode](const HeadPose& pose) {
        return encode({pose.worldFromHead.inverse(), pose.offsetM});
    };
}

}  // namespace pinna
