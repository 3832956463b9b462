#include <cmath>

#include "core/eq/headphones.h"
#include "core/tracking/head_tracker.h"
#include "core/tracking/magnetometer_log.h"
#include "tests/fuzz/targets.h"

namespace pinna::fuzz {
namespace {

void requireRotations(const PoseTrack& track) {
    require(std::ranges::is_sorted(track, {}, &TimedPose::timeS));
    for (const auto& [timeS, pose] : track)
        require(std::isfinite(timeS) && std::abs(norm(pose * kUp) - 1.0) < 1e-6);
}

}  // namespace

void tables(std::string_view bytes) {
    const Path file = fileWith(bytes, "fuzzed.csv");
    Warnings warnings;
    mayRefuse([&] { requireRotations(readPoses(file, warnings)); });
    mayRefuse([&] {
        const SensorLog log = readSensorLog(file, warnings);
        for (const auto& filter : kFilterNames)
            requireRotations(trackLog(log, {.filter = {.kind = filter.value}}));
    });
    mayRefuse([&] {
        for (const Vec3& field : readMagnetometerLog(file, warnings).fields)
            require(std::isfinite(norm(field)));
    });
    mayRefuse([&] {
        for (const Curve& curve : readHeadphones({&file, 1}, warnings).levelsDb)
            require(std::ranges::all_of(curve.y, [](double db) { return std::isfinite(db); }));
    });
}

}  // namespace pinna::fuzz
