#include "app/gui/tracker_session.h"
#include <utility>

#include "devices/trackers/simulated_source.h"
#include "widgets/common/background_task.h"
#include "widgets/common/text.h"

namespace pinna {

bool TrackerSession::connectTo(const std::string& spec) {
    const auto action = [&](Warnings& warnings) {
        std::unique_ptr<SensorSource> opened;
        runInBackground(notices_.window(), tr("Opening the tracker"),
                        [&](const Progress&) { opened = openSensorSource(spec, warnings); });
        tracker_.reset();  // The pose has one writer at a time.
        tracker_ = std::make_unique<Tracker>(std::move(opened), TrackingSettings{}, pose_);
        spec_ = spec;
        originS_.reset();
        counted_ = 0;
        rateClock_.start();
        emit connected();
    };
    return notices_.attempt(
        action, tracker_ ? tr("The tracker stays: %1.").arg(toQt(source().label())) : "");
}

SimulatedSource* TrackerSession::simulator() {
    return dynamic_cast<SimulatedSource*>(&source());
}

void TrackerSession::turnSimulatedHead(const YawPitchRoll& change) {
    if (simulator()) simulator()->turn(change);
}

void TrackerSession::poll() {
    const std::vector<TrackerReading> readings = tracker_->takeReadings();
    counted_ += readings.size();
    if (rateClock_.elapsed() >= 1000) {
        rateHz_ = 1000.0 * std::exchange(counted_, 0) / rateClock_.restart();
    }
    if (readings.empty()) return;
    if (!originS_) originS_ = readings.front().raw.timeS;
    worldFromHead_ = readings.back().worldFromHead;
    emit received(readings, *originS_);
}

}  // namespace pinna
