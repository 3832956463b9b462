#pragma once

#include "core/hrtf/hrtf_set.h"
#include "core/tracking/pose_track.h"

namespace pinna {

struct TakeFiles {
    Path excitation;
    Path recording;
    Path head;
};

/// What was played from a loudspeaker on +x, and what ears and tracker made of it. All start at
/// time 0, and the poses are on the recording's clock.
struct Take {
    double sampleRate = 0.0;
    std::vector<float> excitation;
    PerEar<std::vector<float>> ears;  ///< Each as long as the excitation.
    PoseTrack head;
    TakeFiles files;  ///< That it was read from, for errors to name.

    double durationS() const { return excitation.size() / sampleRate; }
};

/// Refuses files that do not go together. Lengths may differ by a second, or with `force` by more.
Take readTake(const TakeFiles& files, Warnings& warnings, bool force = false);

/// The share of the samples that lie flat against the signal's peak; 0 if it is not clipped.
double clippedShare(std::span<const float> signal);

/// Throws an `Error` that names silence, clipping, or a head that did not move. With `force`,
/// clipping is only a warning.
void checkTake(const Take& take, Warnings& warnings, bool force = false);

}  // namespace pinna
