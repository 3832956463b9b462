#pragma once

#include <vector>

#include "core/ambisonics/conventions.h"

namespace pinna {

/// Where a channel of a file belongs in the field, and what brings it to the field's scale.
struct FieldChannel {
    int channel = 0;
    float gain = 1.0F;
};

/// One for each channel of a file. Throws an `Error` if the format has no such number of channels.
std::vector<FieldChannel> fieldChannelsOf(FieldFormat format, int fileChannels);

/// The lowest order that holds them all.
int orderOf(const std::vector<FieldChannel>& channels);

}  // namespace pinna
