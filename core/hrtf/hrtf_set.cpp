#include "core/hrtf/hrtf_set.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/hrtf/cues.h"
#include "core/hrtf/set_limits.h"
#include "core/signal/fractional_delay.h"
#include "core/signal/spectrum.h"

namespace pinna {

void requireUsable(const HrtfSet& set) {
    const auto require = [&](bool holds, const std::string& cause) {
        if (!holds) throw FileError(set.file, cause);
    };
    require(!set.measurements.empty() && set.taps > 0, "holds no responses");
    requireUsableFormat(set.file, set.sampleRate, set.taps);
    require(std::ranges::all_of(set.samples, [](float x) { return std::abs(x) < 1e12F; }),
            "holds samples that are not finite or absurdly large; it is probably damaged");
    require(peakOf(set.samples) > 1e-12F, "holds only silence");
    for (const HrtfSet::Measurement& measurement : set.measurements) {
        require(isFinite(measurement.direction) && std::isfinite(measurement.distanceM),
                "holds a source position that is not finite");
        require(measurement.distanceM <= kFarthestMeasurementM,
                "holds a source farther than 100 km");
        require(std::abs(measurement.delayS[kLeftEar] - measurement.delayS[kRightEar]) < 0.02 &&
                    std::abs(measurement.delayS[kLeftEar]) <= kLongestHrirS,
                "holds delays (Data.Delay) that no pair of ears can have");
    }
}

double sideAgreement(const HrtfSet& set) {
    double product = 0.0;
    double levelSquares = 1e-9;
    double sideSquares = 0.1;
    for (std::size_t m = 0; m < set.measurements.size(); ++m) {
        const double levelDb = ildDb(set.response(m, kLeftEar), set.response(m, kRightEar));
        const double side = set.measurements[m].direction.y;
        if (std::abs(levelDb) > 100.0) continue;  // One ear is silent.
        product += levelDb * side;
        levelSquares += square(levelDb);
        sideSquares += square(side);
    }
    return product / std::sqrt(levelSquares * sideSquares);
}

HrtfSet mirrored(HrtfSet set) {
    for (HrtfSet::Measurement& measurement : set.measurements) measurement.direction.y *= -1.0;
    std::string& history = set.attributes["History"];
    history.append(history.empty() ? "" : "\n").append("Pinna: left and right positions exchanged");
    return set;
}

HrtfSet withDelaysInside(const HrtfSet& set) {
    double earliestS = HUGE_VAL;
    double latestS = -HUGE_VAL;
    for (const HrtfSet::Measurement& measurement : set.measurements) {
        earliestS = std::min(earliestS, std::ranges::min(measurement.delayS));
        latestS = std::max(latestS, std::ranges::max(measurement.delayS));
    }
    if (latestS - earliestS > 0.1)
        throw FileError(set.file, "its delays (Data.Delay) differ by more than 0.1 s");
    HrtfSet result = set;
    for (HrtfSet::Measurement& measurement : result.measurements) measurement.delayS = {};
    if (latestS == earliestS) return result;

    result.taps +=
        static_cast<std::size_t>((latestS - earliestS) * set.sampleRate) + 2 * kSincReach;
    requireFewValues(set.file, 2.0 * result.taps * set.measurements.size(),
                     "with its delays it would hold");
    result.samples.assign(2 * result.taps * set.measurements.size(), 0.0F);
    for (std::size_t m = 0; m < set.measurements.size(); ++m) {
        for (const Ear ear : kEars) {
            const double delay = (set.measurements[m].delayS[ear] - earliestS) * set.sampleRate;
            addDelayed(set.response(m, ear), kSincReach + delay, result.response(m, ear));
        }
    }
    return result;
}

bool holdsRoomResponses(const HrtfSet& set) {
    // A head and torso have stopped ringing long before this.
    const auto direct = static_cast<std::size_t>(0.015 * set.sampleRate);
    constexpr double kLateShareOfRoom = 0.01;

    std::vector<double> lateShares;
    const std::size_t stride = set.measurements.size() / 50 + 1;
    for (std::size_t m = 0; m < set.measurements.size(); m += stride) {
        const auto response = set.response(m, kLeftEar);
        const std::size_t late = std::min(set.taps, onsetOf(response, 0.2F) + direct);
        lateShares.push_back(energyOf(response.subspan(late)) / (energyOf(response) + 1e-30));
    }
    return median(lateShares) > kLateShareOfRoom;
}

}  // namespace pinna
