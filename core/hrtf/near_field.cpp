#include "core/hrtf/near_field.h"

#include <algorithm>

#include "core/hrtf/inspection.h"

namespace pinna {
namespace {
/// From this share of radius over distance inward the effect fades, to none at the centre.
constexpr float kClosest = 0.7F;

/// The sum of Rayleigh's series, Σ (2n + 1) / (n + 1) · closenessⁿ · Pₙ(cosine).
float pressureOnSphere(float closeness, float cosine) {
    if (closeness < 0.1F) {  // Four terms are then enough, and quicker than the logarithm.
        const float second = 2.5F * cosine * cosine - 5.0F / 6.0F;
        const float third = (4.375F * cosine * cosine - 2.625F) * cosine;
        return 1.0F + closeness * (1.5F * cosine + closeness * (second + closeness * third));
    }
    const float way = std::sqrt(1.0F - 2.0F * closeness * cosine + closeness * closeness);
    return 2.0F / way - std::log((1.0F + closeness + way) / (1.0F - closeness + way)) / closeness;
}

}  // namespace

PerEar<float> nearFieldGains(const Vec3& positionInHeadM, double measuredAtM,
                             double headSize) noexcept {
    const double squareM2 = dot(positionInHeadM, positionInHeadM);
    if (squareM2 >= measuredAtM * measuredAtM || squareM2 < 1e-12) return {1.0F, 1.0F};
    const float distanceM = std::sqrt(squareM2);
    const float radiusM = kHeadRadiusM * headSize;
    const float closeness = std::min(radiusM / distanceM, kClosest);
    const float measured = std::min<float>(radiusM / measuredAtM, kClosest);
    const float share = std::min(1.0F, kClosest * distanceM / radiusM);
    const auto gain = [&](float cosine) {
        return 1.0F +
               share * (pressureOnSphere(closeness, cosine) / pressureOnSphere(measured, cosine) -
                        1.0F);
    };
    const float toLeft = positionInHeadM.y / distanceM;
    return {gain(toLeft), gain(-toLeft)};
}

}  // namespace pinna
