#include "core/signal/spectrum.h"
#include <utility>

#include <algorithm>

#include "core/base/units.h"

namespace pinna {

std::vector<double> logFrequencies(double lowestHz, double highestHz, int count) {
    std::vector<double> frequencies(count);
    for (int i = 0; i < count; ++i) {
        frequencies[i] = lowestHz * std::pow(highestHz / lowestHz, i / (count - 1.0));
    }
    return frequencies;
}

std::complex<double> responseAt(std::span<const float> taps, double cyclesPerSample) {
    // Clenshaw's recurrence: one real multiplication a tap.
    const std::complex<double> turn = std::polar(1.0, 2.0 * kPi * cyclesPerSample);
    double last = 0.0;
    double beforeLast = 0.0;
    for (std::size_t k = taps.size(); k-- > 0;) {
        beforeLast = std::exchange(last, taps[k] + 2.0 * turn.real() * last - beforeLast);
    }
    return last - turn * beforeLast;
}

Curve magnitudeDb(std::span<const float> taps, double sampleRate,
                  std::span<const double> frequenciesHz) {
    Curve curve;
    for (const double frequency : frequenciesHz) {
        if (frequency > sampleRate / 2.0) break;
        curve.x.push_back(frequency);
        curve.y.push_back(dbFromPower(std::norm(responseAt(taps, frequency / sampleRate))));
    }
    return curve;
}

double energyOf(std::span<const float> samples) {
    double energy = 0.0;
    for (const float sample : samples) energy += square(sample);
    return energy;
}

float peakOf(std::span<const float> samples) {
    float peak = 0.0F;
    for (const float sample : samples) peak = std::max(peak, std::abs(sample));
    return peak;
}

std::size_t onsetOf(std::span<const float> response, float shareOfPeak) {
    const float threshold = shareOfPeak * peakOf(response);
    return std::ranges::find_if(response, [&](float x) { return std::abs(x) >= threshold; }) -
           response.begin();
}

}  // namespace pinna
