#include "core/signal/biquad.h"

#include <complex>

#include "core/base/units.h"

namespace pinna {

double Biquad::gainDb(double cyclesPerSample) const {
    const auto z = std::polar(1.0, -2.0 * kPi * cyclesPerSample);
    return dbFromPower(std::norm(b0 + z * (b1 + z * b2)) / std::norm(1.0 + z * (a1 + z * a2)));
}

// Each shape is a ratio of two quadratics in s, which the bilinear transform takes to z.
Biquad EqBand::biquad(double sampleRate) const {
    struct Quadratic {
        double s2, s1, s0;
    };
    const double a = gainFromDb(gainDb / 2.0);
    const double shelf = std::sqrt(a) / q;
    Quadratic top{1.0, 0.0, 1.0};
    Quadratic bottom{1.0, 1.0 / q, 1.0};
    switch (shape) {
        case Shape::Peak: top.s1 = a / q, bottom.s1 /= a; break;
        case Shape::LowShelf: top = {a, a * shelf, a * a}, bottom = {a, shelf, 1.0}; break;
        case Shape::HighShelf: top = {a * a, a * shelf, a}, bottom = {1.0, shelf, a}; break;
        case Shape::LowPass: top.s2 = 0.0; break;
        case Shape::HighPass: top.s0 = 0.0; break;
        case Shape::Notch: break;
    }
    const double k = std::tan(kPi * std::min(frequencyHz / sampleRate, 0.499));
    const auto inZ = [k](const Quadratic& p) {
        return Quadratic{p.s2 + p.s1 * k + p.s0 * k * k, 2.0 * (p.s0 * k * k - p.s2),
                         p.s2 - p.s1 * k + p.s0 * k * k};
    };
    const auto [b0, b1, b2] = inZ(top);
    const auto [a0, a1, a2] = inZ(bottom);
    return {b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0};
}

double gainDbOf(std::span<const EqBand> bands, double frequencyHz, double sampleRate) {
    double sum = 0.0;
    for (const EqBand& band : bands)
        sum += band.biquad(sampleRate).gainDb(frequencyHz / sampleRate);
    return sum;
}

}  // namespace pinna
