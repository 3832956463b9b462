#include "widgets/plots/plot.h"

#include <algorithm>

#include <qcustomplot.h>

#include "widgets/common/layout.h"
#include "widgets/common/text.h"
#include "widgets/plots/tickers.h"

namespace pinna {
namespace {

void setUpAxis(QCPAxis& axis, const Plot::Axis& spec, const QString& label) {
    axis.setLabel(label);
    axis.setLabelPadding(2);
    axis.setSubTicks(false);
    axis.setTickLength(0, 3);
    if (spec.logarithmic) {
        axis.setScaleType(QCPAxis::stLogarithmic);
        axis.setTicker(QSharedPointer<FrequencyTicker>::create());
    } else if (spec.tickStep > 0.0) {
        axis.setTicker(QSharedPointer<DoublingTicker>::create(spec.tickStep));
    }
    axis.setRange(spec.lowest, spec.highest);
    axis.setRangeReversed(spec.reversed);
}

void setFullRange(QCPAxis& axis, Plot::Axis& spec, double lowest, double highest) {
    if (axis.range() == QCPRange(spec.lowest, spec.highest)) axis.setRange(lowest, highest);
    spec.lowest = lowest;
    spec.highest = highest;
}

}  // namespace

Plot::Axis Plot::Axis::azimuth() {
    return {tr("Azimuth"), "°", -182.0, 182.0, false, 45.0, true};
}

Plot::Axis Plot::Axis::frequency() {
    return {tr("Frequency"), "Hz", 100.0, 20'000.0, true};
}

Plot::Axis Plot::Axis::amplitude(double limit) {
    return {tr("Amplitude"), "1", -limit, limit};
}

Plot::Axis Plot::Axis::angle(const QString& name, double limitDeg) {
    return {name, "°", -limitDeg, limitDeg, false, 45.0};
}

Plot::Plot(const QString& title, Axis x, Axis y, const std::vector<Series>& series)
    : x_(std::move(x)),
      y_(std::move(y)),
      canvas_(new QCustomPlot),
      emptyText_(new QCPItemText(canvas_)),
      cursorLine_(new QCPItemStraightLine(canvas_)),
      cursorLevel_(new QCPItemStraightLine(canvas_)),
      cursorText_(new QCPItemText(canvas_)),
      pickedMark_(new QCPItemTracer(canvas_)),
      focusFrame_(new QCPItemRect(canvas_)) {
    fill(this, QBoxLayout::TopToBottom, {canvas_});
    setMinimumSize(240, 130);
    setFocusPolicy(Qt::StrongFocus);
    setUpAxis(*canvas_->xAxis, x_, labelOf(x_));
    setUpAxis(*canvas_->yAxis, y_, labelOf(y_));
    canvas_->axisRect()->setMinimumMargins({58, 8, 16, 4});
    canvas_->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    canvas_->setFocusPolicy(Qt::NoFocus);
    canvas_->installEventFilter(this);

    emptyText_->position->setType(QCPItemPosition::ptAxisRectRatio);
    emptyText_->position->setCoords(0.5, 0.5);
    emptyText_->setText({});
    cursorText_->position->setType(QCPItemPosition::ptAxisRectRatio);
    cursorText_->setTextAlignment(Qt::AlignLeft);
    cursorText_->setPadding({5, 3, 5, 3});
    cursorText_->setClipToAxisRect(false);
    cursorText_->setLayer("overlay");
    cursorLine_->setLayer("axes");  // Above a colour map.
    cursorLevel_->setLayer("axes");
    pickedMark_->setStyle(QCPItemTracer::tsCircle);
    pickedMark_->setSize(13.0);
    pickedMark_->setLayer("axes");
    pickedMark_->setVisible(false);
    focusFrame_->topLeft->setType(QCPItemPosition::ptViewportRatio);
    focusFrame_->topLeft->setCoords(0.0, 0.0);
    focusFrame_->bottomRight->setType(QCPItemPosition::ptViewportRatio);
    focusFrame_->bottomRight->setCoords(1.0, 1.0);
    focusFrame_->setClipToAxisRect(false);
    connect(canvas_, &QCustomPlot::beforeReplot, this, &Plot::placeOverlays);

    addHeader(title);
    addMenu();
    setSeries(series);
}

void Plot::addHeader(const QString& title) {
    auto* header = new QCPLayoutGrid;
    canvas_->plotLayout()->insertRow(0);
    canvas_->plotLayout()->addElement(0, 0, header);
    canvas_->plotLayout()->setRowSpacing(0);
    canvas_->plotLayout()->setRowStretchFactor(0, 0.001);
    header->setMargins({8, 2, 26, 0});

    title_ = new QCPTextElement(canvas_);
    title_->setTextFlags(Qt::AlignLeft | Qt::AlignVCenter);
    header->addElement(0, 0, title_);
    setTitle(title);

    QCPLegend* legend = canvas_->legend;
    header->addElement(0, 1, legend);
    header->setColumnStretchFactor(1, 0.001);
    legend->setVisible(true);
    legend->setFillOrder(QCPLegend::foColumnsFirst);
    legend->setBorderPen(Qt::NoPen);
    legend->setBrush(Qt::NoBrush);

    legend->setIconTextPadding(4);
    legend->setMargins({4, 3, 4, 3});
}

void Plot::setTitle(const QString& title) {
    titleText_ = title;
    setAccessibleName(title);
    setRemark(remark_);
}

void Plot::setRemark(const QString& remark) {
    remark_ = remark;
    title_->setText(remark.isEmpty() ? titleText_ : titleText_ + " (" + remark + ")");
}

void Plot::setSeries(const std::vector<Series>& series) {
    canvas_->clearGraphs();
    graphs_.clear();
    series_ = series;
    constexpr int kWidestNamePx = 190;
    int largestDotPx = 10;
    for (const Series& one : series_) {
        graphs_.push_back(canvas_->addGraph());
        graphs_.back()->setName(
            fontMetrics().elidedText(one.name.simplified(), Qt::ElideMiddle, kWidestNamePx));
        largestDotPx = std::max(largestDotPx, static_cast<int>(one.dotPx) + 3);
    }
    canvas_->legend->setIconSize(std::max(14, largestDotPx), largestDotPx);
    Plot::applyTheme();
}

void Plot::setCurve(std::size_t series, const Curve& curve) {
    graph(series).setData({curve.x.begin(), curve.x.end()}, {curve.y.begin(), curve.y.end()},
                          series_[series].dotPx == 0.0);
    refresh();
}

void Plot::setEmptyText(const QString& text) {
    emptyText_->setText(text);
}

void Plot::setFullX(double lowest, double highest) {
    setFullRange(*canvas_->xAxis, x_, lowest, highest);
}

void Plot::setFullY(double lowest, double highest) {
    setFullRange(*canvas_->yAxis, y_, lowest, highest);
}

void Plot::fitY(double lowest, double highest) {
    for (const QCPGraph* line : graphs_) {
        bool found = false;
        const QCPRange range = line->getValueRange(found, QCP::sdBoth, canvas_->xAxis->range());
        if (!found) continue;
        lowest = std::min(lowest, range.lower - 0.05 * std::abs(range.lower));
        highest = std::max(highest, range.upper + 0.05 * std::abs(range.upper));
    }
    setFullY(lowest, highest);
}

void Plot::refresh() {
    if (isVisible()) canvas_->replot(QCustomPlot::rpQueuedReplot);
}

void Plot::resetZoom() {
    canvas_->xAxis->setRange(x_.lowest, x_.highest);
    canvas_->yAxis->setRange(y_.lowest, y_.highest);
    refresh();
}

QString Plot::labelOf(const Axis& axis) {
    return axis.unit.isEmpty() ? axis.name : axis.name + " (" + axis.unit + ")";
}

QString Plot::withUnit(double value, const Axis& axis) {
    const double size = axis.logarithmic ? value : axis.highest - axis.lowest;
    const int decimals = std::clamp(3 - static_cast<int>(std::floor(std::log10(size))), 0, 6);
    if (axis.unit == "1") return number(value, decimals);
    return (number(value, decimals) + (axis.unit.startsWith("°") ? "" : " ") + axis.unit).trimmed();
}

bool Plot::isEmpty() const {
    return std::ranges::all_of(graphs_,
                               [](const QCPGraph* line) { return line->dataCount() == 0; });
}

QString Plot::readout(double x, double y) const {
    if (series_.front().dotPx > 0.0) return withUnit(x, x_) + ", " + withUnit(y, y_);
    QString text = withUnit(x, x_);
    for (const QCPGraph* line : graphs_) {
        const auto at = line->data()->findBegin(x, false);
        if (at == line->data()->constEnd() || std::isnan(at->value)) continue;
        if (at == line->data()->constBegin() && at->key > x) continue;
        text += "\n" + line->name() + "  " + withUnit(at->value, y_);
    }
    return text;
}

void Plot::listSeries() {
    for (QCPGraph* line : graphs_) line->removeFromLegend();
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
        const Listed listed = series_[i].inLegend;
        if (listed == Listed::Always || (listed == Listed::WithData &&
                                         graphs_[i]->dataCount() > 0 && !series_[i].name.isEmpty()))
            graphs_[i]->addToLegend();
    }
}

void Plot::placeOverlays() {
    listSeries();
    emptyText_->setVisible(isEmpty());
    focusFrame_->setVisible(hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange) &&
                            !exporting_);

