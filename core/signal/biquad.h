#pragma once

#include <span>

namespace pinna {

/// y = b0 x + b1 x₁ + b2 x₂ − a1 y₁ − a2 y₂
struct Biquad {
    double b0 = 1.0, b1 = 0.0, b2 = 0.0, a1 = 0.0, a2 = 0.0;

    double gainDb(double cyclesPerSample) const;
};

/// One band of a parametric equaliser, as Bristow-Johnson's cookbook defines it.
struct EqBand {
    enum class Shape { Peak, LowShelf, HighShelf, LowPass, HighPass, Notch };

    Shape shape = Shape::Peak;
    double frequencyHz = 1000.0;
    double gainDb = 0.0;
    double q = 0.7071;

    Biquad biquad(double sampleRate) const;
};

/// Of all the bands in a row.
double gainDbOf(std::span<const EqBand> bands, double frequencyHz, double sampleRate);

}  // namespace pinna
