#pragma once

#include "core/base/progress.h"
#include "core/measure/impulse_probe.h"
#include "core/signal/spectrum.h"

namespace pinna {

/// Two outputs, whatever lies between, and two inputs on the same clock.
struct SoundLoop {
    double sampleRate = 48'000.0;
    /// The recording is as long as the signal. An empty channel is silent.
    std::function<StereoSamples(const StereoSamples& signal, const Progress&)> playAndRecord;
};

enum class OutputSide { Left, Right, Both };
inline constexpr std::array<Named<OutputSide>, 3> kOutputSideNames{
    {{OutputSide::Left, "left"}, {OutputSide::Right, "right"}, {OutputSide::Both, "both"}}};

/// The same loop, with any other output silent.
SoundLoop playingOn(OutputSide side, const SoundLoop& loop);

/// One seating: each side in turn, to the microphone in that ear. Refuses swapped sides.
ImpulseResponses measureHeadphones(const SoundLoop& loop, const ImpulseSettings& settings,
                                   Warnings& warnings, const Progress& progress = {});

/// From both outputs at once to each input, with the time between the inputs kept.
ImpulseResponses measureBothInputs(const SoundLoop& loop, const ImpulseSettings& settings,
                                   Warnings& warnings, const Progress& progress = {});

/// From 20 Hz to 20 kHz, averaged in power as the equaliser does.
PerEar<Curve> meanGainsDb(std::span<const ImpulseResponses> measurements);

/// As many as `readHeadphones` takes from one file.
inline constexpr int kMostSeatings = 32;

/// A WAV file with left and right of each measurement in turn. Their rates must be the same.
void writeResponses(std::span<const ImpulseResponses> measurements, const Path& file);

}  // namespace pinna
