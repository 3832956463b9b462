#pragma once

#include "app/gui/lab.h"

namespace pinna {

/// Measures the impulse responses of headphones, of a loudspeaker, and of the board.
QWidget* makeImpulseTab(Lab& lab);

}  // namespace pinna
