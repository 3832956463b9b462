#pragma once

#include <complex>
#include <span>
#include <vector>

namespace pinna {

/// Values over frequency or time, ready to plot.
struct Curve {
    std::vector<double> x;
    std::vector<double> y;
};

/// Values over a grid, row by row: x changes fastest.
struct Surface {
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> values;
};

/// `count` frequencies at equal ratios, both ends included.
std::vector<double> logFrequencies(double lowestHz, double highestHz, int count);

/// The transfer function of a FIR filter at one frequency, in cycles per sample.
std::complex<double> responseAt(std::span<const float> taps, double cyclesPerSample);

/// The magnitude in dB at the given frequencies, up to half the sample rate.
Curve magnitudeDb(std::span<const float> taps, double sampleRate,
                  std::span<const double> frequenciesHz);

/// The taps against time in ms from `originS`.
Curve waveform(std::span<const float> taps, double sampleRate, double originS);
/// The group delay in ms, and the unwrapped phase in degrees, both counted from `originS`.
/// The delay is a mean over a sixth of an octave, weighted by power, so that notches do not swamp
/// it.
Curve groupDelayMs(std::span<const float> taps, double sampleRate,
                   std::span<const double> frequenciesHz, double originS);
Curve phaseDeg(std::span<const float> taps, double sampleRate,
               std::span<const double> frequenciesHz, double originS);

/// Straight between the points of a curve whose x rises, and level beyond its ends.
double valueAt(const Curve& curve, double x);

double energyOf(std::span<const float> samples);
float peakOf(std::span<const float> samples);

/// The first sample that reaches the given share of the peak.
std::size_t onsetOf(std::span<const float> response, float shareOfPeak);

}  // namespace pinna
