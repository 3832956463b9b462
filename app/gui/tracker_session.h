#pragma once

#include <span>

#include <QElapsedTimer>
#include <QObject>

#include "app/gui/connection/port_specs.h"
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
    /// The pose is held.
    void disconnectTracker();
    bool isConnected() const { return tracker_ != nullptr; }
    /// Whether it has the port open that `spec` needs.
    bool holds(const TrackerSpec& spec) const;

    /// For the trackers that are connected from now on.
    void setObserver(Tracker::Observer observer) { observer_ = std::move(observer); }

    const TrackingSettings& settings() const { return settings_; }
    void configure(const TrackingSettings& settings);

    // Of the tracker that was connected last.
    const std::string& spec() const { return spec_; }
    const QString& label() const { return label_; }
    /// Applies it, and saves it for this sensor.
    void setCalibration(const Calibration& calibration);

    // Nothing unless a tracker on a port is connected.
    const std::optional<TrackerSpec>& port() const { return port_; }
    std::optional<LinkStatus> linkStatus() const;

    bool hasEnded() const { return tracker_ && tracker_->source().hasEnded(); }
    /// Infinite until a sample has come.
    double clockOffsetS() const { return tracker_ ? tracker_->clockOffsetS() : HUGE_VAL; }
    void recentre();

    /// What the tracker sends. On a port, only its first frame tells.
    enum class Samples { Unknown, Raw, Orientation };
    Samples samples() const { return samples_; }
    bool hasPosition() const { return hasPosition_; }

    /// Null unless the tracker is simulated.
    SteeredHead* simulator();

    /// Writes the raw samples from now on to a sensor log.
    void startRecording(const Path& file);
    void stopRecording();
    bool isRecording() const { return recording_ != nullptr; }

    const Rotation& worldFromHead() const { return latest_.worldFromHead; }
    const Vec3& headOffsetM() const { return latest_.offsetM; }
    const FilterStatus& filterStatus() const { return latest_.status; }
    bool hasField() const { return latest_.raw.timeS < lastFieldS_ + 2.0; }
    double rateHz() const { return rateHz_; }

    /// Call at display rate.
    void poll();

signals:
    void connected();
    /// The settings, the calibration, what the tracker sends, or the state of recording.
    void changed();
    /// `originS` is the time of the first sample since connecting.
    void received(std::span<const pinna::TrackerReading> readings, double originS);

private:
    std::unique_ptr<SensorSource> open(const std::string& spec, const QString& aftermath);
    void start(std::unique_ptr<SensorSource> source, const std::string& spec);
    void identify(const SensorSource& source);
    void watchLink(const LinkStatus& link);
    void showTrouble(const QString& text);
    void noteContent(const ImuSample& sample);
    void record(std::span<const TrackerReading> readings);

    Notices& notices_;
    Latest<HeadPose>& pose_;
    Tracker::Observer observer_;
    std::string spec_;
    std::optional<TrackerSpec> port_;
    QString label_;
    std::string sensorId_;
    TrackingSettings settings_;
    std::unique_ptr<Tracker> tracker_;
    std::unique_ptr<SensorLogWriter> recording_;
    Path recordingFile_;

    LinkStatus::State linkState_ = LinkStatus::State::Waiting;
    QString trouble_;  ///< The notice that stands until the tracker is back.
    Samples samples_ = Samples::Unknown;
    bool hasPosition_ = false;
    TrackerReading latest_;
    std::optional<double> originS_;
    double lastFieldS_ = -HUGE_VAL;
    QElapsedTimer rateClock_;
    std::size_t counted_ = 0;
    double rateHz_ = 0.0;
};

}  // namespace pinna
