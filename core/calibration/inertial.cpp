#include "core/calibration/inertial.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/units.h"
#include "core/calibration/calibration_file.h"

namespace pinna {

GyroCalibration calibrateGyro(std::span<const ImuSample> samples) {
    const double lengthS = samples.empty() ? 0.0 : samples.back().timeS - samples.front().timeS;
    if (lengthS < kShortestRestS) {
        throw Error(fmt::format("{:.1f} s is too short; the sensor must rest for {} s at least",
                                lengthS, kShortestRestS));
    }
    const std::vector<Rest> rests = findRests(samples, Support::Table);
    const bool startsStill = !rests.empty() && rests.front().startS == samples.front().timeS;
    const double stillUntilS = startsStill ? rests.front().endS : samples.front().timeS;
    // The last few samples are too few to judge.
    if (!startsStill || stillUntilS < samples[samples.size() - kLeastRestSamples].timeS) {
        throw Error(fmt::format("the sensor moved at {:.1f} s; it must be at rest throughout",
                                stillUntilS));
    }
    return {rests.front().gyroRadS, rests.front().gyroNoiseRadS, today()};
}

Vec3 Faces::axis(int face) {
    Vec3 v;
    v[face / 2] = face % 2 == 0 ? 1.0 : -1.0;
    return v;
}

std::string Faces::name(int face) {
    return std::string(face % 2 == 0 ? "+" : "−") + "xyz"[face / 2];
}

Faces::Faces(std::span<const Rest> rests) {
    for (const Rest& rest : rests) {
        for (int face = 0; face < kCount; ++face) {
            if (angleBetween(rest.accelMS2, axis(face)) < radians(20.0) &&
                rest.lengthS() >= std::max(kShortestRestS, rests_[face].lengthS())) {
                rests_[face] = rest;
            }
        }
    }
}

int Faces::count() const {
    return std::ranges::count_if(rests_, [](const Rest& rest) { return rest.lengthS() > 0.0; });
}

AccelCalibration Faces::level() const {
    if (count() == 0) throw Error("the sensor never rested for a second with one axis upright");
    const auto longest = std::ranges::max_element(rests_, {}, &Rest::lengthS);
    return {.offsetMS2 = longest->accelMS2 - axis(longest - rests_.begin()) * kGravityMS2,
            .date = today()};
}

AccelCalibration Faces::sixPositions() const {
    std::string missing;
    for (int face = 0; face < kCount; ++face) {
        if (!has(face)) missing += (missing.empty() ? "" : ", ") + name(face);
    }
    if (!missing.empty()) throw Error("the sensor never rested with these axes up: " + missing);

    // A face that leans shows less than all of gravity on its axis. The fit so far tells how much.
    AccelCalibration fit{.positions = kCount, .date = today()};
    for (int round = 0; round < 50; ++round) {
        for (int face = 0; face < kCount; face += 2) {
            const int i = face / 2;
            const Vec3& up = rests_[face].accelMS2;
            const Vec3& down = rests_[face + 1].accelMS2;
            const double trueUp = normalized(fit.corrected(up))[i] * kGravityMS2;
            const double trueDown = normalized(fit.corrected(down))[i] * kGravityMS2;
            fit.scale[i] = (trueUp - trueDown) / (up[i] - down[i]);
            fit.offsetMS2[i] = up[i] - trueUp / fit.scale[i];
        }
    }
    return fit;
}

Mounting calibrateNod(const Vec3& ahead, const Vec3& down) {
    if (!std::isfinite(norm(ahead) * norm(down)) || norm(ahead) < 1e-9 || norm(down) < 1e-9) {
        throw Error("a reading of the accelerometer is zero or not finite, and has no direction");
    }
    const double nodDeg = degrees(angleBetween(ahead, down));
    if (nodDeg < kSmallestNodDeg) {
        throw Error(
            fmt::format("a nod of {:.1f}° is too small; look down by {}° at least, better 30°",
                        nodDeg, kSmallestNodDeg));
    }
    if (nodDeg > 150.0)
        throw Error(fmt::format("a turn of {:.0f}° is too large for a nod", nodDeg));
    const Vec3 up = normalized(ahead);
    const Vec3 left = normalized(cross(normalized(down), up));
    const Rotation q = Rotation::fromAxes(cross(left, up), left, up);
    return {q.w < 0.0 ? Rotation{-q.w, -q.x, -q.y, -q.z} : q, radians(nodDeg), today()};
}

Mounting calibrateNod(std::span<const ImuSample> samples, const Calibration& calibration) {
    std::vector<Vec3> held;
    for (const Rest& rest : findRests(samples, Support::Head)) {
        if (rest.lengthS() >= kShortestRestS)
            held.push_back(calibration.corrected({.accelMS2 = rest.accelMS2}).accelMS2);
    }
    if (held.empty()) throw Error("the head was never still for a second");
    const auto fromAhead = [&](const Vec3& up) { return angleBetween(up, held.front()); };
    return calibrateNod(held.front(), std::ranges::max(held, {}, fromAhead));
}

}  // namespace pinna
