#include "core/signal/spectrum.h"

#include <algorithm>
#include <utility>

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

namespace {

template <typename Value>
Curve overFrequency(std::span<const double> frequenciesHz, double sampleRate, Value valueAtCycles) {
    Curve curve;
    for (const double frequency : frequenciesHz) {
        if (frequency > sampleRate / 2.0) break;
        curve.x.push_back(frequency);
        curve.y.push_back(valueAtCycles(frequency / sampleRate));
    }
    return curve;
}

}  // namespace

Curve magnitudeDb(std::span<const float> taps, double sampleRate,
                  std::span<const double> frequenciesHz) {
    return overFrequency(frequenciesHz, sampleRate, [&](double cycles) {
        return dbFromPower(std::norm(responseAt(taps, cycles)));
    });
}

Curve waveform(std::span<const float> taps, double sampleRate, double originS) {
    Curve curve{.y = {taps.begin(), taps.end()}};
    for (std::size_t n = 0; n < taps.size(); ++n)
        curve.x.push_back(1e3 * (n / sampleRate - originS));
    return curve;
}

Curve groupDelayMs(std::span<const float> taps, double sampleRate,
                   std::span<const double> frequenciesHz, double originS) {
    std::vector<float> ramped(taps.size());
    for (std::size_t n = 0; n < taps.size(); ++n) ramped[n] = n * taps[n];
    return overFrequency(frequenciesHz, sampleRate, [&](double cycles) {
        double moment = 0.0;
        double power = 1e-30;
        for (int step = -4; step <= 4; ++step) {
            const double near = cycles * std::exp2(step / 48.0);
            const std::complex<double> response = responseAt(taps, near);
            moment += (responseAt(ramped, near) * std::conj(response)).real();
            power += std::norm(response);
        }
        return 1e3 * (moment / power / sampleRate - originS);
    });
}

Curve phaseDeg(std::span<const float> taps, double sampleRate,
               std::span<const double> frequenciesHz, double originS) {
    return overFrequency(frequenciesHz, sampleRate, [&, phaseRad = 0.0](double cycles) mutable {
        phaseRad += wrapped(std::arg(responseAt(taps, cycles)) +
                            2.0 * kPi * cycles * sampleRate * originS - phaseRad);
        return degrees(phaseRad);
    });
}

double valueAt(const Curve& curve, double x) {
    const std::size_t next = std::ranges::upper_bound(curve.x, x) - curve.x.begin();
    if (next == 0) return curve.y.front();
    if (next == curve.x.size()) return curve.y.back();
    return std::lerp(curve.y[next - 1], curve.y[next],
                     (x - curve.x[next - 1]) / (curve.x[next] - curve.x[next - 1]));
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
