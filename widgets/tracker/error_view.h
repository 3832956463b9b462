#pragma once

#include <QWidget>

#include "core/measure/comparison.h"

class QComboBox;

namespace pinna {

class BoxPlot;
class Plot;
class TextTable;

struct NamedComparison {
    QString name;
    Comparison errors;
};

/// Tracker error over time, by axis and in sum, for one estimate or several side by side.
class ErrorView : public QWidget {
public:
    ErrorView();

    void display(std::vector<NamedComparison> comparisons);
    /// Shows no errors, but why there are none.
    void displayNothing(const QString& reason);

private:
    void showCurves();

    std::vector<NamedComparison> comparisons_;
    QComboBox* measure_;
    Plot* overTime_;
    BoxPlot* byAxis_;
    TextTable* table_;
};

}  // namespace pinna
