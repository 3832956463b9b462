#include "widgets/listening/pointing_view.h"

#include <QListWidget>

#include "core/geometry/direction.h"
#include "core/listening/chance.h"
#include "core/listening/pointing_score.h"
#include "widgets/common/icons.h"
#include "widgets/common/layout.h"
#include "widgets/common/text_table.h"
#include "widgets/listening/trial_panel.h"
#include "widgets/plots/plot.h"

namespace pinna {
namespace {

Plot* answerPlot(const QString& title, double limitDeg) {
    auto* plot = new Plot(title, Plot::Axis::angle(PointingView::tr("Source"), limitDeg),
                          Plot::Axis::angle(PointingView::tr("Answer"), limitDeg));
    plot->setEmptyText(PointingView::tr("Answers appear here after a test"));
    return plot;
}

QString pointingVerdict(const PointingRun& run, const PointingScore& score) {
    const auto nameAt = [&](int rank) { return toQt(run.setNames()[score.ranking[rank].set]); };
    QString text;
    if (!run.isOver()) {
        text = PointingView::tr("Stopped after %1 of %2 trials. ")
                   .arg(run.answered().size())
                   .arg(run.planned());
    }
    if (!score.lead) return text + PointingView::tr("Only %1 was heard.").arg(nameAt(0));
    const Lead& lead = *score.lead;
    if (lead.nearer + lead.farther == 0) {
        return text + PointingView::tr("%1 has the least error, but no source has told it from %2.")
                          .arg(nameAt(0), nameAt(1));
    }
    return text +
           PointingView::tr(
               "%1 has the least error. It came nearer than %2 for %3 of %4 sources: "
               "%5. ")
               .arg(nameAt(0), nameAt(1), QString::number(lead.nearer),
                    QString::number(lead.nearer + lead.farther), pValueText(lead.pValue)) +
           (lead.pValue < kSignificance
                ? PointingView::tr("That is unlikely to be chance.")
                : PointingView::tr("That may be chance; more directions would tell."));
}

}  // namespace

PointingView::PointingView()
    : sets_(new QListWidget),
      verdict_(headingLabel(tr("Tick the sets to compare, put on headphones, and start."))),
      table_(new TextTable(tr("Pointing results"),
                           {tr("HRTF set"), tr("Trials"), tr("Mean error"), tr("In azimuth"),
                            tr("In elevation"), tr("Front-back confusions")},
                           1)),
      azimuths_(answerPlot(tr("Azimuth"), 185.0)),
      elevations_(answerPlot(tr("Elevation"), 92.0)),
      actions_(row({button(tr("Use the winner"), [this] { emit winnerWanted(); }),
                    button(tr("Export CSV…"), [this] { emit exportWanted(); })})) {
    verdict_->setWordWrap(true);
    verdict_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);  // Names may be long.
    actions_->setEnabled(false);
    QWidget* results = column(
        {row({{verdict_, 1}, actions_}), {table_, 1}, {row({{azimuths_, 1}, {elevations_, 1}}), 3}},
        6);
    fill(this, QBoxLayout::LeftToRight,
         {split(Qt::Horizontal, {{makeSetup(), 320}, {results, 900}}, 1)});
}

QWidget* PointingView::makeSetup() {
    using Settings = Form<PointingSettings>;
    auto* form =
        new Settings([this](const QString&, const Settings::Change& change) { change(settings_); });
    form->addNumber(
        Settings::field({tr("Directions per set"), "", 3.0, 100.0}, &PointingSettings::directions));
    form->addNumber(Settings::field({tr("Elevation within"), "°", 0.0, 60.0, 0, 5.0, "±"},
                                    &PointingSettings::highestDeg));
    form->addChoice(tr("Sound"), kSoundNames, &PointingSettings::sound);
    form->addNumber(
        Settings::field({tr("Sound lasts"), "s", 0.0, 10.0, 1, 0.5, "", tr("until the answer")},
                        &PointingSettings::lengthS));
    form->display(settings_);

    sets_->setAccessibleName(tr("HRTF sets to compare"));
    sets_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return column({hintLabel(tr("A hidden source sounds through one of the sets. You face it and "
                                "press Space. The set that leads you nearest wins.")),
                   {sets_, 1},
                   button(tr("Add sets…"), [this] { emit setsWanted(); }),
                   form,
                   button(tr("Start pointing"), [this] { emit startWanted(); })},
                  6);
}

void PointingView::setSets(const QStringList& names) {
    for (int i = 0; i < names.size(); ++i) {
        if (i == sets_->count()) (new QListWidgetItem(sets_))->setCheckState(Qt::Checked);
        sets_->item(i)->setText(names[i]);
        sets_->item(i)->setToolTip(plainTip(names[i]));
    }
}

std::vector<int> PointingView::tickedSets() const {
    std::vector<int> ticked;
    for (int i = 0; i < sets_->count(); ++i) {
        if (sets_->item(i)->checkState() == Qt::Checked) ticked.push_back(i);
    }
    return ticked;
}

void PointingView::display(const PointingRun& run) {
    const PointingScore score = scoreOf(run.answered());
    if (score.ranking.empty()) return;
    const auto angle = [](double angleRad) { return number(degrees(angleRad), 1) + "°"; };
    QList<QStringList> rows;
    for (const SetScore& set : score.ranking) {
        rows.append({toQt(run.setNames()[set.set]), QString::number(set.trials),
                     angle(set.meanErrorRad), angle(set.azimuthErrorRad),
                     angle(set.elevationErrorRad),
                     tr("%1 of %2").arg(set.confusions).arg(set.confusable)});
    }
    table_->setRows(rows);
    for (int i = 0; i < rows.size(); ++i)
        table_->topLevelItem(i)->setIcon(0, dotIcon(theme::categoryColour(score.ranking[i].set)));
    verdict_->setText(pointingVerdict(run, score));
    actions_->setEnabled(true);
    plotAnswers(run);
}

void PointingView::plotAnswers(const PointingRun& run) {
    const int sets = static_cast<int>(run.setNames().size());
    std::vector<Plot::Series> series(sets);
    // The table's dots are the legend: it has room for any number.
    for (int set = 0; set < sets; ++set) {
        series[set] = {.name = toQt(run.setNames()[set]),
                       .category = set,
                       .dotPx = 7.0,
                       .inLegend = Plot::Listed::Never};
    }
    series.push_back({tr("no error"), theme::Ink::Faint, Qt::DashLine});

    for (const auto& [plot, angleOf] :
         {std::pair{azimuths_, &azimuthOf}, {elevations_, &elevationOf}}) {
        std::vector<Curve> curves(sets);
        for (const PointingTrial& trial : run.answered()) {
            curves[trial.set].x.push_back(degrees(angleOf(trial.source)));
            curves[trial.set].y.push_back(degrees(angleOf(trial.answer)));
        }
        curves.push_back({{-180.0, 180.0}, {-180.0, 180.0}});
        plot->setSeries(series);
        for (std::size_t i = 0; i < curves.size(); ++i) plot->setCurve(i, curves[i]);
    }
}

}  // namespace pinna
