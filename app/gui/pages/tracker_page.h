#pragma once

#include <QWidget>

#include "app/gui/lab.h"
#include "core/calibration/procedure.h"

namespace pinna {

class CalibrationPanel;

/// The head, the filter and the calibration; beside them live plots, errors and journals.
class TrackerPage : public QWidget {
public:
    explicit TrackerPage(Lab& lab);

    const QList<QAction*>& wizardActions() const;
    QAction* recordAction() const { return record_; }

private:
    QWidget* makeSidebar();
    QWidget* makeLivePlots();
    QWidget* makeJournals();
    void openWizard(Procedure::Kind kind);

    Lab& lab_;
    CalibrationPanel* calibration_;
    QAction* record_;
};

}  // namespace pinna
