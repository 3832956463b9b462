#pragma once

#include <cstdint>
#include <vector>

#include "core/base/error.h"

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

/// The orders that these formats lay down, or what the file's header puts in their place, which
/// libsndfile does not tell. Empty where there is none.
ChannelMap flacChannelMap(const Path& file, int channels);
ChannelMap oggChannelMap(const Path& file, int channels);

}  // namespace pinna
