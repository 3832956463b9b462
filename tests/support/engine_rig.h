#pragma once

#include "core/render/arranger.h"
#include "core/render/engine.h"
#include "tests/support/allocations.h"
#include "tests/support/rendering.h"

namespace pinna::test {

/// The engine, stepped by hand while its scene is edited.
struct EngineRig {
    explicit EngineRig(Scene first, const AudioFormat& chosen = {})
        : format(chosen), scene(std::move(first)), arranger(format), engine(format) {
        update();
    }

    void update(Arranger::Start start = Arranger::Start::Continue) {
        engine.play(arranger.arrange(scene, ears, start));
    }

    /// Adds to `sound`, and returns what was added.
    Stereo run(double seconds) {
        Stereo part;
        Samples out(2 * format.hostFrames);
        while (part.left.size() < seconds * format.sampleRate) {
            arranger.signalLibrary().prefetch();
            allocations += countAllocations([&] { engine.render(out, nullptr, head); }).value_or(0);
            part.append(out);
            sound.append(out);
        }
        return part;
    }

    AudioFormat format;
    Scene scene;
    Ears ears = kemar();
    Arranger arranger;
    Engine engine;
    Rotation head;
    Stereo sound;
    int allocations = 0;
};

}  // namespace pinna::test
