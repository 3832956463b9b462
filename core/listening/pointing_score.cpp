#include "core/listening/pointing_score.h"

#include <map>

#include "core/geometry/direction.h"
#include "core/listening/chance.h"

namespace pinna {
namespace {

SetScore scoreOfSet(int set, std::span<const PointingTrial> trials) {
    SetScore score{set, static_cast<int>(trials.size())};
    for (const PointingTrial& trial : trials) {
        score.meanErrorRad += trial.errorRad() / score.trials;
        score.azimuthErrorRad +=
            std::abs(wrapped(azimuthOf(trial.answer) - azimuthOf(trial.source))) / score.trials;
        score.elevationErrorRad +=
            std::abs(elevationOf(trial.answer) - elevationOf(trial.source)) / score.trials;
        if (const std::optional<bool> confusion = trial.isConfusion()) {
            ++score.confusable;
            if (*confusion) ++score.confusions;
        }
    }
    return score;
}

Lead leadOf(std::span<const PointingTrial> best, std::span<const PointingTrial> second,
            std::size_t sets) {
    Lead lead;
    for (const PointingTrial& trial : best) {
        const auto rival = std::ranges::find(second, trial.place, &PointingTrial::place);
        if (rival == second.end()) continue;
        if (trial.errorRad() < rival->errorRad()) ++lead.nearer;
        if (trial.errorRad() > rival->errorRad()) ++lead.farther;
    }
    const double pairs = 0.5 * sets * (sets - 1);
    const double oneSided = chanceOfAtLeast(lead.nearer, lead.nearer + lead.farther);
    lead.pValue = std::min(1.0, 2.0 * pairs * oneSided);
    return lead;
}

}  // namespace

PointingScore scoreOf(std::span<const PointingTrial> answered) {
    std::map<int, std::vector<PointingTrial>> bySet;
    for (const PointingTrial& trial : answered) bySet[trial.set].push_back(trial);
    PointingScore score;
    for (const auto& [set, trials] : bySet) score.ranking.push_back(scoreOfSet(set, trials));
    std::ranges::stable_sort(score.ranking, {}, &SetScore::meanErrorRad);
    if (bySet.size() > 1)
        score.lead = leadOf(bySet[score.ranking[0].set], bySet[score.ranking[1].set], bySet.size());
    return score;
}

}  // namespace pinna
