#pragma once

#include <cstdint>
#include <vector>

namespace pinna {

/// What a channel is meant for, in the order of the bits of a WAV file's channel mask.
enum class Speaker {
    FrontLeft,
    FrontRight,
    FrontCentre,
    LowFrequency,
    BackLeft,
    BackRight,
    FrontLeftOfCentre,
    FrontRightOfCentre,
    BackCentre,
    SideLeft,
    SideRight,
    TopCentre,
    TopFrontLeft,
    TopFrontCentre,
    TopFrontRight,
    TopBackLeft,
    TopBackCentre,
    TopBackRight,
    Unknown,
};

/// One for each channel of a file.
using ChannelMap = std::vector<Speaker>;

ChannelMap channelMapOfMask(std::uint32_t mask);

/// The orders that these formats lay down; empty for more than eight channels. Opus has Vorbis's.
ChannelMap flacChannelMap(int channels);
ChannelMap vorbisChannelMap(int channels);

}  // namespace pinna
