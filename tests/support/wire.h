#pragma once

#include <QByteArray>

#include "core/base/units.h"
#include "core/geometry/rotation.h"

namespace pinna::test {

/// The pose of every worked example: no angle equals another, so no wrong sign can hide.
inline const Rotation kPoseP = Rotation::fromDegrees(30.0, 20.0, 10.0);

inline std::string hex(const char* digits) {
    return QByteArray::fromHex(digits).toStdString();
}

inline double degreesApart(const Rotation& a, const Rotation& b) {
    return degrees(angleBetween(a, b));
}

}  // namespace pinna::test
