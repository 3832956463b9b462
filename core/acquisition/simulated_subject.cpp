#include "core/acquisition/simulated_subject.h"

#include <random>

#include <Eigen/Core>

#include "core/base/units.h"
#include "core/signal/fractional_delay.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr double kSubjectFilterS = 0.004;
constexpr double kSubjectPoseRate = 250.0;

/// From side to side at an uneven pace, while slowly nodding. The periods share no multiple, so the
/// path keeps finding new directions.
Rotation subjectPoseAt(double timeS, const SubjectSettings& settings) {
    return Rotation::fromDegrees(
        settings.yawDeg * std::sin(1.3 * timeS + 0.4 * std::sin(0.47 * timeS)),
        settings.pitchDeg * std::sin(0.353 * timeS), 0.0);
}

/// Adds `played` through `response` to `heard`, at full gain at `centre` and none `hop` from it.
void addAround(long centre, long hop, std::vector<float> response, std::span<const float> played,
               std::span<float> heard) {
    using Samples = Eigen::Map<const Eigen::VectorXf>;
    std::ranges::reverse(response);
    const Samples reversed(response.data(), std::ssize(response));
    const long end = std::min<long>(centre + hop, std::ssize(heard));
    for (long n = std::max(0L, centre - hop + 1); n < end; ++n) {
        const long count = std::min(n + 1, reversed.size());
        const float share = 1.0F - static_cast<float>(std::abs(n - centre)) / hop;
        heard[n] += share * reversed.tail(count).dot(Samples(&played[n + 1 - count], count));
    }
}

}  // namespace

SubjectEars::SubjectEars(const HrtfSet& set, const Progress& progress)
    : filters_(set, {set.sampleRate, static_cast<std::size_t>(kSubjectFilterS * set.sampleRate)},
               progress) {}

PerEar<std::vector<float>> SubjectEars::at(const Vec3& direction) const {
    constexpr double kHalfOfLargestItdS = 0.0005;
    const FilterPair pair = filters_.at(direction * filters_.farthestM());
    const double centre = kSincReach + std::ceil(kHalfOfLargestItdS * filters_.sampleRate());
    const double half = pair.itdS * filters_.sampleRate() / 2.0;
    PerEar<std::vector<float>> responses;
    for (const Ear ear : kEars) {
        responses[ear].resize(filters_.taps() + static_cast<std::size_t>(2.0 * centre));
        addDelayed(pair.taps[ear], centre + (ear == kLeftEar ? -half : half), responses[ear]);
    }
    return responses;
}

double responseErrorDb(std::span<const float> estimate, std::span<const float> truth, long shift) {
    const auto tapOf = [](std::span<const float> taps, long n) {
        return n >= 0 && n < std::ssize(taps) ? taps[n] : 0.0F;
    };
    const long end = std::max(std::ssize(truth), shift + std::ssize(estimate));
    double error = 0.0;
    for (long n = std::min(0L, shift); n < end; ++n)
        error += square(tapOf(estimate, n - shift) - tapOf(truth, n));
    return dbFromPower(error) - dbFromPower(energyOf(truth));
}

Take simulateTake(const HrtfSet& set, std::vector<float> excitation,
                  const SubjectSettings& settings, const Progress& progress) {
    constexpr long kHop = 100;  // The head turns a quarter of a degree in it.
    const SubjectEars ears(set, progress.part(0.0, 0.1));
    Take take{set.sampleRate, std::move(excitation)};
    const long frames = std::ssize(take.excitation);
    for (long i = 0; i <= std::lround(take.durationS() * kSubjectPoseRate); ++i) {
        const double timeS = i / kSubjectPoseRate;
        take.head.push_back({timeS, subjectPoseAt(timeS - settings.trackerDelayS, settings)});
    }

    std::mt19937 random(settings.seed);
    std::normal_distribution<float> normal;
    const float noiseRms =
        std::sqrt(energyOf(take.excitation) / std::max(1L, frames)) * gainFromDb(-settings.snrDb);
    for (std::vector<float>& ear : take.ears) {
        ear.resize(frames);
        for (float& sample : ear) sample = noiseRms * normal(random);
    }

    const long delay = std::clamp(settings.delaySamples, 0L, frames);
    for (long n = 0; delay + n < frames + kHop; n += kHop) {
        progress.report(0.1 + 0.9 * n / (frames + kHop));
        const Rotation pose = subjectPoseAt((delay + n) / take.sampleRate, settings);
        PerEar<std::vector<float>> pair = ears.at(pose.inverse() * kFront);
        for (const Ear ear : kEars) {
            addAround(n, kHop, std::move(pair[ear]), take.excitation,
                      std::span(take.ears[ear]).subspan(delay));
        }
    }
    return take;
}

std::vector<double> trueErrorsDb(const Acquisition& raw, const HrtfSet& set,
                                 const SubjectSettings& settings) {
    const SubjectEars ears(set);
    const long shift = raw.delaySamples - settings.delaySamples;
    std::vector<double> errorsDb(raw.set.measurements.size());
    for (std::size_t m = 0; m < errorsDb.size(); ++m) {
        const PerEar<std::vector<float>> truth = ears.at(raw.set.measurements[m].direction);
        for (const Ear ear : kEars)
            errorsDb[m] += responseErrorDb(raw.set.response(m, ear), truth[ear], shift) / 2.0;
    }
    return errorsDb;
}

}  // namespace pinna
