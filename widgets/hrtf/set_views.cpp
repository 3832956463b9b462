#include "widgets/hrtf/set_views.h"

#include "core/hrtf/inspection.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"
#include "widgets/plots/colour_map.h"

namespace pinna {
namespace {

using theme::Ink;

std::vector<Plot::Series> earsOfTwoSets() {
    return {{QObject::tr("left"), Ink::LeftEar},
            {QObject::tr("right"), Ink::RightEar},
            {QObject::tr("other left"), Ink::LeftEar, Qt::DotLine},
            {QObject::tr("other right"), Ink::RightEar, Qt::DotLine}};
}

ResponsePair responsesAt(const PreparedSet& prepared, const HrtfFocus& focus) {
    const HrtfFilters& filters = *prepared.filters;
    if (focus.asRendered)
        return ResponsePair::of(withHeadSize(filters.at(focus.positionM()), focus.headSize),
                                filters.sampleRate());
    const std::size_t nearest = nearestMeasurement(*prepared.set, focus.positionM());
    return ResponsePair::measured(*prepared.set, nearest, filters.gainAt(focus.distanceM));
}

}  // namespace

DirectionView::DirectionView()
    : plots_{new Plot(tr("Impulse response"), {tr("Time"), "ms", -0.5, 3.0},
                      Plot::Axis::amplitude(0.5), earsOfTwoSets()),
             new Plot(tr("Magnitude"), Plot::Axis::frequency(), {tr("Gain"), "dB", -50.0, 15.0},
                      earsOfTwoSets()),
             new Plot(tr("Phase"), Plot::Axis::frequency(),
                      {tr("Phase"), "°", -360.0, 180.0, false, 90.0}, earsOfTwoSets()),
             new Plot(tr("Group delay"), Plot::Axis::frequency(), {tr("Delay"), "ms", -1.0, 2.0},
                      earsOfTwoSets())} {
    fill(this, QBoxLayout::TopToBottom, {twoByTwo({plots_[0], plots_[1], plots_[2], plots_[3]})});
}

void DirectionView::display(const HrtfFocus& focus) {
    const std::vector<double> frequencies = logFrequencies(50.0, 22'000.0, 700);
    for (std::size_t set = 0; set < 2; ++set) {
        if (set == focus.sets.size()) {
            for (Plot* plot : plots_) plot->setCurve(2, {}), plot->setCurve(3, {});
            break;
        }
        const ResponsePair pair = responsesAt(focus.sets[set], focus);
        const double originS = pair.onsetS();
        for (const Ear ear : kEars) {
            const std::size_t series = 2 * set + ear;
            plots_[0]->setCurve(series, waveform(pair.taps[ear], pair.sampleRate, originS));
            plots_[1]->setCurve(series, magnitudeDb(pair.taps[ear], pair.sampleRate, frequencies));
            plots_[2]->setCurve(series,
                                phaseDeg(pair.taps[ear], pair.sampleRate, frequencies, originS));
            plots_[3]->setCurve(series, groupDelayMs(pair.taps[ear], pair.sampleRate,
                                                     logFrequencies(50.0, 20'000.0, 150), originS));
        }
    }
    plots_[0]->fitY(-0.5, 0.5);
    plots_[2]->fitY(-360.0, 180.0);
}

MapsView::MapsView() {
    const Plot::Axis frequency{tr("Frequency"), "Hz", 200.0, 20'000.0, true};
    const Plot::Axis gain{tr("Gain"), "dB", -35.0, 10.0};
    for (const Ear ear : kEars) {
        overAzimuth_[ear] =
            new ColourMap({}, frequency, Plot::Axis::angle(tr("Azimuth"), 180.0), gain);
        overElevation_[ear] =
            new ColourMap({}, frequency, Plot::Axis::angle(tr("Elevation"), 90.0), gain);
    }
    fill(this, QBoxLayout::TopToBottom,
         {twoByTwo({overAzimuth_[0], overAzimuth_[1], overElevation_[0], overElevation_[1]})});
}

void MapsView::display(const HrtfFocus& focus) {
    const HrtfFilters& filters = *focus.sets.front().filters;
    for (const Ear ear : kEars) {
        const QString name = ear == kLeftEar ? tr("Left ear") : tr("Right ear");
        overAzimuth_[ear]->setTitle(
            tr("%1, at elevation %2°").arg(name, number(degrees(focus.elevationRad), 0)));
        overAzimuth_[ear]->setSurface(
            magnitudeOverAzimuth(filters, ear, focus.elevationRad, focus.distanceM));
        overElevation_[ear]->setTitle(
            tr("%1, at azimuth %2°").arg(name, number(degrees(focus.azimuthRad), 0)));
        overElevation_[ear]->setSurface(
            magnitudeOverElevation(filters, ear, focus.azimuthRad, focus.distanceM));
    }
}

CuesView::CuesView()
    : itd_(new Plot({}, Plot::Axis::azimuth(), {tr("Left ear leads by"), "µs", -900.0, 900.0})),
      ild_(new Plot({}, Plot::Axis::azimuth(), {tr("Left ear is louder by"), "dB", -25.0, 25.0})) {
    fill(this, QBoxLayout::TopToBottom, {{itd_, 1}, {ild_, 1}});
}

void CuesView::display(const HrtfFocus& focus) {
    const double radiusM = kHeadRadiusM * focus.headSize;
    std::vector<Plot::Series> series;
    std::vector<CueCurves> curves;
    for (const PreparedSet& prepared : focus.sets) {
        series.push_back({toQt(prepared.set->name), curves.empty() ? Ink::Z : Ink::X});
        curves.push_back(
            cuesAround(*prepared.filters, focus.elevationRad, focus.distanceM, focus.headSize));
    }
    series.push_back(
        {tr("sphere, radius %1 cm").arg(number(100.0 * radiusM, 2)), Ink::W, Qt::DashLine});
    curves.push_back(sphereCuesAround(focus.elevationRad, radiusM));

    const QString elevation = number(degrees(focus.elevationRad), 0);
    itd_->setTitle(tr("ITD at elevation %1°").arg(elevation));
    ild_->setTitle(tr("ILD at elevation %1°").arg(elevation));
    itd_->setSeries(series);
    ild_->setSeries(series);
    for (std::size_t i = 0; i < curves.size(); ++i) {
        itd_->setCurve(i, curves[i].itdUs);
        ild_->setCurve(i, curves[i].ildDb);
    }
    itd_->fitY(-900.0, 900.0);
    ild_->fitY(-25.0, 25.0);
}

}  // namespace pinna
