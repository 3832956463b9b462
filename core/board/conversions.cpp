#include "core/board/conversions.h"

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/scene/scene.h"
#include "core/tracking/filters/fixed_filters.h"

namespace pinna {
namespace {

constexpr float kCodecFullScale = 32'768.0F;
constexpr std::int32_t kCoefficientOne = 1 << EQUALISER_BITS;
constexpr double kLargestCoefficient = 7.999;

std::int16_t hundredths(double value) {
    return static_cast<std::int16_t>(std::lround(100.0 * value));
}

/// Returns the part of `gain` for which the section has no room.
double absorbGain(Biquad& section, double gain) {
    const double largest =
        std::max({std::abs(section.b0), std::abs(section.b1), std::abs(section.b2)});
    const double taken = std::min(gain, kLargestCoefficient / largest);
    section.b0 *= taken;
    section.b1 *= taken;
    section.b2 *= taken;
    return gain / taken;
}

/// The preamp goes in as early as it fits, where it makes headroom for the rest.
std::vector<Biquad> sectionsOf(const ParametricEq& eq, std::size_t count) {
    std::vector<Biquad> sections(count);
    double gain = gainFromDb(eq.preampDb);
    for (std::size_t i = 0; i < eq.bands.size(); ++i) {
        sections[i] = eq.bands[i].biquad(RENDERER_RATE_HZ);
        gain *= absorbGain(sections[i], 1.0);
    }
    for (Biquad& section : sections) gain = absorbGain(section, gain);
    if (gain > 1.0) throw Error("the equaliser has too much gain for the board; lower its preamp");
    return sections;
}

void storeSection(const Biquad& section, std::size_t index, std::span<std::int32_t, 5> stored) {
    std::ranges::transform(std::array{section.b0, section.b1, section.b2, section.a1, section.a2},
                           stored.begin(),
                           [](double c) { return quantised(c, kCoefficientOne, FIXED_MAX); });
    const double a1 = stored[3];
    const double a2 = stored[4];
    if (!std::isfinite(section.b0) || a2 >= kCoefficientOne ||
        std::abs(a1) >= kCoefficientOne + a2) {
        throw Error(
            fmt::format("band {} of the equaliser would not be stable on the board", index + 1));
    }
}

}  // namespace

placement_t placementOf(const Vec3& direction, double gainDb) {
    return {hundredths(degrees(azimuthOf(direction))), hundredths(degrees(elevationOf(direction))),
            hundredths(std::clamp(gainDb, PLACEMENT_SILENT / 100.0, Source::kMaxGainDb))};
}

equaliser_settings_t equaliserOf(const PerEar<ParametricEq>& eq) {
    std::size_t count = 0;
    for (const auto& [preampDb, bands] : eq)
        count = std::max({count, bands.size(), std::size_t{preampDb != 0.0}});
    if (count > EQUALISER_SECTIONS) {
        throw Error(fmt::format("the equaliser has {} bands, and the board holds {}", count,
                                EQUALISER_SECTIONS));
    }
    equaliser_settings_t settings{static_cast<std::int16_t>(count)};
    for (const Ear ear : kEars) {
        const std::vector<Biquad> sections = sectionsOf(eq[ear], count);
        for (std::size_t i = 0; i < count; ++i)
            storeSection(sections[i], i, settings.coefficients[ear][i]);
    }
    return settings;
}

head_calibration_t calibrationOf(const Calibration& calibration) {
    const GyroCalibration gyro = calibration.gyro.value_or(GyroCalibration());
    const AccelCalibration accel = calibration.accel.value_or(AccelCalibration());
    const MagCalibration mag = calibration.mag.value_or(MagCalibration());
    const imu_sample_t offsets = toFixed({0.0, gyro.biasRadS, accel.offsetMS2, mag.offset}, 0.0);
    const auto factors = [](const Vec3& v) { return quantised(v, Q24_ONE, FIXED_MAX); };
    const auto& rows = mag.matrix.rows;
    return {offsets.gyro_rad_s,
            offsets.accel_g,
            factors(accel.scale),
            offsets.mag_ut,
            {factors(rows[0]), factors(rows[1]), factors(rows[2])},
            quantised(calibration.sensorFromHead())};
}

std::int16_t toCodec(float sample) {
    if (std::isnan(sample)) return 0;
    return static_cast<std::int16_t>(std::lround(
        std::clamp(sample * kCodecFullScale, -kCodecFullScale, kCodecFullScale - 1.0F)));
}

float fromCodec(std::int16_t sample) {
    return sample / kCodecFullScale;
}

}  // namespace pinna
