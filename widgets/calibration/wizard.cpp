#include "widgets/calibration/wizard.h"

#include <QCheckBox>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

#include "core/calibration/field_axes.h"
#include "widgets/calibration/cloud_view.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"
#include "widgets/tracker/tracker_charts.h"

namespace pinna {
namespace {

struct WizardText {
    const char* title;
    const char* purpose;
    const char* preparation;
};

constexpr std::array<WizardText, 5> kWizardTexts{{
    {"Gyroscope at rest",
     "A gyroscope reads a slow turn even at rest, which makes the sound drift.",
     "Put the sensor on a steady surface, then press Start."},
    {"Accelerometer, level",
     "An offset of the accelerometer tilts the scene. This finds it from one position, and is only "
     "as good as the surface is level.",
     "Lay the bare sensor flat on a level surface, then press Start."},
    {"Accelerometer, six positions",
     "An offset or a wrong scale of the accelerometer tilts the scene. This finds both; the six "
     "sides need not be exactly level.",
     "Have a table ready to rest the sensor on, then press Start."},
    {"Magnetometer",
     "Magnets and iron that move with the sensor bend the Earth's field. Leave it on the "
     "headphones, and keep away from steel and loudspeakers.",
     "Take the headphones in your hands, then press Start."},
    {"Mounting, by a nod",
     "The sensor may sit on the headphones any way up. Looking ahead and then down tells how.",
     "Put the headphones on and look ahead, then press Start."},
}};

}  // namespace

CalibrationWizard::CalibrationWizard(Procedure::Kind kind, Calibration before, Sensor sensor,
                                     QWidget* parent)
    : QDialog(parent),
      kind_(kind),
      before_(std::move(before)),
      instruction_(headingLabel()),
      finding_(plainLabel()),
      progress_(new QProgressBar),
      mendAxes_(new QCheckBox),
      actOut_(new QCheckBox(tr("Let the simulated head act it out"))),
      begin_(button(tr("Start"), [this] { begin(); })),
      apply_(button(tr("Apply"), [this] { apply(); })) {
    const WizardText& text = kWizardTexts.at(static_cast<std::size_t>(kind));
    setWindowTitle(tr("Calibrate: %1").arg(tr(text.title)));
    resize(680, 500);
    if (kind == Procedure::Kind::Field) {
        cloud_ = new CloudView;
    } else {
        using Chart = TrackerChart::Kind;
        chart_ = new TrackerChart(sensor == Sensor::OrientationOnly ? Chart::Angles
                                  : kind == Procedure::Kind::Rest   ? Chart::Gyroscope
                                                                    : Chart::Accelerometer,
                                  timeWindow_);
    }
    instruction_->setText(tr(text.preparation));
    if (chart_) chart_->setEmptyText(tr("Nothing comes from the tracker"));
    instruction_->setWordWrap(true);
    finding_->setWordWrap(true);
    progress_->setValue(0);
    progress_->setAccessibleName(tr("Progress"));
    mendAxes_->setChecked(true);
    apply_->setEnabled(false);
    auto* cancel = button(tr("Cancel"), [this] { reject(); });
    fill(this, QBoxLayout::TopToBottom,
         {hintLabel(tr(text.purpose)),
          instruction_,
          {cloud_ ? static_cast<QWidget*>(cloud_) : chart_, 1},
          progress_,
          finding_,
          mendAxes_,
          row({actOut_, kSpace, begin_, apply_, cancel})},
         12);
    mendAxes_->hide();
    actOut_->setChecked(sensor == Sensor::Simulated);
    actOut_->setVisible(sensor == Sensor::Simulated);
    begin_->setDefault(true);
    begin_->setFocus();

    connect(&timer_, &QTimer::timeout, this, &CalibrationWizard::refresh);
    connect(this, &QDialog::finished, this, [this] {
        timer_.stop();
        emit postureWanted({});
    });
}

void CalibrationWizard::addReadings(std::span<const TrackerReading> readings) {
    if (!firstTimeS_) firstTimeS_ = readings.front().raw.timeS;
    if (chart_) chart_->addReadings(readings, *firstTimeS_);
    timeWindow_.follow(readings.back().raw.timeS - *firstTimeS_);
    sinceReading_.start();
    if (!procedure_) return;
    for (const TrackerReading& reading : readings) procedure_->add(reading.raw);
}

void CalibrationWizard::begin() {
    procedure_ = Procedure::create(kind_, before_);
    begin_->setText(tr("Start again"));
    sinceReading_.start();
    timer_.start(200);
    refresh();
}

void CalibrationWizard::refresh() {
    constexpr int kSilentAfterMs = 2000;
    // Like a person, the simulated head takes a moment to read.
    const Posture read = guidance_.posture;
    guidance_ = procedure_->guidance();
    const bool isDone = guidance_.posture.kind == Posture::Kind::Free;
    instruction_->setText(toQt(guidance_.instruction));
    finding_->setText(!isDone && sinceReading_.hasExpired(kSilentAfterMs)
                          ? tr("Nothing comes from the tracker. This goes on when it is back.")
                          : capitalised(toQt(guidance_.finding)));
    progress_->setValue(static_cast<int>(100.0 * guidance_.progress));
    // From the first good result on, Enter keeps it, where it would have started again.
    const bool hasJustBecomeGood = guidance_.result && !apply_->isEnabled();
    apply_->setEnabled(guidance_.result.has_value());
    apply_->setDefault(guidance_.result.has_value());
    if (hasJustBecomeGood) apply_->setFocus();
    emit postureWanted(actOut_->isChecked() && !isDone ? read : Posture());

    if (const auto* field = dynamic_cast<const FieldProcedure*>(procedure_.get())) {
        cloud_->display(field->cloud());
        const auto& axes = field->cloud().axes;
        mendAxes_->setVisible(axes.has_value());
        if (axes)
            mendAxes_->setText(tr("Its axes differ from the gyroscope's: read them as %1")
                                   .arg(toQt(describeAxes(*axes))));
    }
    if (isDone) {
        timer_.stop();
        apply_->setFocus();
    }
}

void CalibrationWizard::apply() {
    Calibration result = *guidance_.result;
    const auto* field = dynamic_cast<const FieldProcedure*>(procedure_.get());
    if (field && !mendAxes_->isChecked()) result.mag = field->cloud().fit->calibration;
    emit applied(result);
    accept();
}

}  // namespace pinna
