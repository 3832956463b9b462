#pragma once

#include "core/acquisition/take_folder.h"
#include "core/signal/spectrum.h"

namespace pinna {

/// What the take in a folder gave.
struct TakeEstimate {
    Acquisition raw;
    double stepDeg = 0.0;
    std::optional<SimulatedSitter> sitter;
    std::vector<double> trueErrorsDb;  ///< By direction, if the subject was simulated.
};

/// The set of a simulated subject says so in its name.
TakeEstimate estimateTake(const Path& folder, const AcquireSettings& settings, Warnings& warnings,
                          const Progress& progress = {});

enum class QualityFigure { HeldOutDb, Seconds, TrueErrorDb };

/// For each direction; NaN where there is no such figure.
std::vector<double> figuresOf(const TakeEstimate& estimate, QualityFigure figure);
/// The median of those that there are.
std::optional<double> medianFigure(const TakeEstimate& estimate, QualityFigure figure);
/// Over azimuth and elevation in degrees, with a margin of NaN.
Surface figureSurface(const TakeEstimate& estimate, QualityFigure figure);

}  // namespace pinna
