#include "core/acquisition/experiments.h"

#include <random>

#include <Eigen/Core>

#include "core/acquisition/anlms.h"
#include "core/acquisition/simulated_subject.h"
#include "core/hrtf/coverage.h"
#include "core/signal/fractional_delay.h"
#include "core/signal/noise.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr long kPaperTaps = 200;
constexpr int kPaperReachDeg = 45;
constexpr double kPaperTrackerRate = 250.0;

/// The left ear's true responses, by azimuth in degrees.
struct LeftEar {
    std::map<int, std::vector<float>> responses;
    bool isInterpolated = false;
};

LeftEar leftEarOf(const HrtfSet& stored, int stepDeg) {
    const HrtfSet set = withDelaysInside(stored);
    const Shell shell = shellsOf(set).back();
    LeftEar ear;
    for (int azimuthDeg = -kPaperReachDeg; azimuthDeg <= kPaperReachDeg; azimuthDeg += stepDeg) {
        const Vec3 wanted = directionDeg(azimuthDeg, 0.0);
        const std::size_t nearest = nearestDirection(shell.directions, wanted);
        ear.isInterpolated |= angleBetween(shell.directions[nearest], wanted) > radians(0.25);
        const std::span<const float> taps = set.response(shell.measurements[nearest], kLeftEar);
        ear.responses[azimuthDeg].assign(taps.begin(), taps.end());
    }
    if (ear.isInterpolated) {
        const SubjectEars ears(stored);
        for (auto& [azimuthDeg, taps] : ear.responses) {
            taps = ears.at(directionDeg(azimuthDeg, 0.0))[kLeftEar];
            for (float& tap : taps) tap /= ears.gain();
        }
    }

    // Responses that are too long lose the silence before them first, and then their end.
    long start = std::ssize(ear.responses.at(0)) - kPaperTaps;
    for (const auto& [azimuthDeg, taps] : ear.responses)
        start = std::min(start, static_cast<long>(onsetOf(taps, 0.1F)) - long{kSincReach});
    for (auto& [azimuthDeg, taps] : ear.responses) {
        taps.erase(taps.begin(), taps.begin() + std::max(0L, start));
        taps.resize(kPaperTaps);
    }
    return ear;
}

/// Between −1 and 1, over a time from 0 to 1. The paper does not say how its random head turns.
/// Ours crosses the range four times, each by way of two random places, at a new speed on each leg.
Curve turnOf(Turning turning, unsigned seed) {
    if (turning == Turning::Fixed) return {{0.0, 1.0}, {-1.0, 1.0}};
    WhiteNoise random(seed);
    Curve turn{{0.0}, {-1.0}};
    for (const double end : {1.0, -1.0, 1.0, -1.0}) {
        for (const double place : {double{random.next()}, double{random.next()}, end}) {
            const double speed = 1.0 + 0.5 * random.next();
            turn.x.push_back(turn.x.back() + std::abs(place - turn.y.back()) / speed);
            turn.y.push_back(place);
        }
    }
    const double duration = turn.x.back();
    for (double& time : turn.x) time /= duration;
    return turn;
}

/// The loudspeaker's azimuth in degrees over time, as the tracker samples it.
Curve trackedAzimuths(const AnlmsTrial& trial, unsigned seed) {
    const Curve turn = turnOf(trial.turning, seed);
    const double reachDeg =
        kPaperReachDeg + 0.499 * trial.headStepDeg;  // The ends get their share.
    Curve track;
    for (long i = 0; i <= std::lround(trial.seconds * kPaperTrackerRate); ++i) {
        track.x.push_back(i / kPaperTrackerRate);
        track.y.push_back(reachDeg * valueAt(turn, track.x.back() / trial.seconds));
    }
    return track;
}

AnlmsOutcome runTrial(const LeftEar& ear, double sampleRate, const AnlmsTrial& trial,
                      unsigned seed) {
    using Samples = Eigen::Map<const Eigen::VectorXf>;
    const long frames = std::lround(trial.seconds * sampleRate);
    const Curve track = trackedAzimuths(trial, seed);
    const float noiseRms = gainFromDb(-trial.snrDb);
    std::mt19937 random(seed);
    std::normal_distribution<float> normal;
    std::vector<float> played(frames + kPaperTaps);  // Backwards, so that a response lies along it.

    Anlms anlms(sampleRate, kPaperTaps, radians(trial.gridStepDeg), trial.mu);
    for (long n = 0; n < frames; ++n) {
        float& newest = played[frames - 1 - n];
        newest = normal(random);
        const int azimuthDeg =
            trial.headStepDeg * std::lround(valueAt(track, n / sampleRate) / trial.headStepDeg);
        const float heard = Samples(ear.responses.at(azimuthDeg).data(), kPaperTaps)
                                .dot(Samples(&newest, kPaperTaps));
        anlms.add(newest, {heard + noiseRms * normal(random), 0.0F}, directionDeg(azimuthDeg, 0.0));
    }

    AnlmsOutcome outcome{trial, ear.isInterpolated};
    for (const auto& [azimuthDeg, truth] : ear.responses) {
        if (azimuthDeg % trial.gridStepDeg != 0) continue;
        const DirectionGrid::Cell cell{0, azimuthDeg / trial.gridStepDeg};
        const double seconds = anlms.grid().secondsAt(cell);
        outcome.points.push_back(
            {azimuthDeg, seconds, trial.snrDb + dbFromPower(energyOf(truth)),
             seconds > 0.0 ? responseErrorDb(anlms.pairAt(cell)[kLeftEar], truth) : 0.0});
    }
    return outcome;
}

}  // namespace

double AnlmsOutcome::meanErrorDb() const {
    double sumDb = 0.0;
    for (const Point& point : points) sumDb += point.errorDb;
    return sumDb / points.size();
}

std::vector<AnlmsTrial> paperTrials() {
    std::vector<AnlmsTrial> trials{{1, Turning::Random}, {1, Turning::Fixed}};
    for (const double mu : {0.01, 0.05, 0.1, 0.5, 1.0})
        trials.push_back({.experiment = 2, .mu = mu});
    for (const double seconds : {1.0, 5.0, 10.0, 15.0})
        trials.push_back({.experiment = 3, .seconds = seconds});
    for (const double snrDb : {20.0, 30.0, 40.0})
        trials.push_back({.experiment = 4, .snrDb = snrDb});
    for (const Turning turning : {Turning::Random, Turning::Fixed}) {
        for (const auto& [headDeg, gridDeg] : {std::pair(5, 5), std::pair(1, 5), std::pair(1, 1)}) {
            trials.push_back({.experiment = 5,
                              .turning = turning,
                              .headStepDeg = headDeg,
                              .gridStepDeg = gridDeg});
        }
    }
    return trials;
}

std::vector<AnlmsOutcome> runTrials(const HrtfSet& set, std::span<const AnlmsTrial> trials,
                                    unsigned seed, const Progress& progress) {
    std::map<int, LeftEar> earsByStep;
    std::vector<AnlmsOutcome> outcomes;
    for (const AnlmsTrial& trial : trials) {
        progress.report(static_cast<double>(outcomes.size()) / trials.size());
        if (!earsByStep.contains(trial.headStepDeg))
            earsByStep[trial.headStepDeg] = leftEarOf(set, trial.headStepDeg);
        outcomes.push_back(runTrial(earsByStep[trial.headStepDeg], set.sampleRate, trial, seed));
    }
    return outcomes;
}

}  // namespace pinna
