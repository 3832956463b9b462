#include "core/tracking/filters/rest_detector.h"

#include <utility>

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr double kWindowS = 1.0;
constexpr double kQuietGyroRadS = radians(1.5);
constexpr double kQuietAccelMS2 = 0.5;
/// A little over 5 °/s on each of three axes.
constexpr double kLargestOffsetRadS = radians(10.0);

constexpr double kAlikeGyroRadS = radians(0.15);
constexpr double kAlikeAccelMS2 = 0.05;

/// A magnetometer's noise passes for a turn of up to the plain rate in one window, and for less
/// in the mean of several. A turn that the gyroscope shows too counts from the faint rate on.
constexpr double kFaintTurnRadS = radians(0.3);
constexpr double kPlainTurnRadS = radians(1.5);
constexpr int kWindowsAveraged = 5;

}  // namespace

std::optional<Vec3> RestDetector::update(const ImuSample& mean, const Vec3& biasRadS,
                                         double stepS) {
    later_.gyroRadS.add(mean.gyroRadS);
    later_.accelMS2.add(mean.accelMS2);
    if (mean.hasField()) later_.magUT.add(mean.magUT);
    later_.lengthS += stepS;

    if (norm(mean.gyroRadS) > kLargestOffsetRadS ||
        norm(mean.gyroRadS - later_.gyroRadS.value()) > kQuietGyroRadS ||
        norm(mean.accelMS2 - later_.accelMS2.value()) > kQuietAccelMS2) {
        *this = {};
    }
    if (later_.lengthS < kWindowS) return std::nullopt;

    const bool alike = earlier_.lengthS > 0.0 && windowsAgree();
    alikeCount_ = alike ? std::min(alikeCount_ + 1, kWindowsAveraged) : 0;
    if (alike) followField();
    atRest_ = alike && !fieldShowsATurn(biasRadS);
    const Vec3 gyroRadS = (earlier_.gyroRadS.value() + later_.gyroRadS.value()) / 2.0;
    earlier_ = std::exchange(later_, {});
    return atRest_ ? std::optional(gyroRadS) : std::nullopt;
}

bool RestDetector::windowsAgree() const {
    return norm(later_.gyroRadS.value() - earlier_.gyroRadS.value()) < kAlikeGyroRadS &&
           norm(later_.accelMS2.value() - earlier_.accelMS2.value()) < kAlikeAccelMS2;
}

Vec3 RestDetector::up() const {
    return normalized(later_.accelMS2.value(), kUp);
}

void RestDetector::followField() {
    const auto west = [&](const Window& window) {
        return normalized(cross(up(), window.magUT.value()), {});
    };
    const double turnRadS = dot(cross(west(later_), west(earlier_)), up()) / kWindowS;
    fieldTurnRadS_ += (turnRadS - fieldTurnRadS_) / alikeCount_;
}

bool RestDetector::fieldShowsATurn(const Vec3& biasRadS) const {
    const double gyroTurnRadS = dot(later_.gyroRadS.value() - biasRadS, up());
    return std::abs(fieldTurnRadS_) > kPlainTurnRadS / alikeCount_ ||
           (std::abs(gyroTurnRadS) > kFaintTurnRadS && fieldTurnRadS_ / gyroTurnRadS > 0.5);
}

}  // namespace pinna
