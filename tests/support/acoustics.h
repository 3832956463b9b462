#pragma once

#include <span>
#include <vector>

#include "core/base/error.h"

/// Measurements by their plain definitions, written apart from the product's own.
namespace pinna::test {

using Samples = std::vector<float>;

struct Stereo {
    Samples left;
    Samples right;
    double sampleRate = 48'000.0;

    void append(std::span<const float> interleaved);
    Stereo between(double fromS, double toS) const;
    static Stereo read(const Path& file);
};

Samples randomSamples(std::size_t count, unsigned seed = 1);
Samples sine(double frequencyHz, double seconds, double sampleRate, double amplitude = 0.25);
void writeWav(const Path& file, const Samples& interleaved, double sampleRate, int channels = 1);

/// As long as `signal`.
Samples convolved(const Samples& signal, const Samples& taps);
double largestDifference(std::span<const float> a, std::span<const float> b);
double levelDb(const Samples& signal);
/// With the K-weighting of ITU-R BS.1770, for sound at 48 kHz.
double loudnessDb(const Stereo& sound);
/// The largest second difference, which a click raises far above that of a low tone.
double largestKink(const Samples& signal);

double gainDbAt(std::span<const float> response, double frequencyHz, double sampleRate);
/// The gain of a response in third octaves from 200 Hz to 16 kHz.
std::vector<double> thirdOctavesDb(std::span<const float> response, double sampleRate);
/// The peak of the cross-correlation after a fourth-order low-pass at 1.5 kHz; left leads if > 0.
double itdUs(const Stereo& sound);
double levelDifferenceDb(const Stereo& sound);
/// The share of the energy that lies further than `halfWidthHz` from `centreHz`.
double energyOutsideDb(const Samples& signal, double centreHz, double halfWidthHz,
                       double sampleRate);

}  // namespace pinna::test
