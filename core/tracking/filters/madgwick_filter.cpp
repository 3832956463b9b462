#include "core/tracking/filters/madgwick_filter.h"

#include "core/tracking/filters/alignment_cost.h"

namespace pinna {
namespace {

constexpr double kBetaPerS = 0.12;
/// The paper has 1. Published errors of this filter are reproduced only with a half.
constexpr double kFieldLength = 0.5;

}  // namespace

void MadgwickFilter::start(const Rotation& worldFromSensor, const ImuSample&) {
    worldFromSensor_ = worldFromSensor;
}

Rotation MadgwickFilter::advance(const ImuSample& sample, double stepS) {
    const AlignmentCost cost = AlignmentCost::of(sample, worldFromSensor_, kFieldLength);
    const Vec4 gradient = cost.simplifiedGradient(Vec4::of(worldFromSensor_));
    const double slope = std::sqrt(dot(gradient, gradient));

    Vec4 q = Vec4::of(worldFromSensor_ * Rotation::fromVector(sample.gyroRadS * stepS));
    if (slope > 1e-12) q = q - gradient * (kBetaPerS * stepS / slope);
    worldFromSensor_ = q.rotation();
    return worldFromSensor_;
}

}  // namespace pinna
