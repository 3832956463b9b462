#include "core/scene/attenuation.h"

#include <algorithm>

#include "core/geometry/direction.h"

namespace pinna {

double GainTable::gainAt(double at) const noexcept {
    if (points.empty()) return 1.0;
    const auto next = std::ranges::upper_bound(points, at, {}, &Point::at);
    if (next == points.begin()) return next->gain;
    const Point& last = *std::prev(next);
    if (next == points.end()) return last.gain;
    return last.gain + (next->gain - last.gain) * (at - last.at) / (next->at - last.at);
}

Vec3 Directivity::facing() const noexcept {
    return direction(azimuthRad, elevationRad);
}

double Directivity::gainToward(const Vec3& fromSource) const noexcept {
    return byAngleRad.empty() ? 1.0 : byAngleRad.gainAt(angleBetween(facing(), fromSource));
}

double Directivity::diffuseGain() const {
    if (byAngleRad.empty()) return 1.0;
    constexpr int kZones = 200;  // Of equal height, and so of equal area.
    double power = 0.0;
    for (int zone = 0; zone < kZones; ++zone) {
        power += square(byAngleRad.gainAt(std::acos(1.0 - (2.0 * zone + 1.0) / kZones))) / kZones;
    }
    return std::sqrt(power);
}

const std::vector<DirectivityPreset>& directivityPresets() {
    const auto inDegrees = [](std::vector<GainTable::Point> points) {
        for (GainTable::Point& point : points) point.at = radians(point.at);
        return GainTable{std::move(points)};
    };
    static const std::vector<DirectivityPreset> presets{
        {"omnidirectional", {}},
        {"voice", inDegrees({{30, 1.0}, {90, 0.7}, {180, 0.4}})},
        {"cardioid",
         inDegrees({{0, 1.0}, {30, 0.93}, {60, 0.75}, {120, 0.25}, {150, 0.07}, {180, 0.0}})},
        {"cone", inDegrees({{45, 1.0}, {90, 0.5}, {135, 0.25}, {180, 0.0}})},
        {"beam", inDegrees({{10, 1.0}, {30, 0.3}, {60, 0.05}})}};
    return presets;
}

double DistanceLaw::gainAt(double distanceM) const noexcept {
    const double inRange =
        rangeM > 0.0 ? std::clamp(10.0 * (1.0 - distanceM / rangeM), 0.0, 1.0) : 1.0;
    if (!byDistanceM.empty()) return inRange * byDistanceM.gainAt(distanceM);
    if (distanceM <= referenceM) return inRange;
    const double ratio = referenceM / distanceM;
    return inRange * (exponent == 1.0 ? ratio : std::pow(ratio, exponent));
}

double Air::absorptionDbPerM(double frequencyHz) const {
    const double kelvin = temperatureC + 273.15;
    const double warmth = kelvin / 293.15;
    const double vapourPercent =
        humidityPercent * std::pow(10.0, 4.6151 - 6.8346 * std::pow(273.16 / kelvin, 1.261));
    const double oxygenHz =
        24.0 + 40'400.0 * vapourPercent * (0.02 + vapourPercent) / (0.391 + vapourPercent);
    const double nitrogenHz =
        (9.0 + 280.0 * vapourPercent * std::exp(-4.17 * (std::cbrt(1.0 / warmth) - 1.0))) /
        std::sqrt(warmth);
    const auto relaxation = [&](double strength, double activationK, double cornerHz) {
        return strength * std::exp(-activationK / kelvin) /
               (cornerHz + square(frequencyHz) / cornerHz);
    };
    const double molecular =
        relaxation(0.01275, 2239.1, oxygenHz) + relaxation(0.1068, 3352.0, nitrogenHz);
    return 8.686 * square(frequencyHz) *
           (1.84e-11 * std::sqrt(warmth) + molecular * std::pow(warmth, -2.5));
}

}  // namespace pinna
