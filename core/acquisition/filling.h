#pragma once

#include "core/acquisition/acquire.h"

namespace pinna {

/// Appends the directions of `donor` that lie outside what was measured. They take on the measured
/// ears' level, arrival time and head size, and near the border what differs there too. The set's
/// attributes say which they are, and whose.
void fillUnvisited(Acquisition& measured, const HrtfSet& donor, Warnings& warnings,
                   const Progress& progress = {});

}  // namespace pinna
