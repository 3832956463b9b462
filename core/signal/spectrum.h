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

/// `count` frequencies at equal ratios, both ends included.
std::vector<double> logFrequencies(double lowestHz, double highestHz, int count);

/// The transfer function of a FIR filter at one frequency, in cycles per sample.
std::complex<double> responseAt(std::span<const float> taps, double cyclesPerSample);

/// The magnitude in dB at the given frequencies, up to half the sample rate.
Curve magnitudeDb(std::span<const float> taps, double sampleRate,
                  std::span<const double> frequenciesHz);

double energyOf(std::span<const float> samples);
float peakOf(std::span<const float> samples);

/// The first sample that reaches the given share of the peak.
std::size_t onsetOf(std::span<const float> response, float shareOfPeak);

}  // namespace pinna
