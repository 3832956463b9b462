#pragma once

#include <QImage>

#include "core/geometry/rotation.h"

namespace pinna {

/// A head with headphones as its owner would see it in a mirror, on a transparent square.
QImage headImage(const Rotation& worldFromHead, int sizePx);

}  // namespace pinna
