#include "core/scene/room.h"

#include <algorithm>

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr double kDecayIn60Db = 6.0 * std::numbers::ln10;  // Of the energy, in nepers.

double volumeM3(const Vec3& sizeM) {
    return sizeM.x * sizeM.y * sizeM.z;
}

}  // namespace

double Room::rt60AtS(double frequencyHz) const {
    const double octaves = std::log2(std::max(1.0, frequencyHz / 1000.0));
    return rt60S * std::pow(trebleRatio, octaves / 3.0);
}

double Room::meanFreeTimeS() const {
    const double surfaceM2 = 2.0 * (sizeM.x * sizeM.y + sizeM.y * sizeM.z + sizeM.z * sizeM.x);
    return 4.0 * volumeM3(sizeM) / surfaceM2 / kSpeedOfSoundMS;
}

double Room::reflectance() const {
    return std::exp(-0.5 * kDecayIn60Db * meanFreeTimeS() / rt60S);
}

double Room::reverberantPower() const {
    const double absorbingM2 = 4.0 * kDecayIn60Db * volumeM3(sizeM) / (kSpeedOfSoundMS * rt60S);
    return 16.0 * kPi / absorbingM2;
}

Vec3 Room::mirrored(const Vec3& positionM, int wall) const noexcept {
    const int axis = wall / 2;
    Vec3 image = positionM;
    image[axis] = (wall % 2 == 0 ? sizeM[axis] : -sizeM[axis]) - positionM[axis];
    return image;
}

double Room::distanceOutsideM(const Vec3& positionM) const noexcept {
    Vec3 beyondM;
    for (int axis = 0; axis < 3; ++axis) {
        beyondM[axis] = std::max(0.0, std::abs(positionM[axis]) - 0.5 * sizeM[axis]);
    }
    return norm(beyondM);
}

const std::vector<RoomPreset>& roomPresets() {
    static const std::vector<RoomPreset> presets{{"studio", {0.25, 0.8, {7.0, 5.5, 3.2}}},
                                                 {"living room", {0.4, 0.6, {6.0, 5.0, 2.8}}},
                                                 {"classroom", {0.7, 0.7, {10.0, 8.0, 3.5}}},
                                                 {"concert hall", {1.9, 0.55, {45.0, 22.0, 16.0}}},
                                                 {"church", {4.5, 0.35, {60.0, 24.0, 22.0}}}};
    return presets;
}

}  // namespace pinna
