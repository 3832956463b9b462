#include "app/gui/measure/abx_tab.h"

#include <random>

#include "core/geometry/direction.h"
#include "widgets/common/icons.h"
#include "widgets/listening/trial_panel.h"

namespace pinna {
namespace {

/// In the order of `AbxLetter`.
constexpr std::array kLetterKeys{Qt::Key_1, Qt::Key_2, Qt::Key_3};

}  // namespace

AbxTab::AbxTab(Lab& lab, SetShelf& shelf)
    : ListeningTab(lab, "abx", tr("Save the answers of the last ABX test?")),
      shelf_(shelf),
      view_(new AbxView),
      panel_(new TrialPanel({{{tr("Play A"), kLetterKeys[0], [this] { play(AbxLetter::A); }},
                              {tr("Play B"), kLetterKeys[1], [this] { play(AbxLetter::B); }},
                              {tr("Play X"), kLetterKeys[2], [this] { play(AbxLetter::X); }}},
                             {{tr("X is A"), Qt::Key_Left, [this] { answer(AbxLetter::A); }},
                              {tr("X is B"), Qt::Key_Right, [this] { answer(AbxLetter::B); }}}})) {
    setViews(view_, panel_);
    for (const Qt::Key key : kLetterKeys) panel_->buttonFor(key).setCheckable(true);
    connect(&shelf, &SetShelf::changed, this, [this] { view_->setSets(shelf_.names()); });
    connect(view_, &AbxView::setsWanted, &shelf, &SetShelf::askToAdd);
    connect(view_, &AbxView::startWanted, this, &AbxTab::start);
    connect(view_, &AbxView::exportWanted, this, &AbxTab::askToExport);
}

std::string AbxTab::nameOfSide(const AbxSettings::Side& side) const {
    const QString engine = side.ambisonicOrder == 0
                               ? tr("direct")
                               : tr("Ambisonic order %1 %2")
                                     .arg(side.ambisonicOrder)
                                     .arg(toQt(nameOf(kDecoderNames, side.decoder)));
    return tr("%1, %2 quality, %3")
        .arg(shelf_.names().value(side.set), toQt(nameOf(kQualityNames, side.quality)), engine)
        .toStdString();
}

void AbxTab::start() {
    const AbxSettings settings = view_->settings();
    const std::array names{nameOfSide(settings.sides[0]), nameOfSide(settings.sides[1])};
    stimulus_ = {settings.sound, directionDeg(settings.azimuthDeg, settings.elevationDeg),
                 !settings.headTracking};
    const auto makeBooth = [&](Warnings& warnings, const Progress& progress) {
        if (names[0] == names[1])
            throw Error(
                "The two sides are the same; choose another set, quality or engine for one");
        std::vector<Condition> conditions;
        for (const AbxSettings::Side& side : settings.sides) {
            const double from = 0.3 * conditions.size();
            conditions.push_back({earsWith(shelf_.at(side.set), side.quality, warnings,
                                           progress.part(from, from + 0.3)),
                                  side.ambisonicOrder, side.decoder});
        }
        matchLoudness(conditions, stimulus_, progress.part(0.6, 1.0));
        gainsDb_ = {conditions[0].gainDb, conditions[1].gainDb};
        return std::make_shared<Booth>(conditions, stimulus_);
    };
    run_ = std::make_unique<AbxRun>(names, settings.trials, std::random_device()());
    if (begin(makeBooth)) instruct(std::nullopt);
}

void AbxTab::play(AbxLetter letter) {
    booth().play(run_->conditionOf(letter));
    instruct(letter);
}

void AbxTab::answer(AbxLetter xIs) {
    booth().silence();
    run_->answer(xIs);
    keep(run_->csv(stimulus_, gainsDb_));
    if (run_->isOver()) {
        end();
    } else {
        instruct(std::nullopt);
    }
}

/// Nothing is playing when a trial begins.
void AbxTab::instruct(std::optional<AbxLetter> playing) {
    hasHeardX_ = playing && (hasHeardX_ || playing == AbxLetter::X);
    panel_->display(run_->answered(), run_->planned(),
                    tr("Switch as often as you like, then say which one X is.\n"
                       "A and B are dealt anew for each trial."));
    for (std::size_t i = 0; i < kLetterKeys.size(); ++i) {
        QPushButton& letter = panel_->buttonFor(kLetterKeys[i]);
        letter.setChecked(playing == static_cast<AbxLetter>(i));
        letter.setIcon(letter.isChecked() ? icon(Glyph::Play) : QIcon());
    }
    for (const Qt::Key key : {Qt::Key_Left, Qt::Key_Right})
        panel_->buttonFor(key).setEnabled(hasHeardX_);
}

void AbxTab::showResults() {
    if (run_->answered() > 0) view_->addResult(*run_, gainsDb_);
}

}  // namespace pinna
