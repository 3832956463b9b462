#pragma once

#include "core/base/names.h"

namespace pinna {

enum class FilterKind { Steady, Gradient, Madgwick, Gyro, SteadyFixed, GradientFixed };
inline constexpr std::array<Named<FilterKind>, 6> kFilterNames{
    {{FilterKind::Steady, "steady"},
     {FilterKind::Gradient, "gradient"},
     {FilterKind::Madgwick, "madgwick"},
     {FilterKind::Gyro, "gyro"},
     {FilterKind::SteadyFixed, "steady-fixed"},
     {FilterKind::GradientFixed, "gradient-fixed"}}};

struct SteadySettings {
    /// How long acceleration is averaged. Longer rejects more movement, and trusts the gyroscope
    /// more.
    double tiltTimeS = 3.0;
    /// How slowly the heading follows a trusted magnetic field at rest.
    double headingTimeS = 9.0;

    bool operator==(const SteadySettings&) const = default;
};

/// The five methods of Aalborg's appendix B.
enum class Descent { Hessian, ApproximateHessian, FixedStep, LineSearch, GaussNewton };
inline constexpr std::array<Named<Descent>, 5> kDescentNames{
    {{Descent::Hessian, "hessian"},
     {Descent::ApproximateHessian, "approximate-hessian"},
     {Descent::FixedStep, "fixed-step"},
     {Descent::LineSearch, "line-search"},
     {Descent::GaussNewton, "gauss-newton"}}};

struct GradientSettings {
    /// What the paper's blend of 0.95 a sample comes to at its 500 Hz.
    static constexpr double kPaperTimeConstantS = 0.038;

    /// In fixed point there is only `Hessian`, which the paper chose.
    Descent descent = Descent::Hessian;
    /// Of the blend. Shorter reads movement as tilt; longer lets the gyroscope's offset through.
    double timeConstantS = 2.0;
    int iterations = 2;  ///< The fewest that the paper finds enough.

    bool operator==(const GradientSettings&) const = default;
};

/// A fixed-point filter takes the settings of its floating-point twin.
struct FilterSettings {
    FilterKind kind = FilterKind::Steady;
    SteadySettings steady;
    GradientSettings gradient;

    bool operator==(const FilterSettings&) const = default;
};

}  // namespace pinna
