#include "widgets/tracker/head_image.h"

#include <algorithm>
#include <vector>

#include "core/base/units.h"
#include "widgets/common/theme.h"

namespace pinna {
namespace {

/// The picture spans −1 to 1.
struct Ellipsoid {
    Vec3 centre;
    Vec3 radii;
    QColor colour;
    Rotation headFromOwn;
};

std::vector<Ellipsoid> headParts() {
    const QColor skin(0xC9CED6);
    const QColor dark(0x3A4049);
    std::vector<Ellipsoid> parts{
        {{0.02, 0.0, 0.0}, {0.57, 0.51, 0.70}, skin, Rotation::fromDegrees(0.0, -15.0, 0.0)},
        {{0.59, 0.0, -0.10}, {0.10, 0.07, 0.17}, skin, Rotation::fromDegrees(0.0, -22.0, 0.0)},
        {{0.47, 0.0, -0.38}, {0.09, 0.19, 0.025}, QColor(0x7C838E)},
    };
    for (const double side : {1.0, -1.0}) {
        const auto ink = side > 0.0 ? theme::Ink::LeftEar : theme::Ink::RightEar;
        parts.push_back({{0.52, 0.19 * side, 0.1}, {0.05, 0.06, 0.04}, dark});
        parts.push_back({{0.0, 0.53 * side, -0.04}, {0.21, 0.14, 0.26}, theme::colour(ink)});
    }
    for (int angleDeg = -76; angleDeg <= 76; angleDeg += 4) {  // The headband.
        const double angle = radians(angleDeg);
        parts.push_back({{0.0, -0.58 * std::sin(angle), 0.07 + 0.66 * std::cos(angle)},
                         {0.075, 0.14, 0.03},
                         dark,
                         Rotation::fromVector(kFront * angle)});
    }
    return parts;
}

/// Casts a ray along −x through each pixel that the part may cover.
void drawPart(const Ellipsoid& part, const Rotation& worldFromHead, QImage& image,
              std::vector<float>& depths) {
    const int size = image.width();
    const Rotation worldFromOwn = worldFromHead * part.headFromOwn;
    const auto overRadii = [&](const Vec3& v) {
        return Vec3{v.x / part.radii.x, v.y / part.radii.y, v.z / part.radii.z};
    };
    // On these axes the part is the unit sphere.
    const Vec3 towards = overRadii(worldFromOwn.inverse() * kFront);
    const Vec3 left = overRadii(worldFromOwn.inverse() * kLeft);
    const Vec3 up = overRadii(worldFromOwn.inverse() * kUp);
    const Vec3 centre = worldFromHead * part.centre;
    const double reach = std::max({part.radii.x, part.radii.y, part.radii.z});
    const auto pixel = [&](double at) {
        return std::clamp<int>((1.0 - at) * size / 2, 0, size - 1);
    };
    const Vec3 light = normalized({0.8, 0.35, 0.5});
    const QRgb rgb = part.colour.rgb();

    for (int y = pixel(centre.z + reach); y <= pixel(centre.z - reach); ++y) {
        auto* line = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = pixel(centre.y + reach); x <= pixel(centre.y - reach); ++x) {
            const Vec3 origin = left * (1.0 - (2.0 * x + 1.0) / size - centre.y) +
                                up * (1.0 - (2.0 * y + 1.0) / size - centre.z);
            const double along = dot(origin, towards);
            const double root = square(along) - dot(towards, towards) * (dot(origin, origin) - 1.0);
            if (root < 0.0) continue;
            const double depth = (std::sqrt(root) - along) / dot(towards, towards);
            float& nearest = depths[y * size + x];
            if (centre.x + depth < nearest) continue;
            nearest = centre.x + depth;

            const Vec3 hit = origin + towards * depth;
            const Vec3 normal = normalized({dot(hit, towards), dot(hit, left), dot(hit, up)});
            const double shade = 0.5 + 0.55 * std::max(0.0, dot(normal, light));
            const auto lit = [&](int value) { return std::min<int>(255, value * shade); };
            line[x] = qRgb(lit(qRed(rgb)), lit(qGreen(rgb)), lit(qBlue(rgb)));
        }
    }
}

}  // namespace

QImage headImage(const Rotation& worldFromHead, int sizePx) {
    QImage image(sizePx, sizePx, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    std::vector<float> depths(static_cast<std::size_t>(sizePx) * sizePx, -10.0F);
    for (const Ellipsoid& part : headParts()) drawPart(part, worldFromHead, image, depths);
    return image;
}

}  // namespace pinna
