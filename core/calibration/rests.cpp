#include "core/calibration/rests.h"

#include <algorithm>

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr double kRestWindowS = 0.2;
/// Beyond any offset: the MPU-6050, the worst in use, may be 20 °/s off on each axis.
constexpr double kLargestBiasRadS = radians(35.0);

struct RestSums {
    double count = 0.0;
    Vec3 gyro;
    double gyroSquares = 0.0;
    Vec3 accel;
    double accelSquares = 0.0;
    double fieldCount = 0.0;
    Vec3 field;
    double fieldSquares = 0.0;

    void add(std::span<const ImuSample> samples) {
        for (const ImuSample& sample : samples) {
            ++count;
            // A rate that is only implied shows every last digit of the orientation as a jerk.
            const Vec3 rateRadS = sample.orientation ? Vec3() : sample.gyroRadS;
            gyro += rateRadS;
            gyroSquares += dot(rateRadS, rateRadS);
            accel += sample.accelMS2;
            accelSquares += dot(sample.accelMS2, sample.accelMS2);
            fieldCount += sample.hasField();
            field += sample.magUT;
            fieldSquares += dot(sample.magUT, sample.magUT);
        }
    }

    static double scatter(const Vec3& sum, double squares, double n) {
        return std::sqrt(std::max(0.0, squares / n - dot(sum, sum) / (n * n)) / 3.0);
    }
    double gyroNoise() const { return scatter(gyro, gyroSquares, count); }
    double accelNoise() const { return scatter(accel, accelSquares, count); }
};

bool isQuiet(const RestSums& window, double slack) {
    return window.gyroNoise() < slack * radians(0.7) && window.accelNoise() < slack * 0.25 &&
           norm(window.gyro) < kLargestBiasRadS * window.count && window.accel != Vec3{};
}

/// The field shows a steady turn about the vertical, which neither other sensor can.
bool isAlike(const RestSums& rest, const RestSums& window, double slack) {
    const bool hasField = rest.fieldCount > 0.0 && window.fieldCount > 0.0;
    return norm(window.gyro / window.count - rest.gyro / rest.count) < slack * radians(0.4) &&
           angleBetween(window.accel, rest.accel) < slack * radians(0.8) &&
           (!hasField ||
            norm(window.field / window.fieldCount - rest.field / rest.fieldCount) <
                slack * (1.0 + 2.0 * RestSums::scatter(window.field, window.fieldSquares,
                                                       window.fieldCount)));
}

/// All of them, if they do not fill a window.
std::span<const ImuSample> firstWindowOf(std::span<const ImuSample> samples) {
    if (std::ssize(samples) < kLeastRestSamples) return samples;
    return {samples.begin(),
            std::ranges::lower_bound(samples.subspan(kLeastRestSamples),
                                     samples.front().timeS + kRestWindowS, {}, &ImuSample::timeS)};
}

}  // namespace

std::span<const ImuSample> settledPart(std::span<const ImuSample> samples) {
    for (std::size_t settled = 0;;) {
        const std::size_t next = settled + firstWindowOf(samples.subspan(settled)).size();
        if (next == samples.size()) return samples.first(settled);
        settled = next;
    }
}

std::vector<Rest> findRests(std::span<const ImuSample> samples, Support support) {
    const double slack = support == Support::Table ? 1.0 : 6.0;
    std::vector<Rest> rests;
    RestSums rest;
    while (std::ssize(samples) >= kLeastRestSamples) {
        const std::span window = firstWindowOf(samples);
        samples = samples.subspan(window.size());
        RestSums sums;
        sums.add(window);
        if (!isQuiet(sums, slack)) {
            rest = {};
            continue;
        }
        if (rest.count == 0.0 || !isAlike(rest, sums, slack)) {
            rest = {};
            rests.push_back({window.front().timeS});
        }
        rest.add(window);
        rests.back() = {rests.back().startS, window.back().timeS, rest.gyro / rest.count,
                        rest.accel / rest.count, rest.gyroNoise()};
    }
    return rests;
}

}  // namespace pinna
