#include "app/gui/tracker_session.h"

#include <utility>

#include <QDir>
#include <QStandardPaths>
#include <QUrl>

#include "core/calibration/calibration_file.h"
#include "widgets/common/background_task.h"
#include "widgets/common/text.h"
#include "widgets/tracker/units_dialog.h"

namespace pinna {
namespace {

Path savedCalibrationOf(const SensorSource& sensor) {
    const Path folder = toPath(QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation));
    return folder / "calibrations" /
           (QUrl::toPercentEncoding(toQt(sensor.sensorId())).toStdString() + ".json");
}

}  // namespace

bool TrackerSession::connectTo(const std::string& spec) {
    std::unique_ptr<SensorSource> opened;
    const auto open = [&](Warnings& warnings) {
        readAskingForUnits(notices_.window(), [&](const LogUnits& units) {
            warnings.clear();
            runInBackground(notices_.window(), tr("Opening the tracker"), [&](const Progress&) {
                opened = openSensorSource(spec, warnings, units);
            });
        });
    };
    if (!notices_.attempt(open,
                          tracker_ ? tr("The tracker stays: %1.").arg(toQt(source().label())) : ""))
        return false;

    disconnectTracker();  // The pose has one writer at a time.
    settings_.calibration = {};
    notices_.attempt(
        [&](Warnings&) {
            const Path saved = savedCalibrationOf(*opened);
            if (std::filesystem::exists(saved)) settings_.calibration = readCalibration(saved);
        },
        tr("The sensor is used uncalibrated."));
    tracker_ = std::make_unique<Tracker>(std::move(opened), settings_, pose_, observer_);
    spec_ = spec;
    originS_.reset();
    lastFieldS_ = -HUGE_VAL;
    counted_ = 0;
    rateClock_.start();
    emit connected();
    emit changed();
    return true;
}

void TrackerSession::disconnectTracker() {
    stopRecording();
    tracker_.reset();
}

void TrackerSession::configure(const TrackingSettings& settings) {
    settings_ = settings;
    if (tracker_) tracker_->configure(settings);
    emit changed();
}

void TrackerSession::setCalibration(const Calibration& calibration) {
    TrackingSettings settings = settings_;
    settings.calibration = calibration;
    configure(settings);
    notices_.attempt(
        [&](Warnings&) {
            const Path file = savedCalibrationOf(source());
            QDir().mkpath(toQt(file.parent_path()));
            writeCalibration(calibration, file);
        },
        tr("The calibration holds only until this sensor is disconnected."));
}

SteeredHead* TrackerSession::simulator() {
    return tracker_ ? source().simulatedHead() : nullptr;
}

void TrackerSession::startRecording(const Path& file) {
    stopRecording();
    notices_.attempt([&](Warnings&) { recording_ = std::make_unique<SensorLogWriter>(file); });
    recordingFile_ = file;
    emit changed();
}

void TrackerSession::stopRecording() {
    const auto recording = std::move(recording_);
    if (recording && notices_.attempt([&](Warnings&) { recording->commit(); })) {
        notices_.add(Notices::Kind::Note, tr("The sensor log is in %1.").arg(toQt(recordingFile_)));
    }
    emit changed();
}

void TrackerSession::record(std::span<const TrackerReading> readings) {
    const bool written = notices_.attempt([&](Warnings&) {
        for (const TrackerReading& reading : readings) recording_->add(reading.raw);
    });
    if (!written) stopRecording();
}

void TrackerSession::poll() {
    if (!tracker_) return;
    const std::vector<TrackerReading> readings = tracker_->takeReadings();
    counted_ += readings.size();
    if (rateClock_.elapsed() >= 1000) {
        rateHz_ = 1000.0 * std::exchange(counted_, 0) / rateClock_.restart();
    }
    if (readings.empty()) return;
    if (!originS_) originS_ = readings.front().raw.timeS;
    for (const TrackerReading& reading : readings) {
        if (reading.raw.hasField()) lastFieldS_ = reading.raw.timeS;
    }
    latest_ = readings.back();
    if (recording_) record(readings);
    emit received(readings, *originS_);
}

}  // namespace pinna
