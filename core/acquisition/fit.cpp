#include "core/acquisition/fit.h"

#include <future>
#include <set>

#include "core/acquisition/ear_solver.h"
#include "core/signal/parabola.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

/// Short runs, at a period that no periodic excitation shares.
bool isHeldOut(long frame) {
    return frame % 521 < 32;
}

/// The finest knots that leave every tap of every spline on the path so many samples.
int knotsFor(const HeadPath& path, long frames, long taps, double samplesPerUnknown) {
    for (const int knots : {144, 96, 72, 48, 36}) {
        const double stepRad = 2.0 * kPi / knots;
        std::set<std::pair<long, long>> cells;
        for (long frame = 0; frame < frames; frame += 512) {
            const Vec3 direction = path.directionAt(frame);
            cells.emplace(std::lround(azimuthOf(direction) / stepRad),
                          std::lround(elevationOf(direction) / (2.0 * stepRad)));
        }
        if (samplesPerUnknown * taps * cells.size() <= frames) return knots;
    }
    return 24;
}

/// The problem of both ears, for one path of the head.
class Fit {
public:
    struct Shape {
        long taps;
        long hop;
        int knots;
    };

    /// `weights` must outlive it.
    Fit(const Take& take, const HeadPath& path, const Eigen::VectorXf& weights, const Shape& shape,
        std::span<const Vec3> directions = {})
        : shape_(shape), basis_(shape.knots) {
        const long frames = weights.size();
        for (long frame = 0; frame < frames + shape.hop; frame += shape.hop)
            nodes_.push_back(basis_.termsAt(path.directionAt(frame)));
        for (const Vec3& direction : directions) basis_.termsAt(direction);

        const Eigen::Map<const Eigen::VectorXf> played(take.excitation.data(), frames);
        std::vector<Eigen::Triplet<double>> entries;
        for (long node = 0; node < std::ssize(nodes_); ++node) {
            const auto [at, size] = framesOf(node, frames);
            const double energy =
                played.segment(at, size).cwiseAbs2().dot(weights.segment(at, size));
            for (const auto& [index, weight] : nodes_[node])
                entries.emplace_back(node, index, weight * std::sqrt(energy));
        }
        Smoother::Sparse design(std::ssize(nodes_), basis_.size());
        design.setFromTriplets(entries.begin(), entries.end());
        exposure_ = design.transpose() * design;
        for (const Ear ear : kEars)
            solvers_.emplace_back(MovingFilter(take.excitation, nodes_, shape.hop, shape.taps),
                                  take.ears[ear], weights, shape.taps);
    }

    /// The more noise there is against the signal, the more roughness costs.
    void expectNoise(double noiseShare) {
        constexpr double kUsualRoughness = 0.1;  // Of a second difference, against a response.
        smoother_.emplace(exposure_, basis_,
                          shape_.taps * std::clamp(noiseShare, 3e-4, 1.0) / kUsualRoughness);
        for (EarSolver& solver : solvers_) solver.restart(*smoother_);
    }

    void step() {
        auto right = std::async(std::launch::async, [this] { solvers_[kRightEar].step(); });
        solvers_[kLeftEar].step();
        right.get();
    }

    double cost() const { return solvers_[kLeftEar].cost() + solvers_[kRightEar].cost(); }
    Eigen::VectorXf residualPower() const {
        return solvers_[kLeftEar].residual().cwiseAbs2() +
               solvers_[kRightEar].residual().cwiseAbs2();
    }

    /// Each spline's share of a quantity that is given by sample.
    Eigen::VectorXd bySpline(const Eigen::VectorXf& values) const {
        Eigen::VectorXd sums = Eigen::VectorXd::Zero(basis_.size());
        for (long node = 0; node < std::ssize(nodes_); ++node) {
            const auto [at, size] = framesOf(node, values.size());
            const double sum = values.segment(at, size).sum();
            for (const auto& [index, weight] : nodes_[node]) sums[index] += weight * sum;
        }
        return sums;
    }

    FittedPair pairAt(const Vec3& direction, const Eigen::VectorXd& missed,
                      const Eigen::VectorXd& heard) {
        FittedPair pair{{std::vector<float>(shape_.taps), std::vector<float>(shape_.taps)}};
        double missedHere = 1e-30;
        double heardHere = 1e-30;
        for (const auto& [index, weight] : basis_.termsAt(direction)) {
            for (const Ear ear : kEars)
                Eigen::Map<Eigen::VectorXf>(pair.taps[ear].data(), shape_.taps) +=
                    weight * solvers_[ear].filters().col(index);
            missedHere += weight * missed[index];
            heardHere += weight * heard[index];
        }
        pair.heldOutDb = dbFromPower(missedHere / heardHere);
        return pair;
    }

private:
    /// Start and count of those nearest to a node.
    std::pair<long, long> framesOf(long node, long frames) const {
        const long from = std::clamp(node * shape_.hop - shape_.hop / 2, 0L, frames);
        return {from, std::min(node * shape_.hop + shape_.hop / 2, frames) - from};
    }

