#include "widgets/measure/pair_plots.h"

#include "core/geometry/direction.h"
#include "widgets/common/layout.h"
#include "widgets/common/text.h"

namespace pinna {

PairPlots::PairPlots(const QString& emptyText)
    : spectrum_(new Plot({}, Plot::Axis::frequency(), {tr("Gain"), "dB", -50.0, 10.0},
                         {{tr("left"), theme::Ink::LeftEar},
                          {tr("right"), theme::Ink::RightEar},
                          {tr("finished"), theme::Ink::LeftEar, Qt::DashLine},
                          {.name = tr("right finished"),
                           .ink = theme::Ink::RightEar,
                           .style = Qt::DashLine,
                           .inLegend = Plot::Listed::Never}})),
      waveform_(
          new Plot(tr("Impulse response"), {tr("Time"), "ms", 0.0, 5.0}, Plot::Axis::amplitude(1.0),
                   {{tr("left"), theme::Ink::LeftEar}, {tr("right"), theme::Ink::RightEar}})) {
    waveform_->setAccessibleName(tr("Estimated impulse response"));
    for (Plot* plot : {spectrum_, waveform_}) plot->setEmptyText(emptyText);
    fill(this, QBoxLayout::LeftToRight, {{spectrum_, 3}, {waveform_, 2}});
    clear();
}

void PairPlots::display(const QString& title, double sampleRate, const Pair& pair,
                        const Pair& finished) {
    const std::vector<double> frequenciesHz = logFrequencies(50.0, 20'000.0, 200);
    double topDb = -100.0;
    const auto magnitudeOf = [&](std::span<const float> taps) {
        const Curve curve = taps.empty() ? Curve() : magnitudeDb(taps, sampleRate, frequenciesHz);
        for (const double levelDb : curve.y) topDb = std::max(topDb, levelDb);
        return curve;
    };
    double peak = 1e-6;
    for (const Ear ear : kEars) {
        spectrum_->setCurve(ear, magnitudeOf(pair[ear]));
        spectrum_->setCurve(2 + ear, magnitudeOf(finished[ear]));
        waveform_->setCurve(ear, waveform(pair[ear], sampleRate, 0.0));
        if (!pair[ear].empty()) peak = std::max<double>(peak, peakOf(pair[ear]));
    }
    spectrum_->setTitle(title);
    // In coarse steps, so that the axes mostly stand still.
    topDb = 10.0 * std::ceil(topDb / 10.0 + 0.3);
    spectrum_->setFullY(topDb - 60.0, topDb);
    if (pair[kLeftEar].empty()) return;
    peak = std::exp2(std::ceil(std::log2(peak)));
    waveform_->setFullY(-peak, peak);
    waveform_->setFullX(0.0, 1e3 * pair[kLeftEar].size() / sampleRate);
}

void PairPlots::clear() {
    spectrum_->setTitle(tr("Estimate"));
    for (const Ear ear : kEars) {
        spectrum_->setCurve(ear, {});
        spectrum_->setCurve(2 + ear, {});
        waveform_->setCurve(ear, {});
    }
}

QString directionText(const Vec3& direction) {
    return QObject::tr("az %1°, el %2°")
        .arg(number(degrees(azimuthOf(direction)), 0), number(degrees(elevationOf(direction)), 0));
}

}  // namespace pinna
