#include "widgets/measure/estimate_view.h"

#include <utility>

#include "core/geometry/direction.h"
#include "core/hrtf/inspection.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"
#include "widgets/plots/colour_map.h"

namespace pinna {
namespace {

Plot::Axis qualityAxis(QualityFigure figure) {
    if (figure == QualityFigure::Seconds) return {QObject::tr("Time spent"), "s", 0.0, 0.5};
    return {figure == QualityFigure::TrueErrorDb ? QObject::tr("True error")
                                                 : QObject::tr("Held-out error"),
            "dB", -45.0, -5.0};
}

PairPlots::Pair responsesNearest(const HrtfSet& set, const Vec3& direction) {
    const std::size_t index = nearestMeasurement(set, direction);
    return {set.response(index, kLeftEar), set.response(index, kRightEar)};
}

}  // namespace

EstimateView::EstimateView()
    : summary_(plainLabel()),
      figure_(choiceBox(tr("Quality figure"), {})),
      azimuth_(numberBox({tr("Azimuth"), "°", -180.0, 180.0, 0, 5.0})),
      elevation_(numberBox({tr("Elevation"), "°", -90.0, 90.0, 0, 5.0})),
      picked_(plainLabel()),
      map_(new ColourMap(tr("Quality by direction"), Plot::Axis::azimuth(),
                         Plot::Axis::angle(tr("Elevation"), 95.0),
                         qualityAxis(QualityFigure::HeldOutDb))),
      plots_(new PairPlots(tr("Nothing is estimated yet"))) {
    summary_->setAccessibleName(tr("Result"));
    summary_->setWordWrap(true);
    figure_->setMinimumContentsLength(20);
    picked_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    map_->setEmptyText(tr("Record a take, or open one"));
    map_->setPicking();
    QWidget* choices = row({plainLabel(tr("Show")),
                            figure_,
                            plainLabel(tr("Azimuth")),
                            {azimuth_, 1},
                            plainLabel(tr("Elevation")),
                            {elevation_, 1},
                            {picked_, 3}});
    fill(this, QBoxLayout::TopToBottom,
         {column({summary_, choices}, 6), {split(Qt::Vertical, {{map_, 300}, {plots_, 220}}), 1}});

    connect(figure_, &QComboBox::activated, this, [this] { showFigure(); });
    for (QDoubleSpinBox* box : {azimuth_, elevation_})
        connect(box, &QDoubleSpinBox::valueChanged, this, [this] { showDirection(); });
    connect(map_, &Plot::picked, this, [this](double azimuthDeg, double elevationDeg) {
        azimuth_->setValue(azimuthDeg);
        elevation_->setValue(elevationDeg);
    });
}

void EstimateView::display(std::shared_ptr<const TakeEstimate> estimate,
                           std::shared_ptr<const Acquisition> finished) {
    finished_ = std::move(finished);
    if (estimate != estimate_) {
        estimate_ = std::move(estimate);
        figure_->clear();
        using enum QualityFigure;
        for (const QualityFigure figure : {TrueErrorDb, HeldOutDb, Seconds}) {
            if (estimate_ && medianFigure(*estimate_, figure))
                figure_->addItem(qualityAxis(figure).name, static_cast<int>(figure));
        }
    }
    for (QWidget* control : std::array<QWidget*, 3>{figure_, azimuth_, elevation_})
        control->setEnabled(estimate_ != nullptr);
    summary_->setText(estimate_ ? summary() : QString());
    showFigure();
}

QString EstimateView::summary() const {
    const Acquisition& raw = estimate_->raw;
    QString text = tr("%1 directions. Audio delay %2 samples (%3 ms), tracker delay %4 ms.")
                       .arg(number(raw.qualities.size(), 0), number(raw.delaySamples, 0),
                            number(1e3 * raw.delaySamples / raw.set.sampleRate, 1),
                            number(1e3 * raw.trackerDelayS, 1));
    if (const auto heldOutDb = medianFigure(*estimate_, QualityFigure::HeldOutDb))
        text += tr(" Median held-out error %1 dB.").arg(number(*heldOutDb, 1));
    if (finished_) {
        const auto filled =
            std::ranges::count_if(finished_->qualities, &DirectionQuality::isFilled);
        text += tr(" Finished, with %1 directions filled in.").arg(filled);
    }
    if (!estimate_->sitter) return text;
    text += tr("\nSimulated subject: the true tracker delay is %1 ms.")
                .arg(number(1e3 * estimate_->sitter->settings.trackerDelayS, 1));
    if (const auto trueDb = medianFigure(*estimate_, QualityFigure::TrueErrorDb))
        text += tr(" Median true error %1 dB.").arg(number(*trueDb, 1));
    return text;
}

void EstimateView::showFigure() {
    const auto figure = static_cast<QualityFigure>(figure_->currentData().toInt());
    const Surface surface = estimate_ ? figureSurface(*estimate_, figure) : Surface();
    map_->setValueAxis(qualityAxis(figure));
    map_->setSurface(surface);
    if (estimate_) {
        map_->setFullX(surface.x.front(), surface.x.back());
        map_->setFullY(surface.y.front(), surface.y.back());
    }
    showDirection();
}

void EstimateView::showDirection() {
    picked_->clear();
    map_->setPicked(azimuth_->value(), elevation_->value());
    if (!estimate_) {
        plots_->clear();
        return;
    }
    const HrtfSet& raw = estimate_->raw.set;
    const std::size_t nearest =
        nearestMeasurement(raw, directionDeg(azimuth_->value(), elevation_->value()));
    const Vec3& at = raw.measurements[nearest].direction;
    plots_->display(tr("Estimate at %1").arg(directionText(at)), raw.sampleRate,
                    responsesNearest(raw, at),
                    finished_ ? responsesNearest(finished_->set, at) : PairPlots::Pair());
    const auto figure = static_cast<QualityFigure>(figure_->currentData().toInt());
    if (const double value = figuresOf(*estimate_, figure)[nearest]; !std::isnan(value)) {
        picked_->setText(tr("%1 %2 at %3")
                             .arg(number(value, figure == QualityFigure::Seconds ? 2 : 1),
                                  qualityAxis(figure).unit, directionText(at)));
    }
}

}  // namespace pinna
