#include "core/hrtf/inspection.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/signal/fractional_delay.h"

namespace pinna {
namespace {

std::vector<double> evenSteps(int first, int last, int step) {
    std::vector<double> values;
    for (int value = first; value <= last; value += step) values.push_back(value);
    return values;
}

ResponsePair delayedPair(const PerEar<std::span<const float>>& taps, double itdS, double gain,
                         double sampleRate) {
    ResponsePair pair{.sampleRate = sampleRate};
    const double lag = std::abs(itdS) * sampleRate;
    for (const Ear ear : kEars) {
        const bool isLater = (ear == kRightEar) == (itdS > 0.0);
        pair.taps[ear].resize(taps[ear].size() + static_cast<std::size_t>(lag) + 2 * kSincReach);
        addDelayed(taps[ear], kSincReach + (isLater ? lag : 0.0), pair.taps[ear]);
        for (float& tap : pair.taps[ear]) tap *= gain;
    }
    return pair;
}

CueCurves cueCurves(double elevationRad, double sampleRate,
                    const std::function<FilterPair(const Vec3&)>& pairAt) {
    CueCurves curves;
    curves.itdUs.x = curves.ildDb.x = evenSteps(-180, 180, 2);
    std::optional<ItdMeter> meter;
    for (const double azimuthDeg : curves.itdUs.x) {
        const auto& [taps, itdS] = pairAt(direction(radians(azimuthDeg), elevationRad));
        if (!meter) meter.emplace(taps[kLeftEar].size(), sampleRate);
        curves.itdUs.y.push_back(1e6 * meter->itdS(taps[kLeftEar], taps[kRightEar], itdS));
        curves.ildDb.y.push_back(ildDb(taps[kLeftEar], taps[kRightEar]));
    }
    return curves;
}

/// The pressure on a sphere over that of the wave alone. `size` is the wave number times the
/// radius, and `cosine` that of the angle between ear and source.
std::complex<double> pressureOnSphere(double size, double cosine) {
    using namespace std::complex_literals;
    std::complex<double> hankelBefore = std::polar(1.0 / size, size);
    std::complex<double> hankel = -1i * hankelBefore;
    double legendreBefore = 0.0;
    double legendre = 1.0;
    std::complex<double> turn = 1i;
    std::complex<double> sum;
    for (int m = 0; m < size + 20.0; ++m) {
        sum += turn * (2.0 * m + 1.0) * legendre / (hankelBefore - (m + 1.0) / size * hankel);
        turn *= -1i;
        hankelBefore = std::exchange(hankel, (2.0 * m + 1.0) / size * hankel - hankelBefore);
        legendreBefore = std::exchange(
            legendre, ((2.0 * m + 1.0) * cosine * legendre - m * legendreBefore) / (m + 1.0));
    }
    return std::conj(sum) / square(size);  // Physics counts phase the other way round.
}

Surface magnitudeAlong(const HrtfFilters& filters, Ear ear, std::vector<double> anglesDeg,
                       const std::function<Vec3(double)>& positionAt) {
    constexpr std::size_t kMostTaps = 1024;  // Of a room response, the start.
    Surface surface{logFrequencies(200.0, std::min(20'000.0, 0.49 * filters.sampleRate()), 240),
                    std::move(anglesDeg)};
    for (const double angleDeg : surface.y) {
        std::vector<float> taps = filters.at(positionAt(radians(angleDeg))).taps[ear];
        taps.resize(std::min(taps.size(), kMostTaps));
        const Curve row = magnitudeDb(taps, filters.sampleRate(), surface.x);
        surface.values.insert(surface.values.end(), row.y.begin(), row.y.end());
    }
    return surface;
}

}  // namespace

ResponsePair ResponsePair::of(const FilterPair& pair, double sampleRate) {
    return delayedPair({pair.taps[kLeftEar], pair.taps[kRightEar]}, pair.itdS, 1.0, sampleRate);
}

ResponsePair ResponsePair::measured(const HrtfSet& set, std::size_t measurement, double gain) {
    const auto& delayS = set.measurements[measurement].delayS;
    return delayedPair({set.response(measurement, kLeftEar), set.response(measurement, kRightEar)},
                       delayS[kRightEar] - delayS[kLeftEar], gain, set.sampleRate);
}

double ResponsePair::onsetS() const {
    return std::min(onsetOf(taps[kLeftEar], 0.2F), onsetOf(taps[kRightEar], 0.2F)) / sampleRate;
}

std::size_t nearestMeasurement(const HrtfSet& set, const Vec3& positionM) {
    const Vec3 wanted = normalized(positionM);
    const auto cost = [&](const HrtfSet::Measurement& m) {
        return norm(m.direction - wanted) + 0.01 * std::abs(m.distanceM - norm(positionM));
    };
    return std::ranges::min_element(set.measurements, {}, cost) - set.measurements.begin();
}

Cues cuesOf(const FilterPair& pair, double sampleRate) {
    const auto& [left, right] = pair.taps;
    return {ItdMeter(left.size(), sampleRate).itdS(left, right, pair.itdS), ildDb(left, right)};
}

CueCurves cuesAround(const HrtfFilters& filters, double elevationRad, double distanceM,
                     double headSize) {
    return cueCurves(elevationRad, filters.sampleRate(), [&](const Vec3& direction) {
        return withHeadSize(filters.at(direction * distanceM), headSize);
    });
}

CueCurves sphereCuesAround(double elevationRad, double radiusM) {
    constexpr double kRate = 48'000.0;
    Fft fft(160);
    return cueCurves(elevationRad, kRate, [&](const Vec3& direction) {
        FilterPair pair;
        for (const Ear ear : kEars) {
            fft.bins()[0] = 1.0F;
            for (std::size_t i = 1; i < fft.bins().size(); ++i) {
                const double size = 2.0 * kPi * i * kRate / fft.size() * radiusM / kSpeedOfSoundMS;
                fft.bins()[i] =
                    pressureOnSphere(size, ear == kLeftEar ? direction.y : -direction.y) *
                    std::polar(1.0, -kPi / 2.0 * i);  // A quarter of the length late.
            }
            const auto response = fft.inverse();
            pair.taps[ear].assign(response.begin(), response.end());
        }
        return pair;
    });
}

Surface magnitudeOverAzimuth(const HrtfFilters& filters, Ear ear, double elevationRad,
                             double distanceM) {
    return magnitudeAlong(filters, ear, evenSteps(-180, 180, 3), [&](double azimuth) {
        return direction(azimuth, elevationRad) * distanceM;
    });
}

Surface magnitudeOverElevation(const HrtfFilters& filters, Ear ear, double azimuthRad,
                               double distanceM) {
    return magnitudeAlong(filters, ear, evenSteps(-90, 90, 2), [&](double elevation) {
        return direction(azimuthRad, elevation) * distanceM;
    });
}

Surface overTheSphere(std::span<const Vec3> directions, std::span<const double> values) {
    Surface surface{evenSteps(-180, 180, 3), evenSteps(-90, 90, 3)};
    for (const double elevationDeg : surface.y) {
        for (const double azimuthDeg : surface.x) {
            const Vec3 here = directionDeg(azimuthDeg, elevationDeg);
            const std::size_t nearest = nearestDirection(directions, here);
            surface.values.push_back(
                angleBetween(here, directions[nearest]) < radians(12.0) ? values[nearest] : NAN);
        }
    }
    return surface;
}

}  // namespace pinna
