#include "core/tracking/filters/alignment_cost.h"

namespace pinna {
namespace {

/// The quaternion product d · q, for a vector d.
Vec4 product(const Vec3& d, const Vec4& q) {
    return {-dot(d, q.v), d * q.w + cross(d, q.v)};
}

/// The vector part of a* · b.
Vec3 conjugateProduct(const Vec4& a, const Vec4& b) {
    return b.v * a.w - a.v * b.w - cross(a.v, b.v);
}

/// Minus the quaternion product p · f, for a vector f.
Vec4 negatedProduct(const Vec4& p, const Vec3& f) {
    return {dot(p.v, f), -f * p.w - cross(p.v, f)};
}

}  // namespace

AlignmentCost AlignmentCost::of(const ImuSample& sample, const Rotation& worldFromSensor,
                                double fieldLength) {
    AlignmentCost cost;
    if (sample.accelMS2 != Vec3{}) cost.add(kUp, normalized(sample.accelMS2));
    if (sample.hasField()) {
        const Vec3 field = normalized(sample.magUT);
        const Vec3 inWorld = worldFromSensor * field * fieldLength;
        cost.add({norm(cross(inWorld, kUp)), 0.0, inWorld.z}, field);
    }
    return cost;
}

// With p = inWorld · q: f = q* · p − measured, J a = 2 a* · p, and Jᵀ f = −2 p · f.

double AlignmentCost::value(const Vec4& q) const {
    double sum = 0.0;
    for (int i = 0; i < count_; ++i) {
        const Vec3 f = conjugateProduct(q, product(pairs_[i].inWorld, q)) - pairs_[i].measured;
        sum += dot(f, f);
    }
    return sum;
}

Vec4 AlignmentCost::gradient(const Vec4& q) const {
    Vec4 sum;
    for (int i = 0; i < count_; ++i) {
        const Vec4 p = product(pairs_[i].inWorld, q);
        const Vec3 f = conjugateProduct(q, p) - pairs_[i].measured;
        sum = sum + negatedProduct(p, f);
    }
    return sum * 4.0;
}

double AlignmentCost::curvature(const Vec4& q, const Vec4& a, const Vec4& b) const {
    double sum = 0.0;
    for (int i = 0; i < count_; ++i) {
        const Vec4 p = product(pairs_[i].inWorld, q);
        sum += dot(conjugateProduct(a, p), conjugateProduct(b, p));
    }
    return 8.0 * sum;
}

Vec4 AlignmentCost::hessianTimes(const Vec4& q, const Vec4& a) const {
    Vec4 sum;
    for (int i = 0; i < count_; ++i) {
        const Vec4 p = product(pairs_[i].inWorld, q);
        sum = sum + negatedProduct(p, conjugateProduct(a, p));
    }
    return sum * 8.0;
}

Vec4 AlignmentCost::simplifiedGradient(const Vec4& q) const {
    double outward = 0.0;  // The simplification adds (1 − |q|²) · inWorld to f.
    for (int i = 0; i < count_; ++i) {
        const Vec3 f = conjugateProduct(q, product(pairs_[i].inWorld, q)) - pairs_[i].measured;
        outward += dot(pairs_[i].inWorld, f);
    }
    return gradient(q) - q * (4.0 * outward);
}

}  // namespace pinna
