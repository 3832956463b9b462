#include "widgets/plots/colour_map.h"

#include <algorithm>

#include <qcustomplot.h>

#include "core/io/table_writer.h"

namespace pinna {
namespace {

/// From dark to light, so that it also reads in grey.
QCPColorGradient darkToLight() {
    QCPColorGradient gradient;
    gradient.setColorStops(
        {{0.0, 0x1A1238}, {0.3, 0x35528C}, {0.55, 0x1F918C}, {0.8, 0x7FCF58}, {1.0, 0xFBEC5A}});
    gradient.setNanHandling(QCPColorGradient::nhTransparent);
    return gradient;
}

std::size_t nearestIndex(const std::vector<double>& values, double wanted) {
    return std::ranges::min_element(values, {},
                                    [&](double value) { return std::abs(value - wanted); }) -
           values.begin();
}

}  // namespace

ColourMap::ColourMap(const QString& title, const Axis& x, const Axis& y, const Axis& value)
    : Plot(title, x, y), map_(new QCPColorMap(canvas().xAxis, canvas().yAxis)) {
    auto* scale = new QCPColorScale(&canvas());
    canvas().plotLayout()->addElement(1, 1, scale);
    canvas().plotLayout()->setColumnSpacing(0);
    canvas().plotLayout()->setMargins({0, 0, 6, 0});
    auto* margins = new QCPMarginGroup(&canvas());
    canvas().axisRect()->setMarginGroup(QCP::msTop | QCP::msBottom, margins);
    scale->setMarginGroup(QCP::msTop | QCP::msBottom, margins);
    scale->setBarWidth(8);
    scale->axis()->setSubTicks(false);
    map_->setColorScale(scale);
    map_->setGradient(darkToLight());
    map_->setInterpolate(false);
    map_->removeFromLegend();
    setValueAxis(value);
    setSurface({});
}

void ColourMap::setValueAxis(const Axis& value) {
    value_ = value;
    map_->colorScale()->setLabel(labelOf(value));
    map_->setDataRange({value.lowest, value.highest});
}

void ColourMap::setSurface(Surface surface) {
    surface_ = std::move(surface);
    map_->setVisible(!isEmpty());
    refresh();
    if (isEmpty()) return;
    const int columns = static_cast<int>(surface_.x.size());
    map_->data()->setSize(columns, static_cast<int>(surface_.y.size()));
    map_->data()->setRange({surface_.x.front(), surface_.x.back()},
                           {surface_.y.front(), surface_.y.back()});
    for (int i = 0; i < std::ssize(surface_.values); ++i)
        map_->data()->setCell(i % columns, i / columns, surface_.values[i]);
}

QString ColourMap::readout(double x, double y) const {
    const double value =
        surface_
            .values[nearestIndex(surface_.y, y) * surface_.x.size() + nearestIndex(surface_.x, x)];
    return withUnit(x, xAxis()) + ", " + withUnit(y, yAxis()) + "\n" +
           (std::isnan(value) ? tr("not measured") : withUnit(value, value_));
}

void ColourMap::writeCsv(const Path& file) const {
    TableWriter writer(file, {{labelOf(xAxis()).toStdString()},
                              {labelOf(yAxis()).toStdString()},
                              {labelOf(value_).toStdString()}});
    for (std::size_t i = 0; i < surface_.values.size(); ++i) {
        writer.addRow(std::array{surface_.x[i % surface_.x.size()],
                                 surface_.y[i / surface_.x.size()], surface_.values[i]});
    }
    writer.commit();
}

}  // namespace pinna
