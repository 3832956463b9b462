#include "app/gui/pages/error_tab.h"

#include <algorithm>
#include <utility>

#include <QPushButton>

#include "app/gui/connection/connect_dialog.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"
#include "widgets/tracker/units_dialog.h"

namespace pinna {
namespace {

void keepLastMinute(PoseTrack& track) {
    if (track.empty() || track.back().timeS - track.front().timeS < TimeWindow::kKeptS + 1.0)
        return;
    track.erase(track.begin(),
                std::ranges::lower_bound(track, track.back().timeS - TimeWindow::kKeptS, {},
                                         &TimedPose::timeS));
}

}  // namespace

ErrorTab::ErrorTab(Lab& lab)
    : lab_(lab),
      view_(new ErrorView),
      estimateBox_(
          choiceBox(tr("Estimate"), {tr("The live tracker"), tr("Filters on a sensor log…")})),
      referenceBox_(choiceBox(tr("Reference"),
                              {tr("Its own: simulator or log"), tr("Poses from a file…"),
                               tr("A second simulated tracker"), tr("A second tracker, replayed…"),
                               tr("A second tracker on a port…")})),
      alignTime_(new QCheckBox(tr("in time"))),
      alignFrame_(new QCheckBox(tr("in frame"))),
      filterRow_(row({plainLabel(tr("Filters"))})) {
    fill(this, QBoxLayout::TopToBottom, {makeControls(), {view_, 1}});
    connect(&lab.tracker, &TrackerSession::received, this, &ErrorTab::collect);
    connect(&lab.secondTracker, &TrackerSession::received, this, &ErrorTab::collectSecond);
    connect(&lab.tracker, &TrackerSession::changed, this,
            [this, last = TrackingSettings()]() mutable {
                if (std::exchange(last, lab_.tracker.settings()) != lab_.tracker.settings())
                    startAgain();
            });
    connect(&lab.tracker, &TrackerSession::connected, this, &ErrorTab::startAgain);
    connect(&timer_, &QTimer::timeout, this, &ErrorTab::compareLive);
    timer_.start(500);
}

QWidget* ErrorTab::makeControls() {
    auto* again = button(tr("Start again"), [this] { startAgain(); });
    connect(estimateBox_, &QComboBox::activated, this, &ErrorTab::chooseEstimate);
    connect(referenceBox_, &QComboBox::activated, this, &ErrorTab::chooseReference);
    alignTime_->setAccessibleName(tr("Align in time"));
    alignFrame_->setAccessibleName(tr("Align in frame"));
    alignTime_->setToolTip(tr("Take out the delay, and any offset between the clocks"));
    alignFrame_->setToolTip(tr("Take out a constant turn of the world and of the mounting"));
    for (const Named<FilterKind>& filter : kFilterNames) {
        QCheckBox* box = filterBoxes_.emplace_back(new QCheckBox(toQt(std::string(filter.name))));
        box->setChecked(filter.value <= FilterKind::Madgwick);
        filterRow_->layout()->addWidget(box);
        connect(box, &QCheckBox::clicked, this, &ErrorTab::compareFilters);
    }
    for (QCheckBox* box : {alignTime_, alignFrame_})
        connect(box, &QCheckBox::clicked, this, &ErrorTab::compareFilters);
    QWidget* controls = column({row({plainLabel(tr("Compare")),
                                     {estimateBox_, 1},
                                     plainLabel(tr("with")),
                                     {referenceBox_, 1},
                                     plainLabel(tr("aligned")),
                                     alignTime_,
                                     alignFrame_,
                                     again}),
                                row({filterRow_, kSpace})},
                               4);
    filterRow_->hide();
    return controls;
}

void ErrorTab::chooseEstimate(int choice) {
    if (choice == kChooseLog) {
        const auto file =
            askFileToOpen(this, tr("Compare filters on"), tr("Sensor logs (*.csv *.txt *.tsv)"));
        if (file) openLog(*file);
    } else if (choice == kLiveTracker) {
        log_ = {};
        estimateBox_->removeItem(kOpenedLog);
        filterRow_->hide();
    }
    estimateBox_->setCurrentIndex(log_.empty() ? kLiveTracker : kOpenedLog);
}

void ErrorTab::openLog(const Path& file) {
    SensorLog log;
    const bool opened = lab_.notices.attempt([&](Warnings& warnings) {
        readAskingForUnits(this, [&](const LogUnits& units) {
            runInBackground(this, tr("Reading the log"),
                            [&](const Progress&) { log = readSensorLog(file, warnings, units); });
        });
    });
    if (!opened) return;
    log_ = std::move(log);
    estimateBox_->removeItem(kOpenedLog);
    estimateBox_->addItem(toQt(file.filename()));
    estimateBox_->setCurrentIndex(kOpenedLog);
    filterRow_->show();
    compareFilters();
}

void ErrorTab::chooseReference(int choice) {
    if (choice == kSecondOnPort) {
        askForSecondTracker();
        return;
    }
    bool chosen = choice == kOwnReference ||
                  (choice == kSecondSimulated && lab_.secondTracker.connectTo("sim"));
    if (choice == kPoseFile || choice == kSecondReplay) {
        const auto file = askFileToOpen(this, tr("Choose the reference"),
                                        tr("Poses and logs (*.csv *.txt *.tsv)"));
        const auto readFile = [&](Warnings& warnings) {
            PoseTrack poses;
            runInBackground(this, tr("Reading the poses"), [&](const Progress&) {
                poses = readPoses(*file, warnings, PoseRows::Moving);
            });
            fileReference_ = std::move(poses);
        };
        chosen = file &&
                 (choice == kPoseFile ? lab_.notices.attempt(readFile)
                                      : lab_.secondTracker.connectTo("replay:" + file->string()));
    }
    useReference(chosen ? choice : reference_);
}

void ErrorTab::askForSecondTracker() {
    auto* dialog = new ConnectDialog(lab_, lab_.secondTracker, this);
    connect(dialog, &QDialog::finished, this, [this](int result) {
        // Two devices seldom agree on where yaw is zero.
        if (result == QDialog::Accepted) alignFrame_->setChecked(true);
        useReference(result == QDialog::Accepted ? kSecondOnPort : reference_);
    });
    dialog->open();
}

void ErrorTab::useReference(int choice) {
    reference_ = choice;
    if (reference_ < kSecondSimulated) lab_.secondTracker.disconnectTracker();
    referenceBox_->setCurrentIndex(reference_);
    referenceBox_->setToolTip(reference_ < kSecondSimulated ? ""
                                                            : plainTip(lab_.secondTracker.label()));
    startAgain();
}

void ErrorTab::collect(std::span<const TrackerReading> readings, double originS) {
    originS_ = originS;
    for (const TrackerReading& reading : readings) {
        liveEstimate_.push_back({reading.raw.timeS, reading.northFromHead});
        if (reference_ == kOwnReference && reading.raw.reference)
            liveReference_.push_back({reading.raw.timeS, *reading.raw.reference});
    }
    keepLastMinute(liveEstimate_);
    keepLastMinute(liveReference_);
}

void ErrorTab::collectSecond(std::span<const TrackerReading> readings) {
    const double shiftS = lab_.secondTracker.clockOffsetS() - lab_.tracker.clockOffsetS();
    for (const TrackerReading& reading : readings) {
        const double timeS = reading.raw.timeS + shiftS;
        const bool isLater = liveReference_.empty() || timeS > liveReference_.back().timeS;
        if (std::isfinite(timeS) && isLater)
            liveReference_.push_back({timeS, reading.northFromHead});
    }
    keepLastMinute(liveReference_);
}

void ErrorTab::startAgain() {
    liveEstimate_.clear();
    liveReference_.clear();
    compareFilters();
}

Alignment ErrorTab::alignment() const {
    return {alignTime_->isChecked(), alignFrame_->isChecked()};
}

QString ErrorTab::estimateName() const {
    if (lab_.tracker.samples() != TrackerSession::Samples::Raw) return tr("as sent");
    return toQt(nameOf(kFilterNames, lab_.tracker.settings().filter.kind));
}

void ErrorTab::compareLive() {
    if (!isVisible() || !log_.empty() || lab_.timeWindow.isPaused()) return;
    const PoseTrack& reference = reference_ == kPoseFile ? fileReference_ : liveReference_;
    if (reference.empty() || liveEstimate_.empty()) {
        view_->displayNothing(reference_ == kOwnReference
                                  ? tr("This tracker has given no reference yet; choose one above")
                                  : tr("Waiting for poses"));
        return;
    }
    try {
        Comparison errors = compare(liveEstimate_, reference, alignment());
        if (reference_ != kPoseFile) {
            for (double& timeS : errors.timesS) timeS -= originS_;
        }
        view_->display({{estimateName(), std::move(errors)}});
    } catch (const Error& error) {
        view_->displayNothing(capitalised(error.what()));
    }
}

void ErrorTab::compareFilters() {
    if (!isVisible() || log_.empty()) return;
    const PoseTrack reference = reference_ == kPoseFile ? fileReference_ : referenceOf(log_);
    std::vector<FilterKind> kinds;
    for (std::size_t i = 0; i < kFilterNames.size(); ++i) {
        if (filterBoxes_[i]->isChecked()) kinds.push_back(kFilterNames[i].value);
    }
    view_->displayNothing(kinds.empty()
                              ? tr("Tick a filter above")
                              : tr("A log needs its own reference columns, or poses from a file"));
    if (reference.empty() || reference_ > kPoseFile) return;

    TrackingSettings settings = lab_.tracker.settings();
    settings.calibration = {};  // That belongs to the live sensor.
    lab_.notices.attempt([&, align = alignment()](Warnings&) {
        std::vector<NamedComparison> comparisons;
        runInBackground(this, tr("Running the filters"), [&](const Progress& progress) {
            for (const FilterKind kind : kinds) {
                progress.report(static_cast<double>(comparisons.size()) / kinds.size());
                settings.filter.kind = kind;
                comparisons.push_back({toQt(nameOf(kFilterNames, kind)),
                                       compare(trackLog(log_, settings), reference, align)});
            }
        });
        view_->display(std::move(comparisons));
    });
}

void ErrorTab::showEvent(QShowEvent*) {
    compareLive();
}

}  // namespace pinna
