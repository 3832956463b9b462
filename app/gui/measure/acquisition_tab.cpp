#include "app/gui/measure/acquisition_tab.h"

#include <QFileDialog>
#include <QStackedWidget>

#include "app/gui/connection/connect_dialog.h"
#include "app/gui/main_window.h"
#include "app/gui/measure/duplex_form.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/layout.h"
#include "widgets/measure/estimate_view.h"
#include "widgets/measure/take_view.h"

namespace pinna {

AcquisitionTab::AcquisitionTab(Lab& lab)
    : lab_(lab),
      session_(lab),
      unsaved_(
          this, [this] { return unsavedQuestion(); }, [this] { return askToSave(); }),
      title_(headingLabel()),
      steps_(new QStackedWidget),
      views_(new QStackedWidget),
      devices_(new DuplexForm(lab.audio)),
      takeView_(new TakeView),
      estimateView_(new EstimateView) {
    title_->setAccessibleName(tr("Step"));
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);  // It names a folder.
    for (QWidget* step : {makeSetUp(), makeCheck(), makeRecord(), makeResult()})
        steps_->addWidget(scrolling(column({step, kSpace}, 6)));
    views_->addWidget(takeView_);
    views_->addWidget(estimateView_);

    const auto stepper = [this](const QString& text, int steps) {
        return command(
            text, [=, this] { return isIdle() && steps_->widget(steps_->currentIndex() + steps); },
            [=, this] { goTo(steps_->currentIndex() + steps); });
    };
    QWidget* navigation =
        row({command(
                 tr("Open a take…"), [this] { return isIdle(); }, [this] { askForTake(); }),
             kSpace, stepper(tr("Back"), -1), stepper(tr("Next"), 1)},
            6);
    QWidget* side = column({column({title_}, 6), {steps_, 1}, navigation});
    fill(this, QBoxLayout::TopToBottom, {split(Qt::Horizontal, {{side, 370}, {views_, 890}}, 1)});

    connect(&session_, &AcquisitionSession::changed, this, &AcquisitionTab::refresh);
    connect(&session_, &AcquisitionSession::advanced, this, &AcquisitionTab::showLive);
    connect(&session_, &AcquisitionSession::opened, this, [this] { goTo(kResult); });
    connect(&lab, &Lab::ticked, &session_, [this] {
        if (takeView_->isVisible() && isIdle() && !session_.plan().isSimulated)
            takeView_->map().displayPresent(lab_.tracker.worldFromHead().inverse() * kFront);
    });
    goTo(kSetUp);
}

TakeForm* AcquisitionTab::newForm() {
    auto* form = new TakeForm(
        [this](const QString&, const TakeForm::Change& change) { session_.edit(change); });
    connect(&session_, &AcquisitionSession::changed, form, [=, this] {
        form->display(session_.plan());
        form->setEnabled(isIdle());
    });
    return form;
}

QPushButton* AcquisitionTab::command(const QString& text, const Condition& enabled,
                                     const std::function<void()>& pressed) {
    QPushButton* made = button(text, pressed);
    connect(&session_, &AcquisitionSession::changed, made, [=] { made->setEnabled(enabled()); });
    return made;
}

QWidget* AcquisitionTab::makeEquipment() {
    QLabel* tracker = plainLabel();
    tracker->setWordWrap(true);
    connect(&lab_.tracker, &TrackerSession::connected, tracker, [=, &session = lab_.tracker] {
        tracker->setText(session.simulator()
                             ? tr("The tracker is simulated, and cannot follow your head.")
                             : tr("Tracker: %1").arg(session.label()));
    });
    return column({devices_, tracker, button(tr("Connect a tracker…"), [this] {
                       (new ConnectDialog(lab_, lab_.tracker, this))->open();
                   })});
}

void AcquisitionTab::addFacingRows(TakeForm& form) {
    form.addHint(
        tr("Sit with the loudspeaker at the height of your ears, face it, and "
           "recentre. The key C does that too."));
    form.addRow({},
                button(tr("I face the loudspeaker: recentre"), [this] { lab_.tracker.recentre(); }),
                nullptr);
}

QWidget* AcquisitionTab::makeSetUp() {
    TakeForm* form = newForm();
    addSubjectRows(*form, makeEquipment(), HrtfSession::kFileFilter);
    return form;
}

QWidget* AcquisitionTab::makeCheck() {
    TakeForm* form = newForm();
    form->onlyIf([](const TakePlan& plan) { return !plan.isSimulated; });
    addFacingRows(*form);
    form->addHint(tr("Take headphones off, and start with the loudspeaker turned down."));
    form->addHint(
        tr("After a second of quiet, noise plays. Turn your head well to the left and "
           "to the right meanwhile."));
    form->onlyIf(&TakePlan::isSimulated);
    form->addHint(tr("Press Check. The simulated subject turns to both sides while noise plays."));
    form->onlyIf({});
    addLevelRow(*form);
    auto* findings = new SetupFindings;
    connect(&session_, &AcquisitionSession::changed, findings,
            [=, this] { findings->display(session_.findings()); });
    return column(
        {form,
         row({command(
                  tr("Check"), [this] { return isIdle(); },
                  [this] { session_.startTrial(devices_->setup()); }),
              command(
                  tr("Cancel"), [this] { return !isIdle(); }, [this] { session_.cancel(); })}),
         findings});
}

