#pragma once

#include "core/acquisition/take_estimate.h"
#include "widgets/measure/pair_plots.h"

class QComboBox;
class QDoubleSpinBox;
class QLabel;

namespace pinna {

class ColourMap;

/// What a take gave: delays, the quality of each direction, and the responses of the one picked.
class EstimateView : public QWidget {
public:
    EstimateView();

    /// Either may be null.
    void display(std::shared_ptr<const TakeEstimate> estimate,
                 std::shared_ptr<const Acquisition> finished);

private:
    QString summary() const;
    void showFigure();
    void showDirection();

    std::shared_ptr<const TakeEstimate> estimate_;
    std::shared_ptr<const Acquisition> finished_;
    QLabel* summary_;
    QComboBox* figure_;
    QDoubleSpinBox* azimuth_;
    QDoubleSpinBox* elevation_;
    QLabel* picked_;
    ColourMap* map_;
    PairPlots* plots_;
};

}  // namespace pinna
