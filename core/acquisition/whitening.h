#pragma once

#include "core/acquisition/take.h"

namespace pinna {

/// Puts excitation and ears through one short filter that makes the excitation white and of unit
/// power. The responses between them stay as they were.
void whiten(Take& take);

}  // namespace pinna
