#pragma once

#include "core/scene/scene.h"

namespace pinna {

/// By its header, or by the name `.amb`. B-format is FuMa.
bool isBFormatFile(const Path& file);

/// A sound field, if `format` is given or the file is B-format; otherwise virtual loudspeakers
/// around `centreM`, where the listener stands. It plays once, and ends with the file.
Scene sceneOfAudio(const Path& file, std::optional<FieldFormat> format, const Vec3& centreM,
                   Warnings& warnings);

/// Reads a scene file, or makes a scene of an audio file, by what the file holds.
Scene openScene(const Path& file, std::optional<FieldFormat> format, Warnings& warnings);

}  // namespace pinna
