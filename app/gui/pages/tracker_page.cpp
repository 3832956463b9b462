#include "app/gui/pages/tracker_page.h"

#include <QAction>
#include <QTabWidget>
#include <QToolButton>

#include "app/gui/pages/error_tab.h"
#include "app/gui/pages/live_chart.h"
#include "widgets/calibration/calibration_panel.h"
#include "widgets/calibration/wizard.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/icons.h"
#include "widgets/common/layout.h"
#include "widgets/tracker/head_view.h"
#include "widgets/tracker/journal_view.h"
#include "widgets/tracker/tracking_form.h"

namespace pinna {
namespace {

/// Empty if they can.
QString whyRawSamplesCannotBeUsed(const TrackerSession& tracker) {
    switch (tracker.samples()) {
        case TrackerSession::Samples::Unknown:
            return QObject::tr("Nothing has come from this tracker yet.");
        case TrackerSession::Samples::Orientation:
            return QObject::tr(
                "This tracker sends a finished orientation, so there are no raw samples to filter, "
                "plot or record.");
        case TrackerSession::Samples::Raw: break;
    }
    return {};
}

}  // namespace

TrackerPage::TrackerPage(Lab& lab)
    : lab_(lab),
      calibration_(new CalibrationPanel),
      record_(new QAction(icon(Glyph::Record), tr("Record a sensor &log…"), this)) {
    record_->setCheckable(true);
    connect(record_, &QAction::triggered, this, [this](bool on) {
        const auto file =
            on ? askFileToSave(this, tr("Record the sensor to"), "CSV (*.csv)", "sensor.csv")
               : std::nullopt;
        file ? lab_.tracker.startRecording(*file) : lab_.tracker.stopRecording();
    });
    connect(calibration_, &CalibrationPanel::wizardWanted, this, &TrackerPage::openWizard);
    connect(calibration_, &CalibrationPanel::flipped, this, [this](const Flips& flips) {
        Calibration calibration = lab_.tracker.settings().calibration;
        calibration.flips = flips;
        lab_.tracker.setCalibration(calibration);
    });
    connect(&lab.tracker, &TrackerSession::changed, this, [this] {
        const QString reason = whyRawSamplesCannotBeUsed(lab_.tracker);
        calibration_->display(lab_.tracker.settings().calibration, reason.isEmpty(),
                              lab_.tracker.hasPosition());
        record_->setEnabled(reason.isEmpty());
        record_->setToolTip(reason);
        record_->setChecked(lab_.tracker.isRecording());
    });

    auto* record = new QToolButton;
    record->setDefaultAction(record_);
    record->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    record->setAutoRaise(true);
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->setAccessibleName(tr("Views of the tracker"));
    tabs->addTab(makeLivePlots(), tr("Live"));
    tabs->addTab(new ErrorTab(lab), tr("Error"));
    tabs->addTab(makeJournals(), tr("Journals"));
    tabs->setCornerWidget(record);
    fill(this, QBoxLayout::TopToBottom,
         {split(Qt::Horizontal, {{makeSidebar(), 330}, {tabs, 900}}, 1)}, 4);
}

const QList<QAction*>& TrackerPage::wizardActions() const {
    return calibration_->wizardActions();
}

QWidget* TrackerPage::makeSidebar() {
    auto* head = new HeadView;
    connect(head, &HeadView::turned, &lab_, &Lab::turnSimulatedHead);
    connect(&lab_, &Lab::ticked, this, [=, this] {
        head->setPose(lab_.tracker.worldFromHead());
        head->setCanBeTurned(lab_.tracker.simulator() != nullptr);
    });

    auto* form = new TrackingForm([this](const QString&, const TrackingForm::Change& change) {
        TrackingSettings settings = lab_.tracker.settings();
        change(settings);
        lab_.tracker.configure(settings);
    });
    QLabel* reason = hintLabel();
    connect(&lab_.tracker, &TrackerSession::changed, form, [=, this] {
        reason->setText(whyRawSamplesCannotBeUsed(lab_.tracker));
        reason->setVisible(!reason->text().isEmpty());
        form->setFilterEnabled(reason->text().isEmpty());
        form->display(lab_.tracker.settings());
    });
    return scrolling(column(
        {{head, 1},
         column({reason, form, headingLabel(tr("Calibration of this sensor")), calibration_}, 4)}));
}

QWidget* TrackerPage::makeLivePlots() {
    using enum TrackerChart::Kind;
    const auto chart = [this](TrackerChart::Kind kind) { return Cell(liveChart(lab_, kind), 200); };
    return split(
        Qt::Horizontal,
        {{split(Qt::Vertical, {chart(Angles), chart(Quaternion)}), 450},
         {split(Qt::Vertical, {chart(Gyroscope), chart(Accelerometer), chart(Magnetometer)}),
          450}});
}

QWidget* TrackerPage::makeJournals() {
    auto* view = new JournalView;
    connect(view, &JournalView::runWanted, this, [=, this] {
        lab_.notices.attempt([&](Warnings&) {
            const TrackingSettings settings = lab_.tracker.settings();
            std::vector<JournalEntry> entries;
            runInBackground(this, tr("Running the journals"), [&](const Progress& progress) {
                entries = runJournals(settings, progress);
            });
            view->display(toQt(nameOf(kFilterNames, settings.filter.kind)), entries);
        });
    });
    return view;
}

void TrackerPage::openWizard(Procedure::Kind kind) {
    TrackerSession* tracker = &lab_.tracker;
    using Sensor = CalibrationWizard::Sensor;
    const Sensor sensor = tracker->simulator() ? Sensor::Simulated
                          : tracker->samples() == TrackerSession::Samples::Raw
                              ? Sensor::Raw
                              : Sensor::OrientationOnly;
    auto* wizard = new CalibrationWizard(kind, tracker->settings().calibration, sensor, this);
    wizard->setAttribute(Qt::WA_DeleteOnClose);
    connect(tracker, &TrackerSession::received, wizard, &CalibrationWizard::addReadings);
    connect(wizard, &CalibrationWizard::applied, tracker, &TrackerSession::setCalibration);
    connect(wizard, &CalibrationWizard::postureWanted, tracker, [tracker](const Posture& posture) {
        if (tracker->simulator()) tracker->simulator()->actOut(posture);
    });
    wizard->open();
}

}  // namespace pinna
