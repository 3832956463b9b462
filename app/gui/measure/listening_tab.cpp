#include "app/gui/measure/listening_tab.h"

#include <QDir>
#include <QHideEvent>
#include <QTabWidget>

#include "app/gui/measure/abx_tab.h"
#include "app/gui/measure/pointing_tab.h"
#include "app/gui/settings_folder.h"
#include "core/io/files.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/listening/trial_panel.h"

namespace pinna {

ListeningTab::ListeningTab(Lab& lab, QString stem, const QString& question)
    : lab_(lab),
      stem_(std::move(stem)),
      unsaved_(
          this, [=, this] { return hasUnsavedAnswers_ ? question : QString(); },
          [this] { return askToExport(); }) {
    connect(&lab.audio, &AudioSession::changed, this, &ListeningTab::requireSameRate);
}

ListeningTab::~ListeningTab() {
    if (booth_) lab_.audio.leaveBooth();
}

void ListeningTab::setViews(QWidget* overview, TrialPanel* panel) {
    addWidget(overview);
    addWidget(panel);
    connect(panel, &TrialPanel::stopWanted, this, &ListeningTab::end);
}

Ears ListeningTab::earsWith(const std::shared_ptr<const HrtfSet>& set, Quality quality,
                            Warnings& warnings, const Progress& progress) const {
    Ears ears = lab_.hrtf.ears();
    ears.filters = PreparedSet::of(set, quality, sampleRate_, warnings, progress).filters;
    return ears;
}

bool ListeningTab::begin(
    const std::function<std::shared_ptr<Booth>(Warnings&, const Progress&)>& makeBooth) {
    sampleRate_ = lab_.audio.playback().format().sampleRate;
    std::shared_ptr<Booth> made;
    const auto prepare = [&](Warnings& warnings) {
        runInBackground(window(), tr("Preparing the test"),
                        [&](const Progress& progress) { made = makeBooth(warnings, progress); });
        if (!unsaved_.mayDiscard()) throw Cancelled();
        if (sampleRate_ != lab_.audio.playback().format().sampleRate)
            throw Error("The output changed while the test was prepared; start it again");
    };
    if (!lab_.notices.attempt(prepare)) return false;
    hasUnsavedAnswers_ = false;
    booth_ = made;
    if (isVisible()) lab_.audio.enterBooth(booth_);
    setCurrentIndex(1);
    return true;
}

void ListeningTab::end() {
    if (!booth_) return;
    if (isVisible()) lab_.audio.leaveBooth();
    booth_.reset();
    showResults();
    setCurrentIndex(0);
    setFocus();  // On no button, which one press too many would push.
}

void ListeningTab::requireSameRate() {
    if (!booth_ || sampleRate_ == lab_.audio.playback().format().sampleRate) return;
    end();
    lab_.notices.add(Notices::Kind::Warning,
                     tr("The listening test has stopped, as the output's rate changed. The answers "
                        "so far are kept."));
}

void ListeningTab::keep(std::string csv) {
    csv_ = std::move(csv);
    hasUnsavedAnswers_ = true;
    const QDir folder = settingsFolder();
    folder.mkpath(".");
    writeTo(toPath(folder.filePath("last-" + stem_ + ".csv")));
}

bool ListeningTab::writeTo(const Path& file) {
    return lab_.notices.attempt([&](Warnings&) { writeFile(file, csv_); });
}

bool ListeningTab::askToExport() {
    const auto file = askFileToSave(this, tr("Export the results"), "CSV (*.csv)", stem_ + ".csv");
    if (!file || !writeTo(*file)) return false;
    hasUnsavedAnswers_ = false;
    lab_.notices.add(Notices::Kind::Note, tr("The answers are in %1.").arg(toQt(*file)));
    return true;
}

void ListeningTab::showEvent(QShowEvent* event) {
    if (booth_ && !event->spontaneous()) lab_.audio.enterBooth(booth_);
}

void ListeningTab::hideEvent(QHideEvent* event) {
    if (booth_ && !event->spontaneous()) lab_.audio.leaveBooth();
}

void addListeningTabs(Lab& lab, QTabWidget& tabs) {
    auto* shelf = new SetShelf(lab, &tabs);
    tabs.addTab(new PointingTab(lab, *shelf), QObject::tr("Pointing test"));
    tabs.addTab(new AbxTab(lab, *shelf), QObject::tr("ABX test"));
}

}  // namespace pinna
