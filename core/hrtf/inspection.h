#pragma once

#include "core/hrtf/hrtf_filters.h"
#include "core/signal/spectrum.h"

/// The numbers behind the plots of a set.
namespace pinna {

/// Two impulse responses with their delay inside them.
struct ResponsePair {
    PerEar<std::vector<float>> taps;
    double sampleRate = 0.0;

    static ResponsePair of(const FilterPair& pair, double sampleRate);
    static ResponsePair measured(const HrtfSet& set, std::size_t measurement, double gain);

    /// The time of the earlier onset, which plots take for time 0.
    double onsetS() const;
};

/// Nearest in direction, among those nearest in distance.
std::size_t nearestMeasurement(const HrtfSet& set, const Vec3& positionM);

struct Cues {
    double itdS = 0.0;
    double ildDb = 0.0;
};
Cues cuesOf(const FilterPair& pair, double sampleRate);

/// ITD in µs and ILD in dB, against azimuth in degrees.
struct CueCurves {
    Curve itdUs;
    Curve ildDb;
};
CueCurves cuesAround(const HrtfFilters& filters, double elevationRad, double distanceM,
                     double headSize);

inline constexpr double kHeadRadiusM = 0.0875;
/// The same for a rigid sphere in a plane wave, with ears at its sides (Rayleigh's series).
CueCurves sphereCuesAround(double elevationRad, double radiusM);

/// One ear's magnitude in dB, over frequency and along a circle of directions.
Surface magnitudeOverAzimuth(const HrtfFilters& filters, Ear ear, double elevationRad,
                             double distanceM);
Surface magnitudeOverElevation(const HrtfFilters& filters, Ear ear, double azimuthRad,
                               double distanceM);

/// Over azimuth and elevation in degrees: the value of the nearest direction, or NaN in a gap.
Surface overTheSphere(std::span<const Vec3> directions, std::span<const double> values);

}  // namespace pinna
