#include "core/acquisition/filling.h"

#include <Eigen/Core>
#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/hrtf_filters.h"
#include "core/hrtf/loudness.h"
#include "core/signal/fractional_delay.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

/// The first and the last of them, counted from 1, as in "313-1022".
constexpr const char* kFilledAttribute = "FilledMeasurements";

/// What must agree where two sets meet.
using Traits = Eigen::Array4d;
enum Trait : int { kLeftLevelDb, kRightLevelDb, kTraitItdS, kArrivalSamples };

Traits traitsOf(std::span<const float> left, std::span<const float> right, double extraItdS,
                double sampleRate, ItdMeter& meter) {
    constexpr float kOnset = 0.2F;
    return {dbFromPower(loudnessPowerGain(left, sampleRate)),
            dbFromPower(loudnessPowerGain(right, sampleRate)), meter.itdS(left, right, extraItdS),
            (onsetOf(left, kOnset) + onsetOf(right, kOnset)) / 2.0};
}

/// The donor's pairs, changed to go with the measured ones.
class MatchedDonor {
public:
    MatchedDonor(const HrtfSet& measured, const HrtfFilters& donor)
        : donor_(donor), meter_(std::max(measured.taps, donor.taps()), measured.sampleRate) {
        std::vector<double> donorItdsS;
        // As if a pair with an ITD of 0.1 ms had agreed: near the median plane no size shows.
        double product = 1e-8;
        double squares = 1e-8;
        for (std::size_t m = 0; m < measured.measurements.size(); ++m) {
            directions_.push_back(measured.measurements[m].direction);
            const Traits own =
                traitsOf(measured.response(m, kLeftEar), measured.response(m, kRightEar), 0.0,
                         measured.sampleRate, meter_);
            const Traits other = traitsOfPair(pairAt(directions_.back()));
            differences_.emplace_back(own - other);
            donorItdsS.push_back(other[kTraitItdS]);
            product += own[kTraitItdS] * other[kTraitItdS];
            squares += square(other[kTraitItdS]);
        }
        headSize_ = std::clamp(product / squares, kSmallestHead, kLargestHead);
        for (std::size_t m = 0; m < differences_.size(); ++m) {
            differences_[m][kTraitItdS] -= (headSize_ - 1.0) * donorItdsS[m];
            usual_ += differences_[m] / static_cast<double>(differences_.size());
        }
    }

    /// Adds the pair of one of the set's measurements to its responses.
    void write(HrtfSet& set, std::size_t m) {
        constexpr double kLeastLead = 4.0;
        const Vec3& direction = set.measurements[m].direction;
        const FilterPair pair = pairAt(direction);
        const Traits change = differenceAt(direction);
        const double itdS =
            pair.itdS + (headSize_ - 1.0) * traitsOfPair(pair)[kTraitItdS] + change[kTraitItdS];
        const double half = itdS * set.sampleRate / 2.0;
        const double centre = std::max(change[kArrivalSamples], kLeastLead + std::abs(half));
        for (const Ear ear : kEars) {
            const std::span<float> response = set.response(m, ear);
            addDelayed(pair.taps[ear], centre + (ear == kLeftEar ? -half : half), response);
            const float gain = gainFromDb(change[ear == kLeftEar ? kLeftLevelDb : kRightLevelDb]);
            for (float& tap : response) tap *= gain;
        }
    }

private:
    FilterPair pairAt(const Vec3& direction) const {
        return donor_.at(direction * donor_.farthestM());
    }

    Traits traitsOfPair(const FilterPair& pair) {
        return traitsOf(pair.taps[kLeftEar], pair.taps[kRightEar], pair.itdS, donor_.sampleRate(),
                        meter_);
    }

    /// That of the nearest measurements at the border, and the usual one far from it.
    Traits differenceAt(const Vec3& direction) const {
        constexpr double kReachRad = radians(30.0);
        double total = std::pow(kReachRad, -6);
        Traits sum = total * usual_;
        for (std::size_t m = 0; m < directions_.size(); ++m) {
            const double weight = std::pow(norm(direction - directions_[m]), -6);
            sum += weight * differences_[m];
            total += weight;
        }
        return sum / total;
    }

    const HrtfFilters& donor_;
    ItdMeter meter_;
    std::vector<Vec3> directions_;
    std::vector<Traits> differences_;  ///< Measured less donor, once that has the head size.
    Traits usual_ = Traits::Zero();
    double headSize_ = 1.0;
};

/// Those of the donor that are nearly a step of the measured grid from any of its directions.
std::vector<Vec3> unvisitedDirections(const HrtfSet& measured, const HrtfSet& donor) {
    const std::vector<Vec3> visited = distinctDirections(measured).directions;
    std::vector<double> stepsRad;
    for (const Vec3& from : visited) {
        double& stepRad = stepsRad.emplace_back(radians(30.0));
        for (const Vec3& to : visited) {
            if (&to != &from && dot(from, to) > 0.8)
                stepRad = std::min(stepRad, angleBetween(from, to));
        }
    }
    const double reachRad = 0.9 * quantile(stepsRad, 0.9);
    std::vector<Vec3> directions = shellsOf(donor).back().directions;
    std::erase_if(directions, [&](const Vec3& direction) {
        return angleBetween(direction, visited[nearestDirection(visited, direction)]) < reachRad;
    });
    return directions;
}

void creditDonor(HrtfSet& set, const HrtfSet& donor, std::size_t measuredCount) {
    const std::string range = fmt::format("{}-{}", measuredCount + 1, set.measurements.size());
    set.attributes[kFilledAttribute] = range;
    set.attributes["FilledFrom"] = donor.name;
    for (const std::string name : {"Title", "DatabaseName", "AuthorContact", "Organization",
                                   "License", "References", "Origin", "Comment"}) {
        for (std::string part = name; donor.attributes.contains(part); part += "More")
            set.attributes["Filled" + name] += donor.attributes.at(part);
    }
    std::string& license = set.attributes["License"];
    license += fmt::format("{}Measurements {} come from {}, and its terms apply to them{}",
                           license.empty() ? "" : "\n", range, donor.name,
                           set.attributes.contains("FilledLicense") ? ": see FilledLicense" : "");
}

}  // namespace

void fillUnvisited(Acquisition& measured, const HrtfSet& donor, Warnings& warnings,
                   const Progress& progress) {
    HrtfSet& set = measured.set;
    const std::vector<Vec3> directions = unvisitedDirections(set, donor);
    if (directions.empty()) {
        warn(warnings, donor.file, "has no direction that was not measured, so nothing is filled");
        return;
    }
    // The rest of the taps is left for the delay.
    const FilterFormat format{set.sampleRate, std::min<std::size_t>(3 * set.taps / 4, 512)};
    const HrtfFilters filters(donor, format, progress.part(0.0, 0.5));
    MatchedDonor matched(set, filters);

    const std::size_t measuredCount = set.measurements.size();
    set.samples.resize(2 * set.taps * (measuredCount + directions.size()));
    for (std::size_t i = 0; i < directions.size(); ++i) {
        progress.report(0.5 + 0.5 * i / directions.size());
        set.measurements.push_back({directions[i], set.measurements.front().distanceM});
        measured.qualities.push_back({.isFilled = true});
        matched.write(set, measuredCount + i);
    }
    creditDonor(set, donor, measuredCount);
}

}  // namespace pinna
