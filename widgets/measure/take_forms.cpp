#include "widgets/measure/take_forms.h"

#include <QFileDialog>

#include "widgets/common/file_dialogs.h"
#include "widgets/common/icons.h"
#include "widgets/common/layout.h"
#include "widgets/common/theme.h"

namespace pinna {
namespace {

QString planText(const char* text) {
    return QObject::tr(text);
}

/// For the whole number that `place` returns a reference to.
template <typename Place>
TakeForm::Number wholeField(const NumberSpec& spec, Place place) {
    return {spec, [=](const TakePlan& plan) { return static_cast<double>(place(plan)); },
            [=](TakePlan& plan, double shown) { place(plan) = std::lround(shown); }};
}

/// For an optional number, which the lowest value switches off.
template <typename Place>
TakeForm::Number optionalField(const NumberSpec& spec, Place place, double scale = 1.0) {
    return {spec, [=](const TakePlan& plan) { return scale * place(plan).value_or(0.0); },
            [=](TakePlan& plan, double shown) {
                place(plan) = shown > spec.lowest ? std::optional(shown / scale) : std::nullopt;
            }};
}

template <typename Place>
void askForPlanFile(TakeForm& form, const QString& title, const QString& filter, Place place) {
    const std::optional<Path> file = askFileToOpen(&form, title, filter);
    form.edit(title, [&](TakePlan& plan) { place(plan) = file.value_or(place(plan)); });
}

/// A step that is taken if its file is chosen.
template <typename Place>
void addOptionalFile(TakeForm& form, const QString& step, const QString& label,
                     const QString& filter, Place place) {
    const auto isChosen = [=](const TakePlan& plan) { return !place(plan).empty(); };
    form.addFlag(step, isChosen, [=, &form](TakePlan& plan, bool on) {
        place(plan) = on ? askFileToOpen(&form, step, filter).value_or(Path()) : Path();
    });
    form.onlyIf(isChosen);
    form.addFile(label, place, [=, &form] { askForPlanFile(form, step, filter, place); });
    form.onlyIf({});
}

void addSimulationRows(TakeForm& form, const QString& setFilter) {
    const auto set = [](auto& plan) -> auto& { return plan.sitter.set; };
    form.addHint(
        planText("Nothing is played or recorded: the ears of a known set are simulated, so "
                 "the true error can be shown."));
    form.addFile(planText("Ears"), set, [=, &form] {
        askForPlanFile(form, planText("The simulated subject's ears"), setFilter, set);
    });
    form.addNumber(TakeForm::field({planText("Signal to noise"), "dB", 0.0, 100.0, 0, 5.0},
                                   [](auto& plan) -> auto& { return plan.sitter.settings.snrDb; }));
    form.addNumber(
        wholeField({planText("Audio delay"), planText("samples"), 0.0, 20'000.0, 0, 100.0},
                   [](auto& plan) -> auto& { return plan.sitter.settings.delaySamples; }));
    form.addNumber(TakeForm::field(
        {planText("Tracker delay"), "ms", 0.0, 150.0, 0, 5.0},
        [](auto& plan) -> auto& { return plan.sitter.settings.trackerDelayS; }, 1e3));
    form.addNumber(TakeForm::field({planText("Speed"), "×", 1.0, 20.0}, &TakePlan::simulatedSpeed));
}

}  // namespace

void addSubjectRows(TakeForm& form, QWidget* equipment, const QString& setFilter) {
    form.addChoice(
        planText("Subject"), {planText("Simulated subject"), planText("Microphones in my ears")},
        [](const TakePlan& plan) { return plan.isSimulated ? 0 : 1; },
        [](TakePlan& plan, int index) { plan.isSimulated = index == 0; });
    form.addNumber(
        TakeForm::field({planText("Turn each way"), "°", 10.0, 180.0, 0, 10.0},
                        [](auto& plan) -> auto& { return plan.sitter.settings.yawDeg; }));
    form.addNumber(
        TakeForm::field({planText("Look up and down"), "°", 0.0, 70.0, 0, 10.0},
                        [](auto& plan) -> auto& { return plan.sitter.settings.pitchDeg; }));
    form.onlyIf(&TakePlan::isSimulated);
    addSimulationRows(form, setFilter);
    form.onlyIf([](const TakePlan& plan) { return !plan.isSimulated; });
    form.addChoice(
        planText("Loudspeaker"), {planText("Left output"), planText("Right output")},
        [](const TakePlan& plan) { return plan.loudspeakerSide; },
        [](TakePlan& plan, int index) { plan.loudspeakerSide = static_cast<Ear>(index); });
    form.addRow({}, equipment, nullptr);
    form.onlyIf({});
}

void addLevelRow(TakeForm& form) {
    form.addNumber(
        TakeForm::field({planText("Level"), "dB", -70.0, -14.0, 0, 2.0}, &TakePlan::levelDb));
}

void addRecordingRows(TakeForm& form) {
    form.addChoice(
        planText("Sound"), {planText("White noise"), planText("Perfect sweep")},
        [](const TakePlan& plan) { return static_cast<int>(plan.excitation); },
        [](TakePlan& plan, int index) { plan.excitation = static_cast<Excitation>(index); });
    form.addNumber(
        TakeForm::field({planText("Duration"), "s", 5.0, 300.0, 0, 10.0}, &TakePlan::seconds));
    form.addFile(planText("Keep takes in"), &TakePlan::takesFolder, [&form] {
        const QString title = planText("Keep takes in");
        const QString folder = QFileDialog::getExistingDirectory(&form, title, QDir::homePath());
        if (!folder.isEmpty())
            form.edit(title, [&](TakePlan& plan) { plan.takesFolder = toPath(folder); });
    });
}

void addEstimatorRows(TakeForm& form) {
    form.addChoice(planText("Method"), kEstimatorNames,
                   [](auto& plan) -> auto& { return plan.estimate.estimator; });
    form.addNumbers(planText("Grid, length"),
                    {TakeForm::field({planText("Grid step"), "°", 1.0, 30.0},
                                     [](auto& plan) -> auto& { return plan.estimate.stepDeg; }),
                     wholeField({planText("Length"), planText("taps"), 64.0,
                                 AcquireSettings::kMostTaps, 0, 64.0},
                                [](auto& plan) -> auto& { return plan.estimate.taps; })});
    form.addNumber(TakeForm::field({planText("Distance"), "m", 0.2, 10.0, 2, 0.1},
                                   [](auto& plan) -> auto& { return plan.estimate.distanceM; }));
    form.addFlag(planText("Swap the ears"),
                 [](auto& plan) -> auto& { return plan.estimate.swapEars; });
    form.addFlag(planText("Go on despite faults"),
                 [](auto& plan) -> auto& { return plan.estimate.force; });
}

void addFinishingRows(TakeForm& form, const QString& setFilter) {
    form.addHeading(planText("Finishing"));
    form.addNumber(optionalField(
        {planText("Window"), "ms", 0.0, 80.0, 1, 0.5, {}, planText("none")},
        [](auto& plan) -> auto& { return plan.finishing.windowS; }, 1e3));
    form.addNumber(optionalField(
        {planText("Level bass below"), "Hz", 0.0, 1000.0, 0, 50.0, {}, planText("as measured")},
        [](auto& plan) -> auto& { return plan.finishing.bassBelowHz; }));
    addOptionalFile(form, planText("Divide by a reference"), planText("Reference"),
                    planText("Impulse responses (*.wav *.flac)"),
                    [](auto& plan) -> auto& { return plan.finishing.reference; });
    addOptionalFile(form, planText("Fill other directions"), planText("From"), setFilter,
                    [](auto& plan) -> auto& { return plan.finishing.fillFrom; });
}

SetupFindings::SetupFindings() {
    setAccessibleName(tr("Findings"));
    fill(this, QBoxLayout::TopToBottom, {});
}

void SetupFindings::display(const std::vector<SetupFinding>& findings) {
    using theme::Ink;
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    for (const SetupFinding& finding : findings) {
        const auto verdict = static_cast<std::size_t>(finding.verdict);
        QLabel* light = plainLabel();
        light->setPixmap(
            dotIcon(theme::colour(std::array{Ink::Good, Ink::Warning, Ink::Bad}[verdict]))
                .pixmap(16));
        light->setAccessibleName(std::array{tr("Good"), tr("Doubtful"), tr("Bad")}[verdict]);
        light->setAlignment(Qt::AlignTop);
        QLabel* text = plainLabel(toQt(finding.text));
        text->setWordWrap(true);
        layout()->addWidget(row({light, {text, 1}}));
    }
}

}  // namespace pinna
