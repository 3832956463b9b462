#include <cmath>

#include "core/bridge/adm_control.h"
#include "core/protocols/capture.h"
#include "core/protocols/frame_sampler.h"
#include "core/tracking/head_tracker.h"
#include "tests/fuzz/targets.h"

namespace pinna::fuzz {

/// Every format gets the bytes, as does the remote control. No pose may come of them that would
/// spoil the sound.
void trackers(std::string_view bytes) {
    for (const Protocol& protocol : protocols()) {
        FrameSampler sampler(protocol.rateHz);
        HeadTracker tracker({});
        for (const Frame& frame : decodeCapture(protocol, bytes).frames) {
            const TrackerReading reading = tracker.update(sampler.sample(frame));
            require(std::isfinite(reading.raw.timeS + norm(reading.offsetM)));
            require(std::abs(norm(reading.worldFromHead * kUp) - 1.0) < 1e-6);
        }
    }
    Scene scene{.sources = {Source{}}};
    AdmControl control;
    for (const OscMessage& message : decodeOsc(bytes).value_or(std::vector<OscMessage>()))
        control.handle(message, scene, {});
    require(std::isfinite(norm(positionAt(scene.sources[0].motion, {})) + scene.sources[0].gainDb));
}

}  // namespace pinna::fuzz
