#include "core/hrtf/health.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/loudness.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

using enum Finding::Grade;

constexpr double kClearAgreement = 0.3;

template <typename Test>
std::size_t countResponses(const HrtfSet& set, Test test) {
    std::size_t count = 0;
    for (std::size_t m = 0; m < set.measurements.size(); ++m)
        count += test(set.response(m, kLeftEar)) + test(set.response(m, kRightEar));
    return count;
}

Finding checkCoverage(const HrtfSet& set) {
    const std::vector<Vec3> directions = distinctDirections(set).directions;
    const auto [lowest, highest] = std::ranges::minmax(directions, {}, &Vec3::z);
    const double gapShare = static_cast<double>(gapsBetween(directions).size()) / kGapProbes;
    if (gapShare > 0.0) {
        return {
            "coverage", Remark,
            fmt::format("elevations run from {}° to {}°; the {:.0f} % of the sphere in gaps is "
                        "made up from its edges",
                        std::lround(degrees(elevationOf(lowest))),
                        std::lround(degrees(elevationOf(highest))), std::ceil(100.0 * gapShare))};
    }
    if (directions.size() < 50)
        return {"coverage", Remark,
                fmt::format("only {} directions, with wide gaps between", directions.size())};
    return {"coverage", Good, "the whole sphere"};
}

Finding checkDuplicates(const HrtfSet& set) {
    std::size_t unused = set.measurements.size();
    for (const Shell& shell : shellsOf(set)) unused -= shell.measurements.size();
    if (unused == 0) return {"duplicates", Good, "none"};
    return {"duplicates", Remark,
            fmt::format("{} measurements are duplicates of a direction; the first of each is used",
                        unused)};
}

/// Clipping shows as one response that reaches the peak of the whole set several times.
Finding checkClipping(const HrtfSet& set) {
    const float top = 0.99999F * peakOf(set.samples);
    const std::size_t clipped = countResponses(set, [&](auto response) {
        return std::ranges::count_if(response, [&](float x) { return std::abs(x) >= top; }) >= 2;
    });
    if (clipped == 0) return {"clipping", Good, "none"};
    return {"clipping", Fault, fmt::format("{} responses look clipped", clipped)};
}

Finding checkSilence(const HrtfSet& set) {
    const float floor = 1e-4F * peakOf(set.samples);
    const std::size_t silent =
        countResponses(set, [&](auto response) { return peakOf(response) < floor; });
    if (silent == 0) return {"silence", Good, "none"};
    return {"silence", Fault,
            fmt::format("{} responses are silent, and sound fades towards them", silent)};
}

Finding checkRoom(const HrtfSet& set) {
    if (!holdsRoomResponses(set)) return {"reverberation", Good, "none"};
    return {"reverberation", Remark,
            fmt::format("these are room responses of {:.2f} s; only quality high keeps the room",
                        set.taps / set.sampleRate)};
}

Finding checkLevel(const HrtfSet& set) {
    std::vector<double> powers;
    for (std::size_t m = 0; m < set.measurements.size(); m += set.measurements.size() / 60 + 1) {
        for (const Ear ear : kEars)
            powers.push_back(loudnessPowerGain(set.response(m, ear), set.sampleRate));
    }
    const double levelDb = dbFromPower(mean(powers));
    return {"level", std::abs(levelDb) > 15.0 ? Remark : Good,
            fmt::format(
                "{:+.0f} dB as stored, with a peak of {:.2g}; Pinna plays all sets equally loud",
                levelDb, peakOf(set.samples))};
}

Finding checkMysofa(const HrtfSet& set) {
    if (set.mysofaObjection.empty())
        return {"libmysofa", Good, "programs built on it accept this file"};
    return {"libmysofa", Remark,
            "programs built on libmysofa cannot use this file (" + set.mysofaObjection +
                "); convert it for them"};
}

Finding checkSides(const HrtfSet& set) {
    if (looksMirrored(set))
        return {"sides", Fault,
                "left and right look mirrored: a source on the left is louder in the right ear"};
    if (sideAgreement(set) > kClearAgreement)
        return {"sides", Good, "the nearer ear is the louder"};
    return {"sides", Remark, "the responses do not show which side is which"};
}

}  // namespace

bool looksMirrored(const HrtfSet& set) {
    return sideAgreement(set) < -kClearAgreement;
}

void warnOf(const std::vector<Finding>& health, Finding::Grade least, const Path& file,
            Warnings& warnings) {
    for (const Finding& finding : health) {
        if (finding.grade >= least) warn(warnings, file, finding.text);
    }
}

std::vector<Finding> checkHealth(const HrtfSet& set) {
    return {checkSides(set),   checkCoverage(set), checkDuplicates(set), checkClipping(set),
            checkSilence(set), checkRoom(set),     checkLevel(set),      checkMysofa(set)};
}

}  // namespace pinna
