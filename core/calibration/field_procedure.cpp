#include "core/calibration/field_procedure.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/calibration/calibration_file.h"
#include "core/calibration/field_axes.h"

namespace pinna {
namespace {

constexpr double kAmpleCoverage = 0.9;

/// Which way the sensor must turn for the field to move from one of its directions to another.
std::string turnHint(const Vec3& now, const Vec3& wanted) {
    const Vec3 turn = Rotation::between(wanted, now).vector();
    const int axis = std::ranges::max({0, 1, 2}, {}, [&](int i) { return std::abs(turn[i]); });
    return fmt::format(
        "Bring the dot to the ring: turn about the sensor's {} axis, by some {:.0f}°.", "xyz"[axis],
        10.0 * std::ceil(degrees(norm(turn)) / 10.0));
}

}  // namespace

Guidance FieldProcedure::judge(std::span<const ImuSample> samples) {
    Guidance guidance{
        "Turn the sensor slowly every way, upside down too.", "", 0.0, {Posture::Kind::Tumble}};
    cloud_ = {};
    for (const ImuSample& sample : samples) {
        const bool isHeld = !cloud_.fields.empty() && sample.magUT == cloud_.fields.back();
        if (sample.hasField() && !isHeld) cloud_.fields.push_back(sample.magUT);
    }
    if (cloud_.fields.empty() && samples.size() > 100)
        guidance.finding = "this sensor sends no magnetic field";
    if (cloud_.fields.size() < FieldFit::kLeastSamples) return guidance;
    try {
        cloud_.fit = fitField(cloud_.fields);
    } catch (const Error& refusal) {
        guidance.finding = refusal.what();
        return guidance;
    }

    MagCalibration mag = cloud_.fit->calibration;
    if (mag.spread > FieldFit::kMostSpread) {
        guidance.finding = cloud_.fit->objection();
        cloud_.fit.reset();
        return guidance;
    }
    guidance.progress = std::min(1.0, mag.coverage / kAmpleCoverage);
    guidance.finding = fmt::format("{}, field {:.1f} µT", describe(mag), mag.strength);
    if (mag.coverage >= kAmpleCoverage) {
        guidance.instruction = "Done. Apply keeps the result.";
        guidance.posture = {};
    } else {
        const Vec3 now = mag.corrected(cloud_.fields.back());
        cloud_.next = cloud_.fit->bins.emptiest(now);
        guidance.instruction = turnHint(now, *cloud_.next);
    }
    if (!cloud_.fit->objection().empty()) {
        guidance.finding += "; half of the sphere is the least";
        return guidance;
    }

    if (const auto axes = findFieldAxes(samples, mag); axes && *axes != Matrix3()) {
        cloud_.axes = axes;
        mag.matrix = *axes * mag.matrix;
    }
    guidance.result = before();
    guidance.result->mag = mag;
    return guidance;
}

}  // namespace pinna
