#include "core/hrtf/coverage.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "core/base/statistics.h"
#include "core/geometry/direction.h"

namespace pinna {
namespace {

Shell shellFrom(const HrtfSet& set, std::span<const std::size_t> members) {
    Shell shell;
    std::vector<double> distancesM;
    std::set<std::array<long, 3>> seen;
    for (const std::size_t m : members) {
        const Vec3& v = set.measurements[m].direction;
        const Vec3 cell = v * 9973.0;  // A hundredth of a degree, and no round angle on an edge.
        if (!seen.insert({std::lround(cell.x), std::lround(cell.y), std::lround(cell.z)}).second) {
            continue;
        }
        shell.measurements.push_back(m);
        shell.directions.push_back(v);
        distancesM.push_back(set.measurements[m].distanceM);
    }
    shell.distanceM = median(distancesM);
    return shell;
}

std::vector<std::size_t> allMeasurements(const HrtfSet& set) {
    std::vector<std::size_t> all(set.measurements.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

double usualSpacingRad(std::span<const Vec3> directions) {
    std::vector<double> spacings;
    for (std::size_t i = 0; i < directions.size(); i += directions.size() / 60 + 1) {
        double cosine = -1.0;
        for (std::size_t j = 0; j < directions.size(); ++j) {
            if (j != i) cosine = std::max(cosine, dot(directions[i], directions[j]));
        }
        spacings.push_back(std::acos(std::min(cosine, 1.0)));
    }
    return median(spacings);
}

}  // namespace

Shell distinctDirections(const HrtfSet& set) {
    return shellFrom(set, allMeasurements(set));
}

std::vector<Shell> shellsOf(const HrtfSet& set) {
    const Shell whole = distinctDirections(set);
    if (4 * whole.directions.size() > 3 * set.measurements.size()) return {whole};

    std::vector<std::size_t> order = allMeasurements(set);
    const auto distanceOf = [&](std::size_t m) { return set.measurements[m].distanceM; };
    std::ranges::stable_sort(order, {}, distanceOf);
    std::vector<Shell> shells;
    for (auto first = order.begin(); first != order.end();) {
        const double limitM = 1.02 * distanceOf(*first) + 0.002;
        const auto last = std::ranges::upper_bound(first, order.end(), limitM, {}, distanceOf);
        Shell shell = shellFrom(set, std::span(first, last));
        if (10 * shell.directions.size() >= whole.directions.size()) shells.push_back(shell);
        first = last;
    }
    if (shells.empty()) return {whole};
    return shells;
}

std::vector<Vec3> gapsBetween(std::span<const Vec3> measured) {
    const double reachRad = std::clamp(0.9 * usualSpacingRad(measured), radians(18), radians(60));
    std::vector<Vec3> probes = evenDirections(kGapProbes - 2);
    probes.insert(probes.end(), {kUp, -kUp});
    std::erase_if(probes, [&](const Vec3& probe) {
        return angleBetween(probe, measured[nearestDirection(measured, probe)]) < reachRad;
    });
    return probes;
}

std::size_t nearestDirection(std::span<const Vec3> directions, const Vec3& wanted) {
    return std::ranges::max_element(directions, {}, [&](const Vec3& v) { return dot(v, wanted); }) -
           directions.begin();
}

}  // namespace pinna
