#pragma once

#include <span>

#include <QElapsedTimer>
#include <QObject>

#include "core/tracking/sensor_log_writer.h"
#include "devices/trackers/tracker.h"
#include "widgets/common/notices.h"

namespace pinna {

/// A tracker that the window is connected to, with its settings and its sensor's calibration.
class TrackerSession : public QObject {
    Q_OBJECT

public:
    TrackerSession(Notices& notices, Latest<HeadPose>& pose) : notices_(notices), pose_(pose) {}

    /// Applies the calibration that was saved for the sensor. If it fails, the tracker in use
    /// stays.
    bool connectTo(const std::string& spec);
    void disconnectTracker();
    bool isConnected() const { return tracker_ != nullptr; }

    /// For the trackers that are connected from now on.
    void setObserver(Tracker::Observer observer) { observer_ = std::move(observer); }

    const TrackingSettings& settings() const { return settings_; }
    void configure(const TrackingSettings& settings);

    // These need a connection.
    const std::string& spec() const { return spec_; }
    SensorSource& source() { return tracker_->source(); }
    double clockOffsetS() const { return tracker_->clockOffsetS(); }
    void recentre() { tracker_->recentre(); }
    /// Applies it, and saves it for this sensor.
    void setCalibration(const Calibration& calibration);

    /// Null unless the tracker is simulated.
    SteeredHead* simulator();

    /// Writes the raw samples from now on to a sensor log.
    void startRecording(const Path& file);
    void stopRecording();
    bool isRecording() const { return recording_ != nullptr; }

    const Rotation& worldFromHead() const { return latest_.worldFromHead; }
    const FilterStatus& filterStatus() const { return latest_.status; }
    bool hasField() const { return latest_.raw.timeS < lastFieldS_ + 2.0; }
    double rateHz() const { return rateHz_; }

    /// Call at display rate.
    void poll();

signals:
    void connected();
    /// The settings, the calibration or the state of recording.
    void changed();
    /// `originS` is the time of the first sample since connecting.
    void received(std::span<const pinna::TrackerReading> readings, double originS);

private:
    void record(std::span<const TrackerReading> readings);

    Notices& notices_;
    Latest<HeadPose>& pose_;
    Tracker::Observer observer_;
    std::string spec_;
    TrackingSettings settings_;
    std::unique_ptr<Tracker> tracker_;
    std::unique_ptr<SensorLogWriter> recording_;
    Path recordingFile_;

    TrackerReading latest_;
    std::optional<double> originS_;
    double lastFieldS_ = -HUGE_VAL;
    QElapsedTimer rateClock_;
    std::size_t counted_ = 0;
    double rateHz_ = 0.0;
};

}  // namespace pinna
