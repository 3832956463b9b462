#include "core/render/air_filters.h"

#include <algorithm>

#include "core/base/units.h"
#include "core/signal/minimum_phase.h"

namespace pinna {
namespace {

constexpr std::size_t kAirTaps = 64;
// Row n is for 2 ^ (n / 4) − 1 metres, so the last is for 65 km.
constexpr double kAirRowsPerDoubling = 4.0;
constexpr std::size_t kAirRows = 65;
/// Deeper than this, a short filter would spend its taps on what nobody hears.
constexpr double kDeepestAbsorptionDb = 70.0;

}  // namespace

ConvolverPlan AirFilters::planFor(const AudioFormat& format) {
    return {kAirTaps, format.blockFrames(), ConvolverPlan::Method::Direct};
}

AirFilters::AirFilters(const Air& air, const AudioFormat& format) : air_(air) {
    ConvolverPlan plan = planFor(format);
    MinimumPhase minimumPhase(8 * kAirTaps);
    std::vector<double> lossesDbPerM(minimumPhase.bins());
    for (std::size_t bin = 0; bin < lossesDbPerM.size(); ++bin) {
        lossesDbPerM[bin] =
            air.absorptionDbPerM(0.5 * format.sampleRate * bin / (lossesDbPerM.size() - 1));
    }
    std::vector<float> power(lossesDbPerM.size()), taps(kAirTaps);
    for (std::size_t row = 0; row < kAirRows; ++row) {
        const double distanceM = std::exp2(row / kAirRowsPerDoubling) - 1.0;
        std::ranges::transform(lossesDbPerM, power.begin(), [&](double lossDbPerM) {
            return square(gainFromDb(-std::min(lossDbPerM * distanceM, kDeepestAbsorptionDb)));
        });
        shorten(minimumPhase.fromPower(power), taps);
        plan.appendForm(taps, forms_);
    }
}

AirFilters::Blend AirFilters::at(double distanceM) const noexcept {
    const float place =
        std::min(kAirRowsPerDoubling * std::log2(distanceM + 1.0), kAirRows - 1.001);
    const std::size_t row = place;
    return {{&forms_[row * kAirTaps], &forms_[(row + 1) * kAirTaps]},
            {row + 1 - place, place - row}};
}

}  // namespace pinna
