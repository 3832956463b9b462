#pragma once

#include <memory>
#include <vector>

#include "core/render/signal_stream.h"

/// The streams that need no disk.
namespace pinna::streams {

using Clip = std::shared_ptr<const std::vector<float>>;

std::unique_ptr<SignalStream> clip(Clip samples, bool loop);
/// Silence where the sound card has no such channel.
std::unique_ptr<SignalStream> live(int channel);

// Test signals, at −20 dB RMS while they sound. Noises of different seeds are uncorrelated.
std::unique_ptr<SignalStream> tone(double frequencyHz, double sampleRate);
std::unique_ptr<SignalStream> whiteNoise(int seed);
std::unique_ptr<SignalStream> pinkNoise(int seed);
std::unique_ptr<SignalStream> noiseBursts(int seed, double sampleRate);

}  // namespace pinna::streams
