#include "core/scene/loudspeakers.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/geometry/direction.h"
#include "core/io/audio_file.h"

namespace pinna {
namespace {

struct Stand {
    const char* name;
    double azimuthDeg;
    double elevationDeg = 0.0;
};

/// After ITU-R BS.2051. A single pair of surrounds stands at 110°, whatever the file calls it.
Stand standOf(Speaker speaker, const ChannelMap& map) {
    const auto has = [&](Speaker other) { return std::ranges::count(map, other) > 0; };
    using enum Speaker;
    const bool twoPairs = (has(SideLeft) || has(SideRight)) && (has(BackLeft) || has(BackRight));
    switch (speaker) {
        case FrontLeft: return {"L", 30.0};
        case FrontRight: return {"R", -30.0};
        case FrontCentre: return {"C", 0.0};
        case LowFrequency: return {"LFE", 0.0};
        case BackLeft: return twoPairs ? Stand{"Lb", 135.0} : Stand{"Ls", 110.0};
        case BackRight: return twoPairs ? Stand{"Rb", -135.0} : Stand{"Rs", -110.0};
        case FrontLeftOfCentre: return {"Lc", 15.0};
        case FrontRightOfCentre: return {"Rc", -15.0};
        case BackCentre: return {"Cb", 180.0};
        case SideLeft: return {"Ls", twoPairs ? 90.0 : 110.0};
        case SideRight: return {"Rs", twoPairs ? -90.0 : -110.0};
        case TopCentre: return {"Top", 0.0, 90.0};
        case TopFrontLeft: return {"Ltf", 45.0, 30.0};
        case TopFrontCentre: return {"Ctf", 0.0, 30.0};
        case TopFrontRight: return {"Rtf", -45.0, 30.0};
        case TopBackLeft: return {"Ltb", 135.0, 30.0};
        case TopBackCentre: return {"Ctb", 180.0, 30.0};
        case TopBackRight: return {"Rtb", -135.0, 30.0};
        case Unknown: break;
    }
    throw Error(fmt::format("its channel mask gives channel {} of {} no loudspeaker",
                            std::ranges::find(map, Unknown) - map.begin() + 1, map.size()));
}

ChannelMap channelMapOf(Layout layout) {
    constexpr std::array<std::uint32_t, kLayoutNames.size()> kMasks{0x3, 0x3F, 0x63F, 0x2D63F};
    return channelMapOfMask(kMasks[static_cast<int>(layout)]);
}

ChannelMap guessChannelMap(const AudioReader& reader, Warnings& warnings) {
    for (const auto& [layout, name] : kLayoutNames) {
        ChannelMap map = channelMapOf(layout);
        if (std::ssize(map) != reader.channels()) continue;
        if (layout != Layout::Stereo) {
            std::vector<std::string_view> names;
            for (const Speaker speaker : map) names.emplace_back(standOf(speaker, map).name);
            warn(warnings, reader.file(),
                 fmt::format("does not say where its channels belong; taken as {} in WAV order: {}",
                             name, fmt::join(names, " ")));
        }
        return map;
    }
    throw FileError(
        reader.file(),
        fmt::format("has {} channels and no channel mask, which is none of {}. If it is "
                    "Ambisonic, open it as AmbiX or FuMa",
                    reader.channels(), fmt::join(allNames(kLayoutNames), ", ")));
}

/// `signalOf` takes a channel, counted from 1.
std::vector<Source> standUp(const ChannelMap& map, const Vec3& centreM, const auto& signalOf) {
    constexpr double kDistanceM = 2.0;
    std::vector<Source> sources;
    for (const Speaker speaker : map) {
        const Stand stand = standOf(speaker, map);
        Source& source = sources.emplace_back();
        source.name = stand.name;
        source.signal = signalOf(static_cast<int>(sources.size()));
        source.motion =
            Still{centreM + directionDeg(stand.azimuthDeg, stand.elevationDeg) * kDistanceM};
        source.doppler = 0.0;  // A time of flight would only make the sound late for its picture.
    }
    return sources;
}

}  // namespace

std::vector<Source> loudspeakersFor(const Path& file, const Vec3& centreM, Warnings& warnings) {
    const AudioReader reader(file);
    ChannelMap map =
        reader.channels() == 1 ? ChannelMap{Speaker::FrontCentre} : reader.channelMap();
    if (map.empty()) map = guessChannelMap(reader, warnings);
    return blaming(file, [&] {
        return standUp(map, centreM, [&](int channel) {
            return FileSignal{.file = std::filesystem::absolute(file), .channel = channel};
        });
    });
}

std::vector<Source> liveLoudspeakers(Layout layout, const Vec3& centreM) {
    return standUp(channelMapOf(layout), centreM, [](int channel) { return LiveSignal{channel}; });
}

}  // namespace pinna
