#include "widgets/hrtf/eq_view.h"

#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/layout.h"
#include "widgets/plots/plot.h"

namespace pinna {
namespace {

constexpr const char* kCurveFilter =
    "Responses and settings (*.csv *.txt *.tsv *.frd *.wav *.flac *.sofa)";

Plot* eqPlot(const QString& title, const QString& solid, const QString& dotted) {
    using theme::Ink;
    auto* plot = new Plot(title, {QObject::tr("Frequency"), "Hz", 20.0, 20'000.0, true},
                          {QObject::tr("Level"), "dB", -20.0, 20.0},
                          {{QObject::tr("left %1").arg(solid), Ink::LeftEar},
                           {QObject::tr("right %1").arg(solid), Ink::RightEar},
                           {QObject::tr("left %1").arg(dotted), Ink::LeftEar, Qt::DotLine},
                           {QObject::tr("right %1").arg(dotted), Ink::RightEar, Qt::DotLine},
                           {QObject::tr("target"), Ink::W, Qt::DashLine}});
    plot->setEmptyText(QObject::tr("Open a measurement of your headphones"));
    return plot;
}

}  // namespace

EqView::EqView(Notices& notices)
    : notices_(notices),
      form_(new Form<EqSettings>([this](const QString&, const Form<EqSettings>::Change& change) {
          change(settings_);
          redesign();
      })),
      name_(hintLabel(
          tr("From AutoEq or REW, a table, WAV or SOFA. Several seatings are averaged."))),
      target_(choiceBox(tr("Target"), {tr("Flat"), tr("From a file…")})),
      bypass_(new QCheckBox(tr("Bypass"))),
      response_(eqPlot(tr("Response"), tr("after"), tr("before"))),
      correction_(eqPlot(tr("Correction"), tr("FIR"), tr("biquads"))) {
    QWidget* controls = makeControls();
    controls->setFixedWidth(230);
    fill(this, QBoxLayout::LeftToRight,
         {controls, {column({{response_, 1}, {correction_, 1}}), 1}});
}

QWidget* EqView::makeControls() {
    using EqForm = Form<EqSettings>;
    form_->addRow(tr("Target"), target_, nullptr);
    form_->addNumbers(tr("Boost up to"), {EqForm::field({tr("Most boost"), "dB", 0.0, 30.0},
                                                        &EqSettings::mostBoostDb)});
    form_->addNumbers(tr("Correct up to"),
                      {EqForm::field({tr("Highest frequency"), "Hz", 200.0, 24'000.0, 0, 500.0},
                                     &EqSettings::highestHz)});
    form_->addNumbers(tr("FIR"),
                      {EqForm::field({tr("FIR length"), tr("taps"), EqSettings::kLeastTaps,
                                      EqSettings::kMostTaps, 0, 256.0},
                                     &EqSettings::taps)});
    form_->addNumbers(tr("Biquads"),
                      {EqForm::field({tr("Biquads"), "", 1.0, 20.0}, &EqSettings::bands)});
    form_->display(settings_);
    connect(target_, &QComboBox::activated, this, &EqView::chooseTarget);
    bypass_->setAccessibleName(bypass_->text());
    connect(bypass_, &QCheckBox::clicked, this, &EqView::announce);

    results_ =
        column({bypass_,
                button(tr("Export the FIR…"),
                       [this] {
                           exportFile("WAV (*.wav)", "eq.wav",
                                      [this](const Path& file) { design_->filters.write(file); });
                       }),
                button(tr("Export the biquads…"), [this] {
                    exportFile(tr("Parametric EQ (*.txt)"), "eq.txt", [this](const Path& file) {
                        writeParametric(design_->filters.asBiquads(), file);
                    });
                })});
    results_->setEnabled(false);
    QPushButton* openButton = button(tr("Open a measurement…"), [this] {
        open(askFilesToOpen(this, tr("Open headphone responses"), kCurveFilter));
    });
    return column({openButton, name_, form_, results_, kSpace}, 6);
}

void EqView::open(const std::vector<Path>& files) {
    if (files.empty() || !notices_.attempt([&](Warnings& warnings) {
            headphones_ = readHeadphones(files, warnings);
        }))
        return;
    name_->setText(toQt(files.front().filename()) +
                   (files.size() > 1 ? tr(" and %1 more").arg(files.size() - 1) : ""));
    name_->setToolTip(plainTip(toQt(files.front())));
    form_->setToolTip(
        headphones_->isCorrection ? tr("Target and limits do not apply to a correction") : "");
    response_->setEmptyText(tr("This file is a correction already, and is applied as it is"));
    redesign();
}

void EqView::chooseTarget(int choice) {
    if (choice == 0) settings_.targetDb.reset();
    if (const auto file =
            choice == 1 ? askFileToOpen(this, tr("Open a target"), kCurveFilter) : std::nullopt) {
        notices_.attempt(
            [&](Warnings& warnings) { settings_.targetDb = readTarget(*file, warnings); });
    }
    target_->setCurrentIndex(settings_.targetDb ? 1 : 0);
    redesign();
}

void EqView::redesign() {
    if (!headphones_) return;
    EqDesign design;
    const auto work = [&](const Progress&) { design = designEq(*headphones_, settings_); };
    if (!notices_.attempt(
            [&](Warnings&) { runInBackground(this, tr("Designing the correction"), work); }))
        return;
    design_ = design;
    for (const Ear ear : kEars) {
        response_->setCurve(ear, design.afterDb[ear]);
        response_->setCurve(2 + ear, design.beforeDb[ear]);
        correction_->setCurve(ear, design.firDb[ear]);
        correction_->setCurve(2 + ear, design.parametricDb[ear]);
    }
    response_->setCurve(4, design.targetDb);
    results_->setEnabled(true);
    announce();
}

void EqView::announce() {
    response_->setTitle(bypass_->isChecked() ? tr("Response, bypassed") : tr("Response"));
    response_->refresh();
    emit designed(bypass_->isChecked() ? nullptr : std::make_shared<EqFilters>(design_->filters));
}

void EqView::exportFile(const QString& filter, const QString& suggestion,
                        const std::function<void(const Path&)>& write) {
    const auto file = askFileToSave(this, tr("Export the correction"), filter, suggestion);
    if (file && notices_.attempt([&](Warnings&) { write(*file); }))
        notices_.add(Notices::Kind::Note, tr("The correction is in %1.").arg(toQt(*file)));
}

}  // namespace pinna
