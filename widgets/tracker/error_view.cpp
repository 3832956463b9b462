#include "widgets/tracker/error_view.h"

#include <algorithm>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "widgets/common/form.h"
#include "widgets/common/icons.h"
#include "widgets/common/layout.h"
#include "widgets/common/text_table.h"
#include "widgets/plots/box_plot.h"

namespace pinna {
namespace {

constexpr std::array kMeasures{&Comparison::totalRad, &Comparison::headingRad,
                               &Comparison::inclinationRad};

Curve errorCurve(const Comparison& errors, int measure) {
    Curve curve{errors.timesS, errors.*kMeasures.at(measure)};
    for (double& value : curve.y) value = degrees(value);
    return curve;
}

}  // namespace

ErrorView::ErrorView()
    : measure_(
          choiceBox(tr("Error to plot"), {tr("Plot the total error"), tr("Plot the heading error"),
                                          tr("Plot the inclination error")})),
      overTime_(new Plot(tr("Error"), {tr("Time"), "s", 0.0, 10.0}, {tr("Error"), "°", 0.0, 1.0})),
      byAxis_(new BoxPlot(tr("Error about the head's axes"), {tr("yaw"), tr("pitch"), tr("roll")},
                          {tr("Error"), "°", -1.0, 1.0})),
      table_(new TextTable(tr("RMS errors"),
                           {tr("RMS"), tr("Total"), tr("Heading"), tr("Inclination"), tr("Delay")},
                           1)) {
    overTime_->setDense();
    auto* below = split(Qt::Horizontal, {{byAxis_, 420}, {column({{table_, 1}, measure_}), 480}});
    fill(this, QBoxLayout::TopToBottom, {split(Qt::Vertical, {{overTime_, 300}, {below, 220}})});
    connect(measure_, &QComboBox::activated, this, &ErrorView::showCurves);
}

void ErrorView::display(std::vector<NamedComparison> comparisons) {
    comparisons_ = std::move(comparisons);
    QList<QStringList> rows;
    std::vector<BoxPlot::Box> boxes;
    for (const auto& [name, errors] : comparisons_) {
        for (int group = 0; group < 3; ++group) {
            BoxPlot::Box& box = boxes.emplace_back(group, name, static_cast<int>(rows.size()));
            std::ranges::transform(BoxPlot::kShares, box.quantiles.begin(),
                                   [&, &values = errors.aboutAxisRad[2 - group]](double share) {
                                       return degrees(quantile(values, share));
                                   });
        }
        QStringList& cells = rows.emplace_back(name);
        for (const auto measure : kMeasures)
            cells << number(degrees(rms(errors.*measure)), 2) + "°";
        cells << (errors.delayS ? number(1e3 * *errors.delayS, 1) + " ms" : tr("needs movement"));
    }
    table_->setRows(rows);
    for (int i = 0; i < rows.size(); ++i)
        table_->topLevelItem(i)->setIcon(0, dotIcon(theme::categoryColour(i)));
    byAxis_->setBoxes(boxes);
    measure_->setVisible(comparisons_.size() > 1);
    showCurves();
}

void ErrorView::displayNothing(const QString& reason) {
    overTime_->setEmptyText(reason);
    display({});
}

/// One estimate shows its three measures; several show the one that is chosen.
void ErrorView::showCurves() {
    const QStringList measures{tr("total"), tr("heading"), tr("inclination")};
    std::vector<Plot::Series> series;
    std::vector<Curve> curves;
    const bool alone = comparisons_.size() == 1;
    for (int i = 0; i < (alone ? 3 : std::ssize(comparisons_)); ++i) {
        series.push_back({.name = alone ? measures[i] : comparisons_[i].name, .category = i});
        curves.push_back(
            errorCurve(comparisons_[alone ? 0 : i].errors, alone ? i : measure_->currentIndex()));
    }
    overTime_->setTitle(comparisons_.size() > 1
                            ? tr("Error, %1").arg(measures[measure_->currentIndex()])
                            : tr("Error"));
    overTime_->setSeries(series);
    for (std::size_t i = 0; i < curves.size(); ++i) overTime_->setCurve(i, curves[i]);
    if (!curves.empty())
        overTime_->setFullX(curves[0].x.front(),
                            std::max(curves[0].x.back(), curves[0].x.front() + 10.0));
    overTime_->fitY(0.0, 0.5);
}

}  // namespace pinna
