#include "widgets/measure/coverage_map.h"

#include "widgets/common/text.h"

namespace pinna {
namespace {

enum CoverageSeries { kStillWanted, kCovered, kLookNext, kLookingNow };

Curve coveragePoints(const std::vector<Vec3>& directions) {
    Curve points;
    for (const Vec3& direction : directions) {
        points.x.push_back(degrees(azimuthOf(direction)));
        points.y.push_back(degrees(elevationOf(direction)));
    }
    return points;
}

Plot::Axis turnedRound(Plot::Axis axis, const QString& name) {
    axis.name = name;
    axis.reversed = !axis.reversed;
    return axis;
}

Plot::Series coverageDots(const QString& name, theme::Ink ink, double dotPx) {
    return {.name = name, .ink = ink, .dotPx = dotPx, .inLegend = Plot::Listed::Always};
}

}  // namespace

CoverageMap::CoverageMap()
    : Plot(tr("The loudspeaker, seen from the head"),
           turnedRound(Axis::azimuth(), tr("Azimuth: turn right to move right")),
           turnedRound(Axis::angle({}, 95.0), tr("Elevation: look up to rise")),
           {coverageDots(tr("to do"), theme::Ink::Faint, 5.0),
            coverageDots(tr("covered"), theme::Ink::Good, 11.0),
            coverageDots(tr("next"), theme::Ink::Warning, 13.0),
            coverageDots(tr("now"), theme::Ink::Text, 10.0)}) {
    setAccessibleName(tr("Directions covered"));
}

void CoverageMap::displayPlan(const LookGuide& guide) {
    constexpr double kMarginDeg = 15.0;
    const Curve points = coveragePoints(guide.wanted());
    const double azimuthDeg = std::ranges::max(points.x) + kMarginDeg;
    const double elevationDeg = std::ranges::max(points.y) + kMarginDeg;
    setFullX(-azimuthDeg, azimuthDeg);
    setFullY(-elevationDeg, elevationDeg);
    display(guide);
}

void CoverageMap::display(const LookGuide& guide) {
    const std::optional<Vec3> target = guide.target();
    setCurve(kStillWanted, coveragePoints(guide.wanted()));
    setCurve(kCovered, coveragePoints(guide.covered()));
    setCurve(kLookNext, target ? coveragePoints({*target}) : Curve());
    displayPresent(guide.present());
}

void CoverageMap::displayPresent(const Vec3& loudspeakerInHead) {
    setCurve(kLookingNow, coveragePoints({loudspeakerInHead}));
}

QString adviceOf(const LookGuide& guide) {
    if (!guide.target())
        return QObject::tr("All is covered. Looking around further lowers the noise.");
    const YawPitchRoll way = guide.wayToTarget();
    QStringList moves;
    const auto add = [&](double rad, const QString& positive, const QString& negative) {
        const double steps = std::round(degrees(rad) / 5.0);
        if (steps != 0.0)
            moves.append((rad > 0.0 ? positive : negative).arg(number(5.0 * std::abs(steps), 0)));
    };
    add(way.yawRad, QObject::tr("turn left %1°"), QObject::tr("turn right %1°"));
    add(way.pitchRad, QObject::tr("look down %1°"), QObject::tr("look up %1°"));
    return moves.isEmpty() ? QObject::tr("Linger here") : capitalised(moves.join(", "));
}

}  // namespace pinna
