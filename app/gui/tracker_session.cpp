#include "app/gui/tracker_session.h"

#include <utility>

#include <QDir>
#include <QUrl>

#include "app/gui/settings_folder.h"
#include "core/calibration/calibration_file.h"
#include "widgets/common/background_task.h"
#include "widgets/common/text.h"
#include "widgets/tracker/units_dialog.h"

namespace pinna {
namespace {

Path savedCalibrationOf(const std::string& sensorId) {
    const Path folder = toPath(settingsFolder().path());
    return folder / "calibrations" /
           (QUrl::toPercentEncoding(toQt(sensorId)).toStdString() + ".json");
}

}  // namespace

bool TrackerSession::connectTo(const std::string& spec) {
    const QString stays = tracker_ ? tr("The tracker stays: %1.").arg(label_) : "";
    const std::optional<TrackerSpec> wanted = portSpecOf(spec);
    const bool needsOwnPort = wanted && holds(*wanted);
    if (needsOwnPort) disconnectTracker();
    if (auto source = open(spec, stays)) {
        start(std::move(source), spec);
        return true;
    }
    if (auto source = needsOwnPort ? open(spec_, tr("No tracker is connected.")) : nullptr)
        start(std::move(source), spec_);
    return false;
}

std::unique_ptr<SensorSource> TrackerSession::open(const std::string& spec,
                                                   const QString& aftermath) {
    std::unique_ptr<SensorSource> opened;
    const auto tryToOpen = [&](Warnings& warnings) {
        readAskingForUnits(notices_.window(), [&](const LogUnits& units) {
            warnings.clear();
            runInBackground(notices_.window(), tr("Opening the tracker"), [&](const Progress&) {
                opened = openSensorSource(spec, warnings, units);
            });
        });
    };
    return notices_.attempt(tryToOpen, aftermath) ? std::move(opened) : nullptr;
}

void TrackerSession::start(std::unique_ptr<SensorSource> source, const std::string& spec) {
    disconnectTracker();  // The pose has one writer at a time.
    spec_ = spec;
    port_ = portSpecOf(spec);
    identify(*source);
    tracker_ = std::make_unique<Tracker>(std::move(source), settings_, pose_, observer_);
    linkState_ = LinkStatus::State::Waiting;
    samples_ = port_ ? Samples::Unknown : Samples::Raw;
    hasPosition_ = false;
    latest_ = {.worldFromHead = settings_.worldFromBody};
    originS_.reset();
    lastFieldS_ = -HUGE_VAL;
    counted_ = 0;
    rateClock_.start();
    emit connected();
    emit changed();
}

void TrackerSession::identify(const SensorSource& source) {
    label_ = toQt(source.label());
    sensorId_ = source.sensorId();
    settings_.calibration = {};
    notices_.attempt(
        [&](Warnings&) {
            const Path saved = savedCalibrationOf(sensorId_);
            if (std::filesystem::exists(saved)) settings_.calibration = readCalibration(saved);
        },
        tr("The sensor is used uncalibrated."));
}

void TrackerSession::disconnectTracker() {
    stopRecording();
    tracker_.reset();
    port_.reset();
    showTrouble({});
}

bool TrackerSession::holds(const TrackerSpec& spec) const {
    return port_ && competeForPort(*port_, spec) && linkState_ != LinkStatus::State::Lost;
}

std::optional<LinkStatus> TrackerSession::linkStatus() const {
    return tracker_ ? tracker_->source().linkStatus() : std::nullopt;
}

void TrackerSession::recentre() {
    if (!tracker_) return;
    poll();
    tracker_->recentre();
    // The held pose is heard recentred, but no reading tells of it while the tracker is silent.
    const Rotation& worldFromBody = settings_.worldFromBody;
    const Rotation bodyFromHead = worldFromBody.inverse() * latest_.worldFromHead;
    const Rotation turn = Rotation::fromVector(kUp * -bodyFromHead.angles().yawRad);
    latest_.worldFromHead = worldFromBody * turn * bodyFromHead;
    latest_.offsetM = {};
}

void TrackerSession::configure(const TrackingSettings& settings) {
    if (tracker_ && settings.worldFromBody != settings_.worldFromBody) {
        const Rotation turn = settings.worldFromBody * settings_.worldFromBody.inverse();
        latest_.worldFromHead = turn * latest_.worldFromHead;
        latest_.offsetM = turn * latest_.offsetM;
    }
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
            const Path file = savedCalibrationOf(sensorId_);
            QDir().mkpath(toQt(file.parent_path()));
            writeCalibration(calibration, file);
        },
        tr("The calibration holds only until this sensor is disconnected."));
}

SteeredHead* TrackerSession::simulator() {
    return tracker_ ? tracker_->source().simulatedHead() : nullptr;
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

void TrackerSession::watchLink(const LinkStatus& link) {
    if (link.protocol && !port_->protocol) {  // Only now is it known whose calibration applies.
        port_ = asRecognised(*port_, link);
        spec_ = port_->text();
        identify(tracker_->source());
        configure(settings_);
        emit connected();
    }
    using enum LinkStatus::State;
    const LinkStatus::State before = std::exchange(linkState_, link.state);
    if (link.state == before) return;
    if (link.state == Lost) {
        showTrouble(tr("%1: %2. The pose is held until the tracker is back.")
                        .arg(label_, toQt(link.problem)));
    } else if (before == Receiving) {
        showTrouble(tr("%1 has fallen silent. The pose is held until it is back.").arg(label_));
    } else {
        showTrouble({});
    }
}

void TrackerSession::showTrouble(const QString& text) {
    notices_.withdraw(std::exchange(trouble_, text));
    if (!text.isEmpty()) notices_.add(Notices::Kind::Warning, text);
}

void TrackerSession::noteContent(const ImuSample& sample) {
    const Samples samples = sample.orientation ? Samples::Orientation : Samples::Raw;
    const bool hasPosition = hasPosition_ || sample.positionM;
    if (samples == samples_ && hasPosition == hasPosition_) return;
    samples_ = samples;
    hasPosition_ = hasPosition;
    emit changed();
}

void TrackerSession::poll() {
    if (!tracker_) return;
    if (const std::optional<LinkStatus> link = linkStatus()) watchLink(*link);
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
    noteContent(latest_.raw);
    if (recording_) record(readings);
    emit received(readings, *originS_);
}

}  // namespace pinna
