#pragma once

#include <map>

#include "api/frames.h"
#include "api/pinna/pinna.h"
#include "core/base/latest.h"
#include "core/render/arranger.h"
#include "core/render/engine.h"

namespace pinna::api {

/// A source as its caller knows it.
struct CallersSource {
    Source source;
    SourceType type = SourceType::Omnidirectional;
    GainTable byAngleRad;  ///< Applies only while it is directional.
    std::optional<Vec3> targetM;
    /// Keeps a short file loaded, so that starting it does not wait for the disk.
    std::shared_ptr<SignalStream> opened;
};

/// Calls edit this, and `update` makes one arrangement of all that they did.
struct RendererState {
    explicit RendererState(const AudioFormat& audioFormat);

    SourceId add(const Signal& signal, const Vector& position);
    /// Throws if there is none.
    CallersSource& edit(SourceId id);
    Scene& editScene();

    void update();
    void applyMoves();
    void arrange();
    double bufferS() const { return format.hostFrames / format.sampleRate; }

    const AudioFormat format;
    Engine engine;
    Latest<Rotation> worldFromBody;
    Latest<Rotation> bodyFromHead;

    // The rest belongs to the control thread.
    Arranger arranger;
    FrameClock clock;
    std::map<SourceId, CallersSource> sources;
    Scene scene;  ///< Its sources are those of the last update.
    Ears ears;
    std::optional<Vec3> listenerTargetM;
    Vec3 front = kFront;
    Vec3 up = kUp;
    Room room{.centreM = Vec3{}};
    double volume = 1.0;
    bool paused = false;
    bool changed = true;
    bool hasArranged = false;
    long starvedBlocks = 0;
    Warnings warnings;
};

}  // namespace pinna::api
