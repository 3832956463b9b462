#include "app/gui/measure/pointing_tab.h"

#include <random>

#include "core/listening/pointing_score.h"
#include "widgets/listening/trial_panel.h"

namespace pinna {

PointingTab::PointingTab(Lab& lab, SetShelf& shelf)
    : ListeningTab(lab, "pointing", tr("Save the answers of the last pointing test?")),
      shelf_(shelf),
      view_(new PointingView),
      panel_(new TrialPanel({{{tr("I am facing it"), Qt::Key_Space, [this] { proceed(); }}}})) {
    setViews(view_, panel_);
    connect(&shelf, &SetShelf::changed, this, [this] { view_->setSets(shelf_.names()); });
    connect(view_, &PointingView::setsWanted, &shelf, &SetShelf::askToAdd);
    connect(view_, &PointingView::startWanted, this, &PointingTab::start);
    connect(view_, &PointingView::exportWanted, this, &PointingTab::askToExport);
    connect(view_, &PointingView::winnerWanted, this, &PointingTab::useWinner);
}

/// A held pose would be taken for an answer.
bool PointingTab::checkTracker() {
    return lab().notices.attempt([&tracker = lab().tracker](Warnings&) {
        const std::optional<LinkStatus> link = tracker.linkStatus();
        if (!tracker.isConnected() || tracker.hasEnded() ||
            (link && link->state != LinkStatus::State::Receiving)) {
            throw Error(
                "Pointing needs a tracker that is sending; connect one, or choose the "
                "simulated head");
        }
    });
}

void PointingTab::start() {
    if (!checkTracker()) return;
    std::vector<std::shared_ptr<const HrtfSet>> sets;
    std::vector<std::string> names;
    for (const int index : view_->tickedSets()) {
        sets.push_back(shelf_.at(index));
        names.push_back(shelf_.names()[index].toStdString());
    }
    const PointingSettings settings = view_->settings();
    const auto makeBooth = [&](Warnings& warnings, const Progress& progress) {
        test_ = std::make_unique<Test>(Test{{names, settings, std::random_device()()}, sets});
        const double share = 1.0 / sets.size();
        std::vector<Condition> conditions(sets.size());
        for (std::size_t i = 0; i < sets.size(); ++i) {
            conditions[i].ears = earsWith(sets[i], lab().hrtf.quality(), warnings,
                                          progress.part(i * share, (i + 1) * share));
        }
        return std::make_shared<Booth>(conditions, Stimulus{settings.sound}, settings.lengthS);
    };
    if (begin(makeBooth)) instruct();
}

void PointingTab::proceed() {
    if (!checkTracker()) return;
    PointingRun& run = test_->run;
    const TrackerSession& tracker = lab().tracker;
    if (run.awaitsAnswer()) {
        booth().silence();
        run.answer(tracker.worldFromHead(), trialClock_.elapsed() / 1e3);
        keep(run.csv(tracker.label().toStdString()));
    } else {
        const auto [set, sourceInWorld] = run.beginTrial(tracker.worldFromHead());
        booth().setStimulus({run.settings().sound, sourceInWorld});
        booth().play(set);
        trialClock_.start();
    }
    if (run.isOver()) {
        end();
    } else {
        instruct();
    }
}

void PointingTab::instruct() {
    const PointingRun& run = test_->run;
    QString text = run.awaitsAnswer() ? tr("Turn until your nose points at the sound.")
                                      : tr("Face ahead, for the next sound.");
    if (lab().tracker.simulator()) text += "\n" + tr("A, D, W and S turn the simulated head.");
    panel_->display(static_cast<int>(run.answered().size()), static_cast<int>(run.planned()), text);
    const QString action = run.awaitsAnswer() ? tr("I am facing it") : tr("Play the sound");
    panel_->rename(Qt::Key_Space, action);
}

void PointingTab::showResults() {
    const PointingScore score = scoreOf(test_->run.answered());
    if (score.ranking.empty()) return;
    winner_ = test_->sets[score.ranking.front().set];
    view_->display(test_->run);
}

void PointingTab::useWinner() {
    if (lab().hrtf.use(winner_))
        lab().notices.add(Notices::Kind::Note, tr("%1 is now in use.").arg(toQt(winner_->name)));
}

}  // namespace pinna