    Shape shape_;
    SplineBasis basis_;
    std::vector<SplineBasis::Terms> nodes_;
    Smoother::Sparse exposure_;
    std::optional<Smoother> smoother_;
    std::vector<EarSolver> solvers_;
};

Eigen::VectorXf weightsWhere(long frames, const std::function<bool(long)>& holds) {
    return Eigen::VectorXf::NullaryExpr(
        frames, [&](Eigen::Index frame) { return holds(frame) ? 1.0F : 0.0F; });
}

}  // namespace

std::vector<FittedPair> fitResponses(const Take& take, double trackerDelayS, long taps,
                                     std::span<const Vec3> directions, const Progress& progress) {
    constexpr int kMostSteps = 40;
    constexpr int kStepsToKnowTheNoise = 5;
    constexpr double kLeastGain = 0.999;
    const long frames = std::ssize(take.excitation);
    const HeadPath path(take.head, take.sampleRate, trackerDelayS);
    const std::vector<bool> tracked = path.trackedFrames(frames);
    const Eigen::VectorXf fitted =
        weightsWhere(frames, [&](long frame) { return tracked[frame] && !isHeldOut(frame); });
    const Eigen::VectorXf heldOut =
        weightsWhere(frames, [&](long frame) { return tracked[frame] && isHeldOut(frame); });
    Fit fit(take, path, fitted, {taps, 128, knotsFor(path, frames, taps, 5.0)}, directions);
    const auto missed = [&] { return fit.bySpline(fit.residualPower().cwiseProduct(heldOut)); };
    const Eigen::VectorXd heard = missed();

    double missedShare = 0.1;
    for (int step = 0, stepsWithoutGain = 0; step < kMostSteps && stepsWithoutGain < 3; ++step) {
        progress.report(static_cast<double>(step) / kMostSteps);
        if (step == 0 || step == kStepsToKnowTheNoise) fit.expectNoise(missedShare);
        fit.step();
        const double before = std::exchange(missedShare, missed().sum() / heard.sum());
        stepsWithoutGain = step > kStepsToKnowTheNoise && missedShare > kLeastGain * before
                               ? stepsWithoutGain + 1
                               : 0;
    }

    const Eigen::VectorXd missedAtLast = missed();
    std::vector<FittedPair> pairs;
    for (const Vec3& direction : directions)
        pairs.push_back(fit.pairAt(direction, missedAtLast, heard));
    return pairs;
}

std::optional<double> findTrackerDelayS(const Take& take, long taps, const Progress& progress) {
    // Poses seem early if they are on the excitation's clock, by up to the audio delay.
    constexpr double kEarliestS = -0.24;
    constexpr double kCoarseS = 0.04;
    constexpr int kCoarseTries = 12;
    constexpr std::array kFineS{0.02, 0.006};
    constexpr double kAllTries = kCoarseTries + 3.0 * kFineS.size();

    const long frames = std::ssize(take.excitation);
    const HeadPath asStamped(take.head, take.sampleRate, 0.0);
    const std::vector<bool> tracked = asStamped.trackedFrames(frames, -kEarliestS);
    const Eigen::VectorXf weights =
        weightsWhere(frames, [&](long frame) { return tracked[frame]; });
    // With few splines, the way back cannot be explained apart from the way there.
    const Fit::Shape shape{std::min(taps, 256L), 256, knotsFor(asStamped, frames, 256, 40.0)};
    int tries = 0;
    const auto costAt = [&](double delayS, int steps) {
        progress.report(tries++ / kAllTries);
        Fit fit(take, {take.head, take.sampleRate, delayS}, weights, shape);
        fit.expectNoise(0.01);
        while (steps-- > 0) fit.step();
        return fit.cost();
    };

    std::vector<double> costs;
    for (int i = 0; i < kCoarseTries; ++i) costs.push_back(costAt(kEarliestS + i * kCoarseS, 2));
    const auto [best, worst] = std::ranges::minmax_element(costs);
    if (!(*worst > 1.05 * *best) || best == costs.begin() || best + 1 == costs.end())
        return std::nullopt;
    double delayS = kEarliestS + (best - costs.begin()) * kCoarseS;
    for (const double spanS : kFineS) {
        const double before = costAt(delayS - spanS, 4);
        const double here = costAt(delayS, 4);
        const double after = costAt(delayS + spanS, 4);
        delayS += spanS * stepsToLowest(before, here, after, 2.0);
    }
    return delayS;
}

}  // namespace pinna
