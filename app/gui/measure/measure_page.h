#pragma once

#include "app/gui/lab.h"

namespace pinna {

/// Measuring ears and equipment, and listening tests: a tab for each.
QWidget* makeMeasurePage(Lab& lab);

}  // namespace pinna
