#pragma once

#include <functional>
#include <memory>

#include "core/render/ears.h"
#include "core/scene/scene.h"
#include "core/tracking/pose_track.h"

namespace pinna {

/// A scene to be rendered as fast as it can be, by the engine that also plays it.
struct RenderJob {
    Scene scene;
    Ears ears;
    PoseTrack head;  ///< Empty for a head that faces +x.
    std::size_t hostFrames = 128;
};

/// The scene's own duration, or else until its last file, route or pose has ended.
double renderDurationS(const RenderJob& job, Warnings& warnings);

/// Hands interleaved stereo to `write`, a piece at a time.
void render(const RenderJob& job, const std::function<void(std::span<const float>)>& write,
            Warnings& warnings, const Progress& progress = {});

void renderToFile(const RenderJob& job, const Path& file, Warnings& warnings,
                  const Progress& progress = {});

}  // namespace pinna
