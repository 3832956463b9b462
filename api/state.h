#pragma once

#include <map>

#include "api/frames.h"
#include "api/pinna/pinna.h"
#include "core/base/latest.h"
#include "core/render/arranger.h"
#include "core/render/engine.h"

namespace pinna::api {

struct __attribute__((visibility("hidden"))) Renderer::State {
    /// What callers have said of a source and the scene has no place for.
    struct Extras {
        SourceType type = SourceType::Omnidirectional;
        GainTable byAngleRad;
        std::optional<Vec3> targetM;
    };

    explicit State(const AudioFormat& audioFormat);

    /// Throws if there is none.
    Source& source(SourceId id);
    /// The same, for a change that the next update must hand over.
    Source& editSource(SourceId id);
    Scene& editScene();
    SourceId add(const Signal& signal, const Vector& position);

    void update();
    void applyMoves();
    double bufferS() const { return format.hostFrames / format.sampleRate; }

    const AudioFormat format;
    Engine engine;
    Latest<Rotation> worldFromBody;
    Latest<Rotation> bodyFromHead;

    // The rest belongs to the control thread.
    Arranger arranger;
    FrameClock clock;
    Scene scene;
    Ears ears;
    std::map<pinna::SourceId, Extras> extras;
    /// Of new sources, so that `update` finds their files loaded.
    std::vector<std::shared_ptr<SignalStream>> opened;
    std::optional<Vec3> listenerTargetM;
    Vec3 front = kFront;
    Vec3 up = kUp;
    Room room{.centreM = Vec3{}};
    double volume = 1.0;
    bool paused = false;
    bool changed = true;
    long starvedBlocks = 0;
    Warnings warnings;
};

}  // namespace pinna::api
