#include "core/io/channel_map.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/io/files.h"
#include "core/io/text.h"

namespace pinna {
namespace {

/// FLAC and Vorbis agree on the loudspeakers of up to eight channels, though not on their order.
ChannelMap xiphSpeakers(int channels) {
    constexpr std::array<std::uint32_t, 8> kMasks{0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};
    return channels <= std::ssize(kMasks) ? channelMapOfMask(kMasks[channels - 1]) : ChannelMap();
}

/// The metadata block of a FLAC file that holds its tags, or nothing.
std::string flacTags(const Path& file) {
    constexpr unsigned kTags = 4;
    constexpr unsigned kLastBlock = 0x80;
    std::ifstream stream(file, std::ios::binary);
    stream.seekg(4);
    for (std::array<unsigned char, 4> head{};
         stream.read(reinterpret_cast<char*>(head.data()), 4);) {
        const int bytes = head[1] << 16 | head[2] << 8 | head[3];
        if ((head[0] & ~kLastBlock) == kTags) {
            std::string tags(bytes, '\0');
            stream.read(tags.data(), bytes);
            return tags;
        }
        if (head[0] & kLastBlock) break;
        stream.seekg(bytes, std::ios::cur);
    }
    return {};
}

}  // namespace

ChannelMap channelMapOfMask(std::uint32_t mask) {
    ChannelMap map;
    for (int bit = 0; bit < 32; ++bit) {
        if ((mask >> bit & 1U) == 0) continue;
        map.push_back(static_cast<Speaker>(std::min(bit, static_cast<int>(Speaker::Unknown))));
    }
    return map;
}

ChannelMap flacChannelMap(const Path& file, int channels) {
    constexpr std::string_view kTag = "waveformatextensible_channel_mask=0x";
    const std::string tags = lowerCase(flacTags(file));
    const std::size_t at = tags.find(kTag);
    if (at == tags.npos || at < 4) return xiphSpeakers(channels);

    // A tag follows its length, and is followed at once by the next one's.
    const std::size_t length = static_cast<unsigned char>(tags[at - 4]);
    const std::string_view digits =
        std::string_view(tags).substr(at + kTag.size(), length - kTag.size());
    std::uint32_t mask = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), mask, 16);
    ChannelMap map = channelMapOfMask(mask);
    if (!map.empty()) map.resize(channels, Speaker::Unknown);
    return map;
}

ChannelMap oggChannelMap(const Path& file, int channels) {
    // Opus has Vorbis's order in its mapping families 0 and 1. The others have no loudspeakers.
    constexpr std::size_t kFamilyOffset = 18;
    const std::string start = readStart(file, 512);
    const std::size_t opus = start.find("OpusHead");
    if (opus != start.npos && opus + kFamilyOffset < start.size() &&
        static_cast<unsigned char>(start[opus + kFamilyOffset]) > 1) {
        return {};
    }

    using enum Speaker;
    constexpr std::array kOrder{FrontLeft, FrontCentre, FrontRight, SideLeft,    SideRight,
                                BackLeft,  BackRight,   BackCentre, LowFrequency};
    ChannelMap map = xiphSpeakers(channels);
    std::ranges::sort(map, {}, [&](Speaker speaker) { return std::ranges::find(kOrder, speaker); });
    return map;
}

}  // namespace pinna
