#pragma once

#include <array>

#include <QWidget>

#include "core/calibration/procedure.h"

class QCheckBox;
class QGridLayout;
class QLabel;
class QPushButton;

namespace pinna {

/// The four parts of a sensor's calibration, each with its date, its quality and its wizard; and
/// the axes that are flipped by hand.
class CalibrationPanel : public QWidget {
    Q_OBJECT

public:
    CalibrationPanel();

    /// Without raw samples, only the mounting can be calibrated.
    void display(const Calibration& calibration, bool hasRawSamples, bool hasPosition);
    /// One for each wizard, for a menu.
    const QList<QAction*>& wizardActions() const { return actions_; }

signals:
    void wizardWanted(pinna::Procedure::Kind kind);

    void flipped(const pinna::Flips& flips);

private:
    void addFlips(QGridLayout& grid);

    std::vector<QCheckBox*> flips_;  ///< In the order of `kFlipNames`.
    QWidget* positionFlips_ = nullptr;
    std::array<QPushButton*, 4> buttons_{};
    std::array<class StatusLight*, 4> lights_{};
    std::array<QLabel*, 4> details_{};
    QList<QAction*> actions_;
};

}  // namespace pinna
