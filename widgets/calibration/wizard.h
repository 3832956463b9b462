#pragma once

#include <QDialog>
#include <QElapsedTimer>
#include <QTimer>

#include "core/calibration/procedure.h"
#include "core/tracking/head_tracker.h"
#include "widgets/plots/strip_chart.h"

class QCheckBox;
class QLabel;
class QProgressBar;

namespace pinna {

class CloudView;
class TrackerChart;

/// Shows one calibration procedure while it runs. It can be applied only when its result is good.
class CalibrationWizard : public QDialog {
    Q_OBJECT

public:
    enum class Sensor { Raw, Simulated, OrientationOnly };

    CalibrationWizard(Procedure::Kind kind, Calibration before, Sensor sensor, QWidget* parent);

    void addReadings(std::span<const TrackerReading> readings);

signals:
    void postureWanted(const pinna::Posture& posture);
    void applied(const pinna::Calibration& calibration);

private:
    void begin();
    void refresh();
    void apply();

    Procedure::Kind kind_;
    Calibration before_;
    std::unique_ptr<Procedure> procedure_;
    Guidance guidance_;
    std::optional<double> firstTimeS_;
    QElapsedTimer sinceReading_;
    QTimer timer_;
    TimeWindow timeWindow_;

    TrackerChart* chart_ = nullptr;
    CloudView* cloud_ = nullptr;
    QLabel* instruction_;
    QLabel* finding_;
    QProgressBar* progress_;
    QCheckBox* mendAxes_;
    QCheckBox* actOut_;
    QPushButton* begin_;
    QPushButton* apply_;
};

}  // namespace pinna
