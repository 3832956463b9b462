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

/// The scene's own duration, or else until its last route or pose has ended, and its last file
/// has been heard out.
double renderDurationS(const RenderJob& job, Warnings& warnings);

/// That duration in frames. Also warns of what in the job will not be heard.
std::size_t framesToRender(const RenderJob& job, double sampleRate, Warnings& warnings);

/// Takes interleaved stereo, a piece at a time.
using WriteStereo = std::function<void(std::span<const float>)>;

/// Stores what any engine makes of the job.
void writeRendering(const RenderJob& job, double sampleRate, const Path& file,
                    const std::function<void(const WriteStereo&)>& renderTo);

void render(const RenderJob& job, const WriteStereo& write, Warnings& warnings,
            const Progress& progress = {});

void renderToFile(const RenderJob& job, const Path& file, Warnings& warnings,
                  const Progress& progress = {});

}  // namespace pinna
