#include "core/io/channel_map.h"

#include <algorithm>
#include <array>

namespace pinna {

ChannelMap channelMapOfMask(std::uint32_t mask) {
    ChannelMap map;
    for (int bit = 0; bit < 32; ++bit) {
        if ((mask >> bit & 1U) == 0) continue;
        map.push_back(static_cast<Speaker>(std::min(bit, static_cast<int>(Speaker::Unknown))));
    }
    return map;
}

ChannelMap flacChannelMap(int channels) {
    constexpr std::array<std::uint32_t, 8> kMasks{0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};
    return channels <= std::ssize(kMasks) ? channelMapOfMask(kMasks[channels - 1]) : ChannelMap();
}

ChannelMap vorbisChannelMap(int channels) {
    using enum Speaker;
    constexpr std::array kOrder{FrontLeft, FrontCentre, FrontRight, SideLeft,    SideRight,
                                BackLeft,  BackRight,   BackCentre, LowFrequency};
    ChannelMap map = flacChannelMap(channels);
    std::ranges::sort(map, {}, [&](Speaker speaker) { return std::ranges::find(kOrder, speaker); });
    return map;
}

}  // namespace pinna
