#include "core/measure/comparison.h"

#include <fmt/core.h>

#include "core/measure/pose_alignment.h"

namespace pinna {

Comparison compare(const PoseTrack& estimate, const PoseTrack& reference,
                   const Alignment& alignment) {
    if (estimate.empty() || reference.empty()) throw Error("there are no poses to compare");
    Comparison result{.delayS = findDelayS(estimate, reference, alignment.time)};
    const double shiftS = alignment.time ? result.delayS.value_or(0.0) : 0.0;

    const PoseLookup lookup(estimate);
    std::vector<Rotation> estimates;
    std::vector<Rotation> references;
    for (const auto& [timeS, truth] : reference) {
        const auto pose = lookup.at(timeS + shiftS);
        if (!pose) continue;
        result.timesS.push_back(timeS);
        estimates.push_back(*pose);
        references.push_back(truth);
    }
    if (estimates.empty()) {
        throw Error(fmt::format(
            "the poses ({:.1f} to {:.1f} s) and the reference ({:.1f} to {:.1f} s) share no "
            "time; align them in time",
            estimate.front().timeS, estimate.back().timeS, reference.front().timeS,
            reference.back().timeS));
    }

    const FrameOffsets offsets =
        alignment.frame ? findFrameOffsets(estimates, references) : FrameOffsets();
    for (std::size_t i = 0; i < estimates.size(); ++i) {
        const Rotation error =
            offsets.world * estimates[i] * offsets.body * references[i].inverse();
        result.totalRad.push_back(error.angleRad());
        result.headingRad.push_back(std::abs(error.twistRad()));
        result.inclinationRad.push_back(angleBetween(error * kUp, kUp));
        const Vec3 inHead = references[i].inverse() * error.vector();
        for (int axis = 0; axis < 3; ++axis) result.aboutAxisRad[axis].push_back(inHead[axis]);
    }
    return result;
}

PoseTrack referenceOf(const SensorLog& log) {
    PoseTrack track;
    for (const ImuSample& sample : log) {
        if (sample.reference && sample.moving) track.push_back({sample.timeS, *sample.reference});
    }
    return track;
}

}  // namespace pinna
