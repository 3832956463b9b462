#pragma once

#include <span>

#include "core/ambisonics/conventions.h"
#include "core/geometry/vec3.h"

namespace pinna {

/// The real spherical harmonics of a unit vector: the gains that encode a source from there.
/// Writes the first `channelsOfOrder(order)` values. Never allocates.
void encodeDirection(const Vec3& unit, int order, std::span<float> gains) noexcept;

}  // namespace pinna
