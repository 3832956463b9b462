#pragma once

#include "core/listening/pointing.h"
#include "widgets/common/form.h"

class QListWidget;

namespace pinna {

class Plot;
class TextTable;

/// A pointing test's settings, beside the results of the last one.
class PointingView : public QWidget {
    Q_OBJECT

public:
    PointingView();

    /// The list may only grow. What is new is ticked.
    void setSets(const QStringList& names);
    std::vector<int> tickedSets() const;
    const PointingSettings& settings() const { return settings_; }
    void display(const PointingRun& run);

signals:
    void setsWanted();
    void startWanted();
    void exportWanted();
    void winnerWanted();

private:
    QWidget* makeSetup();
    void plotAnswers(const PointingRun& run);

    PointingSettings settings_;
    QListWidget* sets_;
    QLabel* verdict_;
    TextTable* table_;
    Plot* azimuths_;
    Plot* elevations_;
    QWidget* actions_;
};

}  // namespace pinna
