#pragma once

#include "core/hrtf/hrtf_filters.h"
#include "core/scene/room.h"

namespace pinna {

/// What the room adds at each ear after a source's direct sound, at the filters' rate.
///
/// A shoebox gets decaying noise, another for each ear, coloured as the set is for sound from all
/// sides, and with the energy of one source at 1 m. A measured response is read from its file.
PerEar<std::vector<float>> lateResponseOf(const Room& room, const HrtfFilters& filters);

/// What a source is sent into that response with. Less is left for it after early reflections.
double lateGainOf(const Room& room, bool afterEarlyReflections);

/// Whether two rooms have the same late response.
bool reverberateAlike(const Room& a, const Room& b);

/// For how long the room is heard after a source has ended.
double ringingTimeS(const Room& room);

}  // namespace pinna
