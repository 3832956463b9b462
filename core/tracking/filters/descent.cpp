#include "core/tracking/filters/descent.h"

#include "core/base/units.h"

namespace pinna {
namespace {

/// The inverse of the greatest curvature that two unit vectors give, so it never overshoots.
constexpr double kSafeStep = 1.0 / 16.0;
/// A gradient this short is within some microradians of the bottom.
constexpr double kFlatSlope = 1e-6;

/// To the bottom of the parabola with the Hessian's curvature.
double hessianStep(const AlignmentCost& cost, const Vec4& q, const Vec4& gradient) {
    return dot(gradient, gradient) / cost.curvature(q, gradient, gradient);
}

/// To the bottom of the parabola through the point that the last step's size reaches (eq. B.2).
double approximateHessianStep(const AlignmentCost& cost, const Vec4& q, const Vec4& gradient,
                              double lastStep) {
    const double linearFall = lastStep * dot(gradient, gradient);
    const double bend = cost.value(q - gradient * lastStep) - cost.value(q) + linearFall;
    return bend > 0.0 ? std::min(lastStep * linearFall / (2.0 * bend), 1.0) : kSafeStep;
}

/// Halves the step until the cost falls by a fair share of what the slope promises.
double backtrackedStep(const AlignmentCost& cost, const Vec4& q, const Vec4& gradient,
                       const Vec4& uphill) {
    constexpr double kFairShare = 0.25;
    constexpr int kMostHalvings = 10;
    const double value = cost.value(q);
    const double fairFall = kFairShare * dot(gradient, uphill);
    double step = 1.0;
    for (int i = 0; i < kMostHalvings; ++i, step /= 2.0) {
        if (cost.value(q - uphill * step) <= value - fairFall * step) return step;
    }
    return 0.0;
}

/// H⁻¹ · gradient by conjugate gradients, which need no help where H is singular: without a field.
Vec4 newtonDirection(const AlignmentCost& cost, const Vec4& q, const Vec4& gradient) {
    Vec4 solution;
    Vec4 residual = gradient;
    Vec4 direction = gradient;
    for (int i = 0; i < 4 && dot(residual, residual) > square(kFlatSlope); ++i) {
        const Vec4 bent = cost.hessianTimes(q, direction);
        const double before = dot(residual, residual);
        const double step = before / dot(direction, bent);
        solution = solution + direction * step;
        residual = residual - bent * step;
        direction = residual + direction * (dot(residual, residual) / before);
    }
    return solution;
}

}  // namespace

Vec4 descend(const AlignmentCost& cost, const Vec4& start, Descent method, int iterations) {
    Vec4 q = start;
    double step = kSafeStep;
    for (int i = 0; i < iterations; ++i) {
        const Vec4 gradient = cost.gradient(q);
        if (dot(gradient, gradient) < square(kFlatSlope)) break;
        const Vec4 uphill =
            method == Descent::GaussNewton ? newtonDirection(cost, q, gradient) : gradient;
        switch (method) {
            case Descent::Hessian: step = hessianStep(cost, q, gradient); break;
            case Descent::ApproximateHessian:
                step = approximateHessianStep(cost, q, gradient, step);
                break;
            case Descent::FixedStep: break;
            case Descent::LineSearch:
            case Descent::GaussNewton: step = backtrackedStep(cost, q, gradient, uphill); break;
        }
        q = q - uphill * step;
    }
    return q;
}

}  // namespace pinna
