#include "core/hrtf/cues.h"

#include <algorithm>
#include <bit>

#include "core/base/units.h"
#include "core/signal/parabola.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr double kItdCornerHz = 1500.0;
constexpr double kLongestItdS = 0.0011;

}  // namespace

ItdMeter::ItdMeter(std::size_t taps, double sampleRate)
    : sampleRate_(sampleRate),
      fft_(std::bit_ceil(taps + static_cast<std::size_t>(0.005 * sampleRate))),
      left_(fft_.bins().size()) {
    for (std::size_t i = 0; i < left_.size(); ++i) {
        const double frequency = i * sampleRate / fft_.size();
        lowPassPower_.push_back(1.0 / (1.0 + std::pow(frequency / kItdCornerHz, 8)));
    }
}

double ItdMeter::itdS(std::span<const float> left, std::span<const float> right, double extraS) {
    std::ranges::copy(fft_.forward(left), left_.begin());
    const std::span<Complex> cross = fft_.forward(right);
    for (std::size_t i = 0; i < cross.size(); ++i) {
        cross[i] *= std::conj(left_[i]) * lowPassPower_[i];
    }
    const std::span<const float> correlation = fft_.inverse();
    const auto at = [&](long lag) -> double { return correlation[lag & (fft_.size() - 1)]; };

    const long centre = std::lround(-extraS * sampleRate_);
    const long reach = std::lround(kLongestItdS * sampleRate_);
    long best = centre;
    for (long lag = centre - reach; lag <= centre + reach; ++lag) {
        if (at(lag) > at(best)) best = lag;
    }
    const double vertex = stepsToLowest(-at(best - 1), -at(best), -at(best + 1), 0.5);
    return (best + vertex) / sampleRate_ + extraS;
}

double ildDb(std::span<const float> left, std::span<const float> right) {
    return dbFromPower(energyOf(left)) - dbFromPower(energyOf(right));
}

}  // namespace pinna
