#pragma once

#include "core/io/json_file.h"
#include "core/scene/scene.h"

namespace pinna {

inline constexpr JsonFormat kSceneFormat{"pinna-scene", 1};

/// Paths of audio files come back absolute, so that the scene can be saved anywhere.
Scene readScene(const Path& file, Warnings& warnings);
/// `text` as if it stood in `file`.
Scene parseScene(const std::string& text, const Path& file, Warnings& warnings);

void writeScene(const Scene& scene, const Path& file);

}  // namespace pinna