    const QRect area = canvas_->axisRect()->rect();
    const bool pointing = cursorPixel_ && area.contains(cursorPixel_->toPoint()) && !isEmpty();
    cursorLine_->setVisible(pointing);
    cursorLevel_->setVisible(pointing && (series_.empty() || series_.front().dotPx > 0.0));
    cursorText_->setVisible(pointing);
    if (!pointing) return;
    const double x = canvas_->xAxis->pixelToCoord(cursorPixel_->x());
    cursorLine_->point1->setCoords(x, y_.lowest);
    cursorLine_->point2->setCoords(x, y_.highest);
    const double y = canvas_->yAxis->pixelToCoord(cursorPixel_->y());
    cursorLevel_->point1->setCoords(x_.lowest, y);
    cursorLevel_->point2->setCoords(x_.highest, y);
    const bool onRight = cursorPixel_->x() < area.center().x();
    cursorText_->setPositionAlignment(Qt::AlignTop | (onRight ? Qt::AlignRight : Qt::AlignLeft));
    cursorText_->position->setCoords(onRight ? 0.99 : 0.01, 0.02);
    cursorText_->setText(readout(x, y));
}

void Plot::applyTheme() {
    using theme::Ink;
    QFont small = font();
    small.setPointSizeF(0.9 * small.pointSizeF());
    QFont bold = font();
    bold.setBold(true);
    const QColor faint = theme::colour(Ink::Faint);
    const QColor grid = theme::colour(Ink::Grid);
    const QColor text = theme::colour(Ink::Text);
    const QColor base = QApplication::palette().base().color();

    canvas_->setBackground(base);
    title_->setFont(bold);
    title_->setTextColor(text);
    canvas_->legend->setFont(small);
    canvas_->legend->setTextColor(text);
    for (QCPAxis* axis : canvas_->findChildren<QCPAxis*>()) {
        axis->setLabelFont(small);
        axis->setTickLabelFont(small);
        axis->setLabelColor(faint);
        axis->setTickLabelColor(faint);
        axis->setBasePen(theme::withAlpha(text, 0.3));
        axis->setTickPen(theme::withAlpha(text, 0.3));
        axis->grid()->setPen(grid);
        axis->grid()->setZeroLinePen(theme::withAlpha(text, 0.22));
    }
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
        const Series& one = series_[i];
        const QColor colour =
            one.category >= 0 ? theme::categoryColour(one.category) : theme::colour(one.ink);
        graphs_[i]->setPen(QPen(colour, dense_ ? 1.0 : 1.5, one.style));
        graphs_[i]->setAntialiased(!dense_);
        if (one.dotPx > 0.0) {
            graphs_[i]->setLineStyle(QCPGraph::lsNone);
            graphs_[i]->setAdaptiveSampling(false);
            graphs_[i]->setScatterStyle(
                QCPScatterStyle(QCPScatterStyle::ssCircle, Qt::NoPen, QBrush(colour), one.dotPx));
        }
    }
    emptyText_->setFont(font());
    emptyText_->setColor(faint);
    emptyText_->setBrush(base);
    pickedMark_->setPen(QPen(Qt::white, 2.0));
    pickedMark_->setBrush(theme::colour(Ink::Accent));
    focusFrame_->setPen(QPen(theme::colour(Ink::Accent), 4.0));
    cursorLine_->setPen(faint);
    cursorLevel_->setPen(faint);
    cursorText_->setFont(small);
    cursorText_->setColor(text);
    cursorText_->setPen(grid);
    cursorText_->setBrush(theme::withAlpha(base, 0.9));
    refresh();
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) applyTheme();
    QWidget::changeEvent(event);
}

void Plot::showEvent(QShowEvent*) {
    applyTheme();
}

}  // namespace pinna
