#pragma once

#include <array>

#include "core/tracking/imu_sample.h"

namespace pinna {

/// A quaternion as a point in four dimensions, where descent is free to leave the unit sphere.
struct Vec4 {
    double w = 0.0;
    Vec3 v;

    static Vec4 of(const Rotation& q) { return {q.w, {q.x, q.y, q.z}}; }
    Rotation rotation() const { return Rotation{w, v.x, v.y, v.z}.normalized(); }

    Vec4 operator+(const Vec4& q) const { return {w + q.w, v + q.v}; }
    Vec4 operator-(const Vec4& q) const { return {w - q.w, v - q.v}; }
    Vec4 operator*(double factor) const { return {w * factor, v * factor}; }
};

inline double dot(const Vec4& a, const Vec4& b) {
    return a.w * b.w + dot(a.v, b.v);
}

/// How badly an orientation explains the directions of gravity and field (Aalborg, eq. 4.15):
/// F(q) = Σ |f|², with f = q* · inWorld · q − measured. J is the Jacobian of f.
class AlignmentCost {
public:
    /// Of whichever readings the sample has. The field's dip is the one seen from
    /// `worldFromSensor`.
    static AlignmentCost of(const ImuSample& sample, const Rotation& worldFromSensor,
                            double fieldLength = 1.0);

    void add(const Vec3& inWorld, const Vec3& measured) { pairs_[count_++] = {inWorld, measured}; }

    double value(const Vec4& q) const;
    /// 2 Jᵀ f
    Vec4 gradient(const Vec4& q) const;
    /// aᵀ H b, with the Hessian H taken as 2 Jᵀ J.
    double curvature(const Vec4& q, const Vec4& a, const Vec4& b) const;
    /// H a
    Vec4 hessianTimes(const Vec4& q, const Vec4& a) const;
    /// What is left of `gradient` when f is first simplified with |q| = 1, as Madgwick has it.
    Vec4 simplifiedGradient(const Vec4& q) const;

private:
    struct Pair {
        Vec3 inWorld;
        Vec3 measured;
    };

    std::array<Pair, 2> pairs_;
    int count_ = 0;
};

}  // namespace pinna
