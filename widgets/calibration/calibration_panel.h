#pragma once

#include <array>

#include <QWidget>

#include "core/calibration/procedure.h"

class QLabel;

namespace pinna {

/// The four parts of a sensor's calibration, each with its date, its quality and its wizard.
class CalibrationPanel : public QWidget {
    Q_OBJECT

public:
    CalibrationPanel();

    void display(const Calibration& calibration);
    /// One for each wizard, for a menu.
    const QList<QAction*>& wizardActions() const { return actions_; }

signals:
    void wizardWanted(pinna::Procedure::Kind kind);

private:
    std::array<class StatusLight*, 4> lights_{};
    std::array<QLabel*, 4> details_{};
    QList<QAction*> actions_;
};

}  // namespace pinna
