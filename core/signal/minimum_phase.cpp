#include "core/signal/minimum_phase.h"

#include <algorithm>

#include "core/base/units.h"

namespace pinna {

std::span<const float> MinimumPhase::fromPower(std::span<const float> power) {
    const float floor = std::max(std::ranges::max(power) * 1e-9F, 1e-30F);
    std::ranges::transform(power, fft_.bins().begin(),
                           [&](float value) { return 0.5F * std::log(std::max(value, floor)); });

    // Folding the cepstrum onto positive time moves every zero inside the unit circle.
    const std::span<float> cepstrum = fft_.inverse();
    const std::size_t half = cepstrum.size() / 2;
    for (std::size_t n = 1; n < half; ++n) cepstrum[n] *= 2.0F;
    std::ranges::fill(cepstrum.subspan(half + 1), 0.0F);

    const std::span<Complex> spectrum = fft_.forward();
    for (std::size_t i = 0; i < spectrum.size(); ++i) {
        spectrum[i] = std::polar(std::sqrt(power[i]), spectrum[i].imag());
    }
    return fft_.inverse();
}

void shorten(std::span<const float> response, std::span<float> out) {
    const std::size_t kept = std::min(response.size(), out.size());
    std::fill(std::copy_n(response.begin(), kept, out.begin()), out.end(), 0.0F);
    if (kept == response.size()) return;
    const std::size_t fade = kept / 4;
    for (std::size_t n = 0; n < fade; ++n) {
        out[kept - 1 - n] *= square(std::sin(kPi / 2.0 * (n + 1.0) / (fade + 1.0)));
    }
}

}  // namespace pinna
