#include "widgets/plots/box_plot.h"

#include <algorithm>

#include <qcustomplot.h>

#include "core/io/table_writer.h"

namespace pinna {

BoxPlot::BoxPlot(const QString& title, const QStringList& groups, const Axis& y)
    : Plot(title, {{}, {}, -0.5, groups.size() - 0.5}, y), groups_(groups) {
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (int i = 0; i < groups.size(); ++i) ticker->addTick(i, groups[i]);
    canvas().xAxis->setTicker(ticker);
    canvas().xAxis->grid()->setVisible(false);
    canvas().setAutoAddPlottableToLegend(false);
}

void BoxPlot::setBoxes(std::vector<Box> boxes) {
    boxes_ = std::move(boxes);
    double reach = 0.1;
    for (const Box& box : boxes_)
        reach = std::max({reach, -box.quantiles.front(), box.quantiles.back()});
    setFullY(-1.1 * reach, 1.1 * reach);
    applyTheme();
}

double BoxPlot::placeOf(const Box& box) const {
    const double perGroup = static_cast<double>(boxes_.size()) / groups_.size();
    const auto before = std::ranges::count(std::span(boxes_.data(), &box), box.group, &Box::group);
    return box.group + 0.8 * ((before + 0.5) / perGroup - 0.5);
}

void BoxPlot::applyTheme() {
    canvas().clearPlottables();
    for (const Box& box : boxes_) {
        auto* drawn = new QCPStatisticalBox(canvas().xAxis, canvas().yAxis);
        const QColor colour = theme::categoryColour(box.category);
        const auto& q = box.quantiles;
        drawn->addData(placeOf(box), q[0], q[1], q[2], q[3], q[4]);
        drawn->setWidth(std::min(0.35, 0.6 * groups_.size() / boxes_.size()));
        drawn->setWhiskerWidth(drawn->width() / 2.0);
        drawn->setBrush(theme::withAlpha(colour, 0.25));
        drawn->setPen(colour);
        drawn->setWhiskerPen(colour);
        drawn->setWhiskerBarPen(colour);
        drawn->setMedianPen(QPen(colour, 2.0, Qt::SolidLine, Qt::FlatCap));
    }
    Plot::applyTheme();
}

QString BoxPlot::readout(double x, double) const {
    const Box& box = *std::ranges::min_element(
        boxes_, {}, [&](const Box& b) { return std::abs(placeOf(b) - x); });
    return tr("%1, %2\nmedian %3\n95 % from %4 to %5")
        .arg(box.name, groups_[box.group], withUnit(box.quantiles[2], yAxis()),
             withUnit(box.quantiles.front(), yAxis()), withUnit(box.quantiles.back(), yAxis()));
}

void BoxPlot::writeCsv(const Path& file) const {
    std::vector<TableWriter::Column> columns{{"Quantile"}};
    for (const Box& box : boxes_) {
        columns.push_back(
            {labelOf({box.name + " " + groups_[box.group], yAxis().unit}).toStdString()});
    }
    TableWriter writer(file, columns);
    for (std::size_t i = 0; i < kShares.size(); ++i) {
        std::vector row{kShares[i]};
        for (const Box& box : boxes_) row.push_back(box.quantiles[i]);
        writer.addRow(row);
    }
    writer.commit();
}

}  // namespace pinna
