#pragma once

#include <span>

#include <QElapsedTimer>
#include <QObject>

#include "devices/trackers/tracker.h"
#include "widgets/common/notices.h"

namespace pinna {

class SimulatedSource;

/// The tracker that the window is connected to.
class TrackerSession : public QObject {
    Q_OBJECT

public:
    TrackerSession(Notices& notices, Latest<Rotation>& pose) : notices_(notices), pose_(pose) {}

    /// If that fails, the tracker in use stays. All else here needs one to have succeeded.
    bool connectTo(const std::string& spec);
    const std::string& spec() const { return spec_; }
    SensorSource& source() { return tracker_->source(); }
    /// Null unless the tracker is simulated.
    SimulatedSource* simulator();

    void recentre() { tracker_->recentre(); }
    void turnSimulatedHead(const YawPitchRoll& change);

    const Rotation& worldFromHead() const { return worldFromHead_; }
    double rateHz() const { return rateHz_; }

    /// Call at display rate.
    void poll();

signals:
    void connected();
    /// `originS` is the time of the first sample since connecting.
    void received(std::span<const pinna::TrackerReading> readings, double originS);

private:
    Notices& notices_;
    Latest<Rotation>& pose_;
    std::string spec_;
    std::unique_ptr<Tracker> tracker_;
    Rotation worldFromHead_;
    std::optional<double> originS_;
    QElapsedTimer rateClock_;
    std::size_t counted_ = 0;
    double rateHz_ = 0.0;
};

}  // namespace pinna
