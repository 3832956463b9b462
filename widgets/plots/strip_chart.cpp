#include "widgets/plots/strip_chart.h"

#include <algorithm>
#include <utility>

#include <qcustomplot.h>

namespace pinna {

void TimeWindow::follow(double newestS) {
    newestS_ = newestS;
    if (!paused_) setRange(startS(), endS_);
}

void TimeWindow::setPaused(bool paused) {
    paused_ = paused;
    follow(newestS_);
}

void TimeWindow::setRange(double startS, double endS) {
    spanS_ = std::clamp(endS - startS, 0.02, kKeptS);
    endS_ = paused_ ? endS : std::max(newestS_, spanS_);
    emit changed();
}

StripChart::StripChart(const QString& title, const Axis& y, const std::vector<Series>& series,
                       TimeWindow& window, bool grows)
    : Plot(title, {tr("Time"), "s", 0.0, TimeWindow::kUsualSpanS}, y, series),
      window_(window),
      usualY_(y),
      grows_(grows) {
    setDense();
    connect(&window, &TimeWindow::changed, this, &StripChart::showWindow);
    connect(canvas().xAxis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this,
            [this](const QCPRange& range) {
                if (!showing_) window_.setRange(range.lower, range.upper);
            });
}

void StripChart::add(double timeS, std::span<const double> values) {
    constexpr double kLongestJoinedS = 1.5;
    const bool resuming = std::exchange(interrupted_, window_.isPaused());
    if (interrupted_) return;
    for (std::size_t i = 0; i < values.size(); ++i) {
        QCPGraphDataContainer& points = *graph(i).data();
        const QCPGraphData last =
            points.isEmpty() ? QCPGraphData(timeS, values[i]) : *std::prev(points.constEnd());
        // An angle that wraps round has not passed through the values between.
        const bool wraps = yAxis().tickStep > 0.0 && std::abs(values[i] - last.value) > 180.0;
        if (resuming || wraps || timeS - last.key > kLongestJoinedS) points.add({timeS, qQNaN()});
        points.add({timeS, values[i]});
    }
}

void StripChart::clear() {
    for (int i = 0; i < canvas().graphCount(); ++i) graph(i).data()->clear();
    refresh();
}

void StripChart::resetZoom() {
    canvas().yAxis->setRange(yAxis().lowest, yAxis().highest);
    window_.setRange(window_.endS() - TimeWindow::kUsualSpanS, window_.endS());
}

void StripChart::showWindow() {
    const QScopedValueRollback<bool> guard(showing_, true);
    canvas().xAxis->setRange(window_.startS(), window_.endS());
    for (int i = 0; i < canvas().graphCount() && !window_.isPaused(); ++i) {
        graph(i).data()->removeBefore(window_.endS() - TimeWindow::kKeptS);
    }
    setRemark(window_.isPaused() ? tr("paused") : QString());
    if (grows_ && isVisible()) fitY(usualY_.lowest, usualY_.highest);
    refresh();
}

}  // namespace pinna
