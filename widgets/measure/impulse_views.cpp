#include "widgets/measure/impulse_views.h"

#include "core/measure/transducers.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"
#include "widgets/common/text_table.h"
#include "widgets/plots/plot.h"

namespace pinna {
namespace {

/// Adds left and right, each followed by `suffix`.
void addEarSeries(std::vector<Plot::Series>& series, const QString& suffix, Qt::PenStyle style) {
    series.push_back({QObject::tr("left") + suffix, theme::Ink::LeftEar, style});
    series.push_back({QObject::tr("right") + suffix, theme::Ink::RightEar, style});
}

std::vector<Plot::Series> bothEars(const QString& dottedSuffix = {}) {
    std::vector<Plot::Series> series;
    addEarSeries(series, {}, Qt::SolidLine);
    if (!dottedSuffix.isEmpty()) addEarSeries(series, dottedSuffix, Qt::DotLine);
    return series;
}

Plot* measuredGainPlot(const QString& title, const QString& dottedSuffix = {}) {
    return new Plot(title, {QObject::tr("Frequency"), "Hz", 20.0, 20'000.0, true},
                    {QObject::tr("Gain"), "dB", -40.0, 10.0}, bothEars(dottedSuffix));
}

Plot* measuredTimePlot(double untilMs) {
    return new Plot(QObject::tr("Impulse response"), {QObject::tr("Time"), "ms", -0.5, untilMs},
                    Plot::Axis::amplitude(1.0), bothEars());
}

void drawTaps(Plot& plot, const ImpulseResponses& responses) {
    float peak = 0.0F;
    for (const Ear ear : kEars) {
        const std::vector<float>& taps = responses.taps[ear];
        plot.setCurve(ear, waveform(taps, responses.sampleRate, ImpulseResponses::kLeadS));
        peak = std::max(peak, peakOf(taps));
    }
    plot.setFullY(-1.1 * peak, 1.1 * peak);
}

/// Shows `rangeDb` below the highest point, or a little less.
void fitGains(Plot& plot, const PerEar<Curve>& gainsDb, double rangeDb) {
    const double highestDb =
        std::max(std::ranges::max(gainsDb[kLeftEar].y), std::ranges::max(gainsDb[kRightEar].y));
    const double topDb = 5.0 * std::ceil(highestDb / 5.0 + 0.5);
    plot.setFullY(topDb - rangeDb, topDb);
}

}  // namespace

ImpulseView::ImpulseView(const QString& emptyText)
    : gain_(measuredGainPlot(tr("Frequency response"))), time_(measuredTimePlot(10.0)) {
    gain_->setEmptyText(emptyText);
    time_->setEmptyText(tr("Nothing is measured yet"));
    fill(this, QBoxLayout::TopToBottom, {{gain_, 3}, {time_, 2}});
}

void ImpulseView::display(std::span<const ImpulseResponses> measurements) {
    gain_->setSeries(bothEars(tr(", mean of all")));
    time_->setSeries(bothEars());
    if (measurements.empty()) return;
    const PerEar<Curve> lastDb = meanGainsDb(measurements.last(1));
    const PerEar<Curve> meanDb = meanGainsDb(measurements);
    for (const Ear ear : kEars) {
        gain_->setCurve(ear, lastDb[ear]);
        if (measurements.size() > 1) gain_->setCurve(2 + ear, meanDb[ear]);
    }
    fitGains(*gain_, lastDb, 50.0);
    const ImpulseResponses& last = measurements.back();
    drawTaps(*time_, last);
    time_->setFullX(
        -1e3 * ImpulseResponses::kLeadS,
        1e3 * (last.taps[kLeftEar].size() / last.sampleRate - ImpulseResponses::kLeadS));
}

BoardVerdictView::BoardVerdictView()
    : headline_(headingLabel()),
      table_(new TextTable(tr("Tests of the board"),
                           {tr("Test"), tr("Error"), tr("Limit"), tr("Result")}, 1)),
      direction_(choiceBox(tr("Direction shown"), {})),
      codec_(measuredGainPlot({})),
      filters_(measuredGainPlot({}, tr(", database"))),
      time_(measuredTimePlot(2.5)) {
    headline_->setAccessibleName(tr("Verdict"));
    headline_->setWordWrap(true);
    for (Plot* plot : {codec_, filters_, time_})
        plot->setEmptyText(tr("Connect a board, and test it"));
    connect(direction_, &QComboBox::activated, this, &BoardVerdictView::showDirection);
    QWidget* results = column({headline_, {table_, 1}}, 6);
    results->setFixedWidth(390);
    QWidget* choice = row({plainLabel(tr("Direction")), {direction_, 1}}, 4);
    fill(this, QBoxLayout::LeftToRight,
         {results, {column({{codec_, 3}, choice, {filters_, 4}, {time_, 3}}), 1}});
    clear();
}

void BoardVerdictView::clear() {
    headline_->setText(tr("Not tested"));
    headline_->setStyleSheet({});
    table_->setRows({});
    direction_->clear();
    direction_->setEnabled(false);
    codec_->setTitle(tr("Codec"));
    codec_->setSeries(bothEars());
    filters_->setTitle(tr("Filters"));
    filters_->setSeries(bothEars(tr(", database")));
    time_->setTitle(tr("Impulse response"));
    time_->setSeries(bothEars());
}

void BoardVerdictView::display(const BoardVerdict& verdict) {
    clear();
    verdict_ = verdict;
    QStringList lines{(verdict.passed() ? tr("%1 passes") : tr("%1 fails"))
                          .arg(verdict.simulated ? tr("The simulated board") : tr("The board"))};
    for (const std::string& fault : verdict.faults) lines << capitalised(toQt(fault));
    headline_->setText(lines.join('\n'));
    const QColor bad = theme::colour(theme::Ink::Bad);
    headline_->setStyleSheet("color: " +
                             (verdict.passed() ? theme::colour(theme::Ink::Good) : bad).name());

    QList<QStringList> rows;
    for (const JournalEntry& entry : verdict.entries) {
        const QString unit = " " + toQt(entry.unit);
        rows.append({toQt(entry.quantity).replace('-', "−"), number(entry.value, 2) + unit,
                     number(entry.limit, 0) + unit, entry.passed() ? tr("pass") : tr("FAIL")});
    }
    table_->setRows(rows);
    for (int i = 0; i < rows.size(); ++i) {
        if (!verdict.entries[i].passed()) table_->topLevelItem(i)->setForeground(3, bad);
    }

    codec_->setTitle(verdict.simulated ? tr("Codec, simulated") : tr("Codec and sound card"));
    for (const Ear ear : kEars) codec_->setCurve(ear, verdict.codecDb[ear]);
    const double middleDb = std::round(valueAt(verdict.codecDb[kLeftEar], 1e3));
    codec_->fitY(middleDb - 2.0, middleDb + 2.0);
    for (const auto& compared : verdict.comparisons) {
        direction_->addItem(tr("%1: ITD %2 µs, database %3 µs")
                                .arg(toQt(compared.hearing.label()).replace('-', "−"),
                                     number(1e6 * compared.heardItdS, 0),
                                     number(1e6 * compared.storedItdS, 0)));
    }
    direction_->setEnabled(true);
    direction_->setCurrentIndex(1);  // Straight ahead, one ear hides the other.
    showDirection(1);
}

void BoardVerdictView::showDirection(int index) {
    const BoardVerdict::Comparison& compared = verdict_.comparisons.at(index);
    const QString mark = verdict_.simulated ? tr(", simulated") : "";
    filters_->setTitle(tr("Filters") + mark);
    time_->setTitle(tr("Impulse response") + mark);
    for (const Ear ear : kEars) {
        filters_->setCurve(ear, compared.heardDb[ear]);
        filters_->setCurve(2 + ear, compared.storedDb[ear]);
    }
    fitGains(*filters_, compared.storedDb, 60.0);
    drawTaps(*time_, compared.hearing.heard);
}

}  // namespace pinna
