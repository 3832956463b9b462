#pragma once

#include "core/acquisition/live_estimate.h"
#include "widgets/measure/coverage_map.h"
#include "widgets/measure/pair_plots.h"

class QLabel;
class QProgressBar;

namespace pinna {

class LevelMeter;

/// A take while it is made, large enough to be read from the chair.
class TakeView : public QWidget {
public:
    TakeView();

    CoverageMap& map() { return *map_; }
    void displayPlan(const LookGuide& guide);
    void displayTrial(const Take& take);
    void displayTake(const Take& take, double plannedS, const LookGuide& guide,
                     const LiveEstimate& estimate);
    /// The map and the estimate stay.
    void displayRest(const QString& advice);

private:
    void displayProgress(const Take& take, double plannedS, const QString& advice);

    QLabel* advice_;
    LevelMeter* meter_;
    QProgressBar* progress_;
    CoverageMap* map_;
    PairPlots* plots_;
};

}  // namespace pinna
