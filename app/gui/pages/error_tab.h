#pragma once

#include <QWidget>

#include "app/gui/lab.h"
#include "widgets/tracker/error_view.h"

class QCheckBox;

namespace pinna {

/// Chooses an estimate and a reference, and keeps the view of their error up to date.
class ErrorTab : public QWidget {
public:
    explicit ErrorTab(Lab& lab);

    /// Compares filters on this log, in place of the live tracker.
    void openLog(const Path& file);

private:
    enum EstimateChoice { kLiveTracker, kChooseLog, kOpenedLog };
    enum ReferenceChoice {
        kOwnReference,
        kPoseFile,
        kSecondSimulated,
        kSecondReplay,
        kSecondOnPort
    };

    QWidget* makeControls();
    void chooseEstimate(int choice);
    void chooseReference(int choice);
    void askForSecondTracker();
    void useReference(int choice);
    QString estimateName() const;
    void collect(std::span<const TrackerReading> readings, double originS);
    void collectSecond(std::span<const TrackerReading> readings);
    void startAgain();
    void compareLive();
    void compareFilters();
    Alignment alignment() const;
    void showEvent(QShowEvent* event) override;

    Lab& lab_;
    ErrorView* view_;
    QComboBox* estimateBox_;
    QComboBox* referenceBox_;
    QCheckBox* alignTime_;
    QCheckBox* alignFrame_;
    QWidget* filterRow_;
    std::vector<QCheckBox*> filterBoxes_;
    QTimer timer_;

    SensorLog log_;
    int reference_ = kOwnReference;
    PoseTrack fileReference_;
    PoseTrack liveEstimate_;  ///< The last minute, at the first tracker's times.
    PoseTrack liveReference_;
    double originS_ = 0.0;
};

}  // namespace pinna
