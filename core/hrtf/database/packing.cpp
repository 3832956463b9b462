#include "core/hrtf/database/packing.h"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/signal/spectrum.h"
#include "core/signal/third_octaves.h"
#include "firmware/dsp/renderer.h"

namespace pinna {
namespace {

constexpr double kBoardRate = RENDERER_RATE_HZ;
constexpr std::size_t kMostDirectionsChecked = 3000;

/// Compares pairs with one measurement after another.
class ErrorMeter {
public:
    ErrorMeter(const HrtfSet& set, const PackSettings& settings)
        : set_(set),
          headSize_(settings.headSize),
          measuredBands_(set.taps, set.sampleRate),
          bands_(settings.taps, kBoardRate),
          measuredItd_(set.taps, set.sampleRate),
          itd_(settings.taps, kBoardRate) {}

    void select(std::size_t m, double gainDb) {
        const auto& [direction, distanceM, delayS] = set_.measurements[m];
        direction_ = direction;
        for (const Ear ear : kEars) {
            wantedDb_[ear] = measuredBands_.levelsDb(set_.response(m, ear));
            for (double& level : wantedDb_[ear]) level += gainDb;
        }
        wantedItdS_ =
            headSize_ * measuredItd_.itdS(set_.response(m, kLeftEar), set_.response(m, kRightEar),
                                          delayS[kRightEar] - delayS[kLeftEar]);
    }

    void add(const FilterPair& pair, PackErrors& errors) {
        double spectrumDb = 0.0;
        for (const Ear ear : kEars) {
            std::vector<double> levels = bands_.levelsDb(pair.taps[ear]);
            levels.resize(wantedDb_[ear].size());
            std::ranges::transform(levels, wantedDb_[ear], levels.begin(), std::minus());
            spectrumDb += rms(levels) / 2.0;
        }
        errors.directions.push_back(direction_);
        errors.spectrumDb.push_back(spectrumDb);
        errors.itdS.push_back(std::abs(
            itd_.itdS(pair.taps[kLeftEar], pair.taps[kRightEar], pair.itdS) - wantedItdS_));
    }

private:
    const HrtfSet& set_;
    double headSize_;
    ThirdOctaves measuredBands_;
    ThirdOctaves bands_;
    ItdMeter measuredItd_;
    ItdMeter itd_;
    Vec3 direction_;
    PerEar<std::vector<double>> wantedDb_;
    double wantedItdS_ = 0.0;
};

void warnOfLosses(const HrtfSet& set, std::span<const FilterPair> pairs, Warnings& warnings) {
    const auto clipped = std::ranges::count_if(pairs, [](const FilterPair& pair) {
        return std::max(peakOf(pair.taps[kLeftEar]), peakOf(pair.taps[kRightEar])) >=
               1 << (15 - DATABASE_TAP_BITS);
    });
    if (clipped > 0)
        warn(warnings, set.file,
             fmt::format("{} directions have taps beyond Q3.13, which were clipped", clipped));
    if (holdsRoomResponses(set))
        warn(warnings, set.file,
             "holds room responses, of which the database keeps the direct sound only");
    if (shellsOf(set).size() > 1)
        warn(warnings, set.file, "has several distances, of which the database keeps the farthest");
}

}  // namespace

Packed pack(const HrtfSet& set, const PackSettings& settings, Warnings& warnings,
            const Progress& progress) {
    const auto filters = std::make_shared<HrtfFilters>(
        set, FilterFormat{kBoardRate, settings.taps, settings.recipe}, progress.part(0.0, 0.7));
    const auto pairAt = [&](const Vec3& direction) {
        return withHeadSize(filters->at(direction * filters->farthestM()), settings.headSize);
    };

    const RingGrid grid =
        settings.paperGrid ? RingGrid::ofThePaper() : RingGrid::even(settings.stepDeg);
    std::vector<FilterPair> pairs;
    for (const Vec3& direction : grid.directions()) pairs.push_back(pairAt(direction));
    warnOfLosses(set, pairs, warnings);
    Packed packed{Database(grid, pairs, kBoardRate, set.attributes), filters};

    const Shell shell = shellsOf(set).back();
    ErrorMeter meter(set, settings);
    for (std::size_t i = 0; i < shell.directions.size();
         i += shell.directions.size() / kMostDirectionsChecked + 1) {
        progress.report(0.7 + 0.3 * i / shell.directions.size());
        meter.select(shell.measurements[i], dbFromGain(filters->gainAt(shell.distanceM)));
        meter.add(quantised(pairAt(shell.directions[i]), kBoardRate), packed.beforeGrid);
        meter.add(interpolate(packed.database, shell.directions[i]), packed.fromDatabase);
    }
    return packed;
}

FilterPair interpolate(const Database& database, const Vec3& direction) {
    const std::vector<int> counts = database.grid().counts;
    const double height = (elevationOf(direction) / kPi + 0.5) * (counts.size() - 1);
    const int below = std::min<int>(height, counts.size() - 2);

    FilterPair sum;
    sum.taps.fill(std::vector<float>(database.header().taps));
    for (const int ring : {below, below + 1}) {
        const int first = std::reduce(counts.begin(), counts.begin() + ring);
        const double around = (azimuthOf(direction) / (2.0 * kPi) + 1.0) * counts[ring];
        for (const int step : {static_cast<int>(around), static_cast<int>(around) + 1}) {
            const double weight = (1.0 - std::abs(height - ring)) * (1.0 - std::abs(around - step));
            const FilterPair corner = database.pair(first + step % counts[ring]);
            sum.itdS += weight * corner.itdS;
            for (const Ear ear : kEars) {
                for (std::size_t k = 0; k < sum.taps[ear].size(); ++k)
                    sum.taps[ear][k] += weight * corner.taps[ear][k];
            }
        }
    }
    return sum;
}

}  // namespace pinna