QWidget* AcquisitionTab::makeRecord() {
    TakeForm* form = newForm();
    form->onlyIf([](const TakePlan& plan) { return !plan.isSimulated; });
    addFacingRows(*form);
    form->addHint(
        tr("Look around slowly, keeping the head in its place. The dot on the map follows "
           "your nose: lead it to the next mark."));
    form->onlyIf(&TakePlan::isSimulated);
    form->addHint(
        tr("Press Record. The simulated subject looks around by itself, and the dot on the map "
           "follows its nose."));
    form->onlyIf({});
    addLevelRow(*form);
    addRecordingRows(*form);
    const auto isRunning = [this] { return !isIdle(); };
    return column(
        {form,
         command(
             tr("Record"), [this] { return isIdle(); },
             [this] {
                 if (unsaved_.mayDiscard()) session_.startTake(devices_->setup());
             }),
         row({command(tr("Stop and estimate"), isRunning, [this] { session_.stop(); }),
              command(tr("Cancel"), isRunning, [this] { session_.cancel(); })}),
         hintLabel(tr("The take is written as it comes, so nothing is lost if you cancel."))});
}

QWidget* AcquisitionTab::makeResult() {
    TakeForm* estimator = newForm();
    addEstimatorRows(*estimator);
    TakeForm* finishing = newForm();
    addFinishingRows(*finishing, HrtfSession::kFileFilter);
    const auto hasEstimate = [this] { return session_.estimate() != nullptr; };

    return column({estimator,
                   command(
                       tr("Estimate"), [this] { return !session_.folder().empty(); },
                       [this] { session_.estimateAgain(); }),
                   finishing,
                   row({command(tr("Preview"), hasEstimate, [this] { session_.applyFinishing(); }),
                        command(tr("Save as SOFA…"), hasEstimate, [this] { askToSave(); })}),
                   command(tr("Listen in the scene"), hasEstimate, [this] { listenInScene(); })});
}

void AcquisitionTab::goTo(int step) {
    steps_->setCurrentIndex(step);
    views_->setCurrentIndex(step == kResult ? 1 : 0);
    emit session_.changed();
}

void AcquisitionTab::refresh() {
    const int step = steps_->currentIndex();
    const std::array names{tr("Set up"), tr("Check"), tr("Record"), tr("Result")};
    QString title = tr("Step %1 of %2: %3").arg(step + 1).arg(names.size()).arg(names[step]);
    if (step == kResult && !session_.folder().empty())
        title += tr(" of %1").arg(toQt(session_.folder().filename()));
    if (step != kResult && session_.plan().isSimulated) title += tr(" (simulated)");
    title_->setText(title);

    if (step == kResult) {
        estimateView_->display(session_.estimate(), session_.finished());
        return;
    }
    takeView_->displayPlan(session_.plannedGuide());
    takeView_->displayRest(
        std::array{tr("Measure your ears by looking around before one loudspeaker"),
                   tr("Check levels, noise, and that left is left"),
                   tr("Record, and cover the marks on the map")}[step]);
}

void AcquisitionTab::showLive() {
    const TakeSource& source = *session_.source();
    if (const AcquisitionSession::Recording* recording = session_.recording()) {
        takeView_->displayTake(source.take(), source.plannedS(), recording->guide,
                               recording->estimate);
    } else {
        takeView_->displayTrial(source.take());
    }
}

QString AcquisitionTab::unsavedQuestion() const {
    if (!session_.hasUnsavedSet()) return {};
    return tr("Save the measured ears as SOFA?\nThe recording stays in %1.")
        .arg(toQt(session_.folder()));
}

bool AcquisitionTab::askToSave() {
    const auto file = askFileToSave(this, tr("Save as SOFA"), "SOFA (*.sofa)", "ears.sofa");
    return file && session_.save(*file);
}

void AcquisitionTab::askForTake() {
    const QString folder = QFileDialog::getExistingDirectory(this, tr("Open a take's folder"),
                                                             toQt(session_.plan().takesFolder));
    if (!folder.isEmpty() && unsaved_.mayDiscard()) session_.open(toPath(folder));
}

void AcquisitionTab::listenInScene() {
    auto* mainWindow = dynamic_cast<MainWindow*>(window());
    if (session_.listen() && mainWindow) mainWindow->showPage(Page::Scene);
}

}  // namespace pinna
