#include "core/hrtf/separation.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/signal/resampler.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

std::size_t cepstrumSize(const HrtfSet& set, const FilterFormat& format) {
    const auto length = static_cast<std::size_t>(set.taps * format.sampleRate / set.sampleRate);
    return std::bit_ceil(std::max<std::size_t>(1024, 3 * std::max(length, format.taps)));
}

}  // namespace

Separator::Separator(const HrtfSet& set, const FilterFormat& format)
    : set_(set),
      format_(format),
      isRoom_(holdsRoomResponses(set)),
      analysis_(std::bit_ceil(std::max<std::size_t>(1024, 8 * set.taps))),
      minimumPhase_(cepstrumSize(set, format)),
      measuredItd_(set.taps, set.sampleRate),
      filterItd_(format.taps, format.sampleRate),
      measuredPower_(analysis_.bins().size()),
      power_(minimumPhase_.bins()) {}

FilterPair Separator::separate(std::size_t measurement) {
    if (format_.recipe == Recipe::Paper) return separateAsInThePaper(measurement);
    FilterPair pair;
    for (const Ear ear : kEars) {
        pair.taps[ear].resize(format_.taps);
        if (isRoom_) {
            cutAtOnset(set_.response(measurement, ear), pair.taps[ear]);
        } else {
            makeMinimumPhase(set_.response(measurement, ear), pair.taps[ear]);
        }
    }
    const auto& delayS = set_.measurements[measurement].delayS;
    pair.itdS = measuredItd_.itdS(set_.response(measurement, kLeftEar),
                                  set_.response(measurement, kRightEar),
                                  delayS[kRightEar] - delayS[kLeftEar]) -
                filterItd_.itdS(pair.taps[kLeftEar], pair.taps[kRightEar]);
    return pair;
}

FilterPair Separator::separateAsInThePaper(std::size_t measurement) const {
    FilterPair pair;
    for (const Ear ear : kEars) {
        std::vector<float>& taps = pair.taps[ear];
        taps =
            resampledResponse(set_.response(measurement, ear), set_.sampleRate, format_.sampleRate);
        const std::size_t onset = onsetOf(taps, 0.05F);
        taps.erase(taps.begin(), taps.begin() + onset);
        taps.resize(format_.taps);
        const float excess = (std::reduce(taps.begin(), taps.end()) - 1.0F) / taps.size();
        for (float& tap : taps) tap -= excess;

        const double delay =
            onset + std::round(set_.measurements[measurement].delayS[ear] * format_.sampleRate);
        pair.itdS += (ear == kLeftEar ? -delay : delay) / format_.sampleRate;
    }
    return pair;
}

/// Minimum phase needs only the magnitude, so reading that at other frequencies changes the rate.
void Separator::makeMinimumPhase(std::span<const float> response, std::span<float> out) {
    std::ranges::transform(analysis_.forward(response), measuredPower_.begin(),
                           [](Complex c) { return c.real() * c.real() + c.imag() * c.imag(); });

    // Above the measured band the level falls 48 dB an octave: a cliff would ring through all taps.
    const std::size_t last = measuredPower_.size() - 1;
    const auto top = std::span(measuredPower_).last(last / 16);
    const float heldPower = std::reduce(top.begin(), top.end()) / top.size();

    const double step = format_.sampleRate / set_.sampleRate * last / (power_.size() - 1);
    for (std::size_t i = 0; i < power_.size(); ++i) {
        const auto below = static_cast<std::size_t>(i * step);
        const float share = i * step - below;
        power_[i] = below >= last ? heldPower * std::pow(last / (i * step), 16)
                                  : (1.0F - share) * measuredPower_[below] +
                                        share * measuredPower_[below + 1];
    }
    // What is too low for the taps to resolve is held level. Measurements roll off there with their
    // loudspeaker, and cutting that long tail would bend the octaves above it.
    const double lowestHz = std::min(200.0, 0.6 * format_.sampleRate / format_.taps);
    const auto lowest =
        static_cast<std::size_t>(2.0 * lowestHz / format_.sampleRate * (power_.size() - 1));
    std::fill_n(power_.begin(), lowest, power_[lowest]);
    shorten(minimumPhase_.fromPower(power_), out);
}

void Separator::cutAtOnset(std::span<const float> response, std::span<float> out) const {
    constexpr std::size_t kLeadIn = 8;
    const std::vector<float> converted =
        resampledResponse(response, set_.sampleRate, format_.sampleRate);
    const std::size_t onset = onsetOf(converted, 0.1F);
    shorten(std::span(converted).subspan(onset - std::min(onset, kLeadIn)), out);
}

}  // namespace pinna
