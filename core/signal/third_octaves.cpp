#include "core/signal/third_octaves.h"

#include <bit>

#include "core/base/units.h"

namespace pinna {

ThirdOctaves::ThirdOctaves(std::size_t taps, double sampleRate)
    : fft_(std::bit_ceil(std::max(taps, static_cast<std::size_t>(sampleRate / 12.0)))) {
    for (int band = -7; band <= 13; ++band) {
        const double edgeHz = 1000.0 * std::exp2((band - 0.5) / 3.0);
        if (edgeHz < sampleRate / 2.0)
            edges_.push_back(std::lround(edgeHz / sampleRate * fft_.size()));
    }
}

std::vector<double> ThirdOctaves::levelsDb(std::span<const float> response) {
    const std::span<const Complex> bins = fft_.forward(response);
    std::vector<double> levels;
    for (std::size_t band = 1; band < edges_.size(); ++band) {
        double power = 0.0;
        for (long i = edges_[band - 1]; i < edges_[band]; ++i)
            power += square(bins[i].real()) + square(bins[i].imag());
        levels.push_back(dbFromPower(power / (edges_[band] - edges_[band - 1])));
    }
    return levels;
}

}  // namespace pinna
