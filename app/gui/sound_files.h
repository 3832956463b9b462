#pragma once

#include "app/gui/lab.h"

/// Brings an audio file into the scene as one step, looping. Trouble goes to the lab's notices.
namespace pinna {

/// By its channels it becomes one source, which goes to `positionM`, loudspeakers or the sound
/// field.
void addSoundFile(Lab& lab, const Path& file, const std::optional<Vec3>& positionM);
void addLoudspeakers(Lab& lab, const Path& file);
void addSoundField(Lab& lab, const Path& file);

}  // namespace pinna
