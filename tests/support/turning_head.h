#pragma once

#include <functional>
#include <numeric>
#include <random>
#include <utility>

#include "core/acquisition/acquire.h"
#include "core/geometry/direction.h"
#include "core/hrtf/open.h"
#include "core/signal/spectrum.h"

/// Takes by the direct sum, with a new response at every few samples, from ears that no spline
/// made.
namespace pinna::test {

inline constexpr double kTakeRate = 44'100.0;
inline constexpr std::size_t kTakeTaps = 200;

using Response = std::array<float, kTakeTaps>;
using TrueEars = std::function<PerEar<Response>(const Vec3& direction)>;

/// KEMAR's horizontal ring, interpolated by circular harmonics. Off the horizon, an echo like a
/// shoulder's grows with the elevation.
inline TrueEars kemarRing() {
    constexpr int kRing = 72;
    Warnings warnings;
    const HrtfSet set = openHrtfSet(defaultHrtfFile(), warnings);
    std::vector<PerEar<Response>> ring(kRing);
    for (std::size_t i = 0; i < set.measurements.size(); ++i) {
        const Vec3& direction = set.measurements[i].direction;
        if (std::abs(direction.z) > 1e-3) continue;
        const long place = (std::lround(azimuthOf(direction) / radians(5.0)) + kRing) % kRing;
        for (const Ear ear : kEars)
            std::copy_n(set.response(i, ear).begin(), kTakeTaps, ring[place][ear].begin());
    }
    return [ring](const Vec3& direction) {
        const double azimuthRad = azimuthOf(direction);
        PerEar<Response> pair{};
        for (int i = 0; i < kRing; ++i) {
            const double half = (azimuthRad - radians(5.0 * i)) / 2.0;
            const float weight = std::abs(std::sin(half)) < 1e-9
                                     ? 1.0
                                     : std::sin(kRing * half) / std::tan(half) / kRing;
            for (const Ear ear : kEars) {
                for (std::size_t n = 0; n < kTakeTaps; ++n)
                    pair[ear][n] += weight * ring[i][ear][n];
            }
        }
        const float echo = 0.6 * std::sin(3.0 * elevationOf(direction));
        for (Response& response : pair) {
            for (std::size_t n = kTakeTaps - 1; n >= 7; --n) response[n] += echo * response[n - 7];
        }
        return pair;
    };
}

struct TakeRecipe {
    double seconds = 10.0;
    std::function<Rotation(double timeS)> head = [](double t) {
        return Rotation::fromDegrees(47.0 * std::sin(1.3 * t + 0.8 * std::sin(0.5 * t)), 0.0, 0.0);
    };
    double snrDb = 30.0;  ///< At the source, as in the paper.
    long delaySamples = 0;
    double trackerDelayS = 0.0;
    std::vector<float> excitation;  ///< White noise if empty.
};

inline Take recordTake(const TrueEars& ears, const TakeRecipe& recipe) {
    constexpr long kHold = 32;
    constexpr float kLevel = 0.05F;
    const long frames = std::lround(recipe.seconds * kTakeRate);
    std::mt19937 random(1);
    std::normal_distribution<float> normal(0.0F, kLevel);
    Take take{kTakeRate, recipe.excitation};
    while (std::ssize(take.excitation) < frames) take.excitation.push_back(normal(random));
    for (long i = 0; i <= 250 * recipe.seconds; ++i)
        take.head.push_back({i / 250.0, recipe.head(i / 250.0 - recipe.trackerDelayS)});

    // Backwards, so that a response lies along it.
    std::vector<float> past(take.excitation.rbegin(), take.excitation.rend());
    past.resize(past.size() + recipe.delaySamples + kTakeTaps);
    const float noiseGain = gainFromDb(-recipe.snrDb);
    const auto pairAt = [&](long n) { return ears(recipe.head(n / kTakeRate).inverse() * kFront); };
    PerEar<Response> next = pairAt(0);
    PerEar<Response> last{};
    for (long n = 0; n < frames; ++n) {
        if (n % kHold == 0) last = std::exchange(next, pairAt(n + kHold));
        const float* const x = &past[frames - 1 - n + recipe.delaySamples];
        for (const Ear ear : kEars) {
            const float from = std::transform_reduce(last[ear].begin(), last[ear].end(), x, 0.0F);
            const float to = std::transform_reduce(next[ear].begin(), next[ear].end(), x, 0.0F);
            take.ears[ear].push_back(std::lerp(from, to, static_cast<float>(n % kHold) / kHold) +
                                     noiseGain * normal(random));
        }
    }
    return take;
}

/// The mean over directions and ears of the paper's NMSE. The estimate starts `shift` samples into
/// the true responses.
inline double meanErrorDb(const HrtfSet& estimate, const TrueEars& ears, long shift = 0) {
    double sumDb = 0.0;
    for (std::size_t i = 0; i < estimate.measurements.size(); ++i) {
        const PerEar<Response> truth = ears(estimate.measurements[i].direction);
        for (const Ear ear : kEars) {
            double error = 0.0;
            for (long n = 0; n < static_cast<long>(estimate.taps); ++n) {
                const bool isInside = n + shift >= 0 && n + shift < std::ssize(truth[ear]);
                error +=
                    square(estimate.response(i, ear)[n] - (isInside ? truth[ear][n + shift] : 0.0));
            }
            sumDb += dbFromPower(error / energyOf(truth[ear]));
        }
    }
    return sumDb / (2.0 * estimate.measurements.size());
}

}  // namespace pinna::test
