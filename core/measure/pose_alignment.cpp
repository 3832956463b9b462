#include "core/measure/pose_alignment.h"

#include <algorithm>
#include <bit>

#include <Eigen/Eigenvalues>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/signal/fft.h"
#include "core/signal/parabola.h"
#include "core/tracking/time_steps.h"

namespace pinna {
namespace {

constexpr double kSpeedStepS = 0.01;
constexpr double kSpeedSpanS = 0.04;

/// The speed of turning every `kSpeedStepS` from `startS` on; NaN where it is not known.
std::vector<double> turnSpeeds(const PoseLookup& poses, double startS, std::size_t count) {
    std::vector<double> speeds(count, NAN);
    for (std::size_t i = 0; i < count; ++i) {
        const auto from = poses.at(startS + i * kSpeedStepS);
        const auto to = poses.at(startS + i * kSpeedStepS + kSpeedSpanS);
        if (from && to) speeds[i] = angleBetween(*from, *to) / kSpeedSpanS;
    }
    return speeds;
}

std::size_t speedCount(const PoseTrack& track) {
    constexpr double kLongestS = 1200.0;  // More would not make the delay more certain.
    return static_cast<std::size_t>(std::min(kLongestS, track.back().timeS - track.front().timeS) /
                                    kSpeedStepS);
}

std::vector<float> aboutTheMean(const std::vector<double>& speeds) {
    std::vector<double> known = speeds;
    std::erase_if(known, [](double speed) { return std::isnan(speed); });
    const double middle = mean(known);
    std::vector<float> centred;
    for (const double speed : speeds) centred.push_back(std::isnan(speed) ? 0.0 : speed - middle);
    return centred;
}

/// The peak of the cross-correlation, in steps by which `later` lags.
long bestOverlap(const std::vector<double>& later, const std::vector<double>& earlier) {
    Fft fft(std::bit_ceil(later.size() + earlier.size() + 2));
    const auto bins = fft.forward(aboutTheMean(earlier));
    const std::vector<Complex> first(bins.begin(), bins.end());
    std::ranges::transform(fft.forward(aboutTheMean(later)), first, bins.begin(),
                           [](Complex a, Complex b) { return a * std::conj(b); });
    const auto correlation = fft.inverse();
    const long peak = std::ranges::max_element(correlation) - correlation.begin();
    return peak <= std::ssize(later) ? peak : peak - std::ssize(correlation);
}

/// The mean square difference where both are known.
double speedMismatch(std::span<const double> a, std::span<const double> b) {
    double sum = 0.0;
    int count = 0;
    for (std::size_t i = 0; i < b.size(); ++i) {
        if (std::isnan(a[i] - b[i])) continue;
        sum += square(a[i] - b[i]);
        ++count;
    }
    return count >= 20 ? sum / count : HUGE_VAL;
}

}  // namespace

PoseLookup::PoseLookup(const PoseTrack& track)
    : track_(track), longestStepS_(gapThresholdS(timeStepsS(track), 0.03)) {}

std::optional<Rotation> PoseLookup::at(double timeS) const {
    constexpr double kSameS = 1e-7;
    const auto next = std::ranges::lower_bound(track_, timeS - kSameS, {}, &TimedPose::timeS);
    if (next == track_.end()) return std::nullopt;
    if (next->timeS < timeS + kSameS) return next->pose;
    if (next == track_.begin() || next->timeS - next[-1].timeS > longestStepS_) return std::nullopt;
    return slerp(next[-1].pose, next->pose,
                 (timeS - next[-1].timeS) / (next->timeS - next[-1].timeS));
}

std::optional<double> findDelayS(const PoseTrack& estimate, const PoseTrack& reference,
                                 bool anyOffset) {
    const PoseLookup estimated(estimate);
    const double startS = reference.front().timeS;
    const std::vector<double> wanted =
        turnSpeeds(PoseLookup(reference), startS, speedCount(reference));
    double variance = 0.0;
    for (const float speed : aboutTheMean(wanted)) variance += square(speed) / wanted.size();
    if (variance < square(radians(2.0))) return std::nullopt;

    double centreS = 0.0;
    if (anyOffset) {
        const auto all = turnSpeeds(estimated, estimate.front().timeS, speedCount(estimate));
        centreS = estimate.front().timeS - startS + bestOverlap(all, wanted) * kSpeedStepS;
    }

    // Motion that repeats fits at several delays, so the longer ones are given a handicap.
    constexpr int kReach = 50;
    const auto around = turnSpeeds(estimated, startS + centreS - kReach * kSpeedStepS,
                                   wanted.size() + kReach + kReach);
    double delayS = 0.0;
    double leastCost = HUGE_VAL;
    std::vector<double> misfits;
    for (int i = 0; i <= 2 * kReach; ++i)
        misfits.push_back(speedMismatch(std::span(around).subspan(i), wanted) / variance);
    for (int step = 1 - kReach; step < kReach; ++step) {
        const auto misfit = misfits.begin() + kReach + step;
        if (misfit[0] > std::min(misfit[-1], misfit[1])) continue;
        const double cost = *misfit + 0.3 * std::abs(step) * kSpeedStepS;
        if (cost < leastCost)
            std::tie(delayS, leastCost) = std::pair(centreS + step * kSpeedStepS, cost);
    }
    if (leastCost > 1.0) return std::nullopt;

    for (const double stepS : {0.01, 0.004, 0.002}) {  // To the vertex of a parabola, ever closer.
        const auto costAt = [&](double s) {
            return speedMismatch(turnSpeeds(estimated, startS + delayS + s, wanted.size()), wanted);
        };
        delayS += stepS * stepsToLowest(costAt(-stepS), costAt(0.0), costAt(stepS), 4.0);
    }
    return delayS;
}

FrameOffsets findFrameOffsets(std::span<const Rotation> estimates,
                              std::span<const Rotation> references) {
    // A turn between two instants is free of the world's offset: estimated · body = body · true.
    // That is linear in `body`, so its least-squares solution is an eigenvector.
    const std::size_t count = estimates.size();
    Eigen::Matrix4d normal = Eigen::Vector4d(0.0, 1e-9, 1e-9, 1e-9).asDiagonal();
    for (std::size_t i = 0; i < count; i += count / 2000 + 1) {
        const std::size_t j = (i * 7 + count / 3) % count;
        const Vec3 a = (estimates[i].inverse() * estimates[j]).vector();
        const Vec3 b = (references[i].inverse() * references[j]).vector();
        if (norm(a) > 0.9 * kPi) continue;  // Here noise can flip the axis.
        const Vec3 d = a - b;
        const Vec3 s = a + b;
        Eigen::Matrix4d rows;
        rows << 0.0, -d.x, -d.y, -d.z, d.x, 0.0, -s.z, s.y, d.y, s.z, 0.0, -s.x, d.z, -s.y, s.x,
            0.0;
        normal += rows.transpose() * rows;
    }
    const Eigen::Vector4d q =
        Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d>(normal).eigenvectors().col(0);

    FrameOffsets offsets{.body = {q[0], q[1], q[2], q[3]}};
    std::vector<Rotation> worlds;
    for (std::size_t i = 0; i < count; ++i)
        worlds.push_back(references[i] * (estimates[i] * offsets.body).inverse());
    offsets.world = meanRotation(worlds);
    return offsets;
}

}  // namespace pinna
