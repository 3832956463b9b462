#include "widgets/tracker/tracker_charts.h"

#include "core/base/units.h"

namespace pinna {
namespace {

using ChartKind = TrackerChart::Kind;

QString chartTitle(ChartKind kind) {
    constexpr std::array kTitles{"Head angles", "Quaternion", "Gyroscope", "Accelerometer",
                                 "Magnetometer"};
    return QObject::tr(kTitles.at(static_cast<std::size_t>(kind)));
}

Plot::Axis chartAxis(ChartKind kind) {
    switch (kind) {
        case ChartKind::Angles: return Plot::Axis::angle(QObject::tr("Angle"), 185.0);
        case ChartKind::Quaternion: return {QObject::tr("Component"), "1", -1.1, 1.1};
        case ChartKind::Gyroscope: return {QObject::tr("Rate"), "°/s", -20.0, 20.0};
        case ChartKind::Accelerometer: return {QObject::tr("Accel."), "m/s²", -12.0, 12.0};
        case ChartKind::Magnetometer: break;
    }
    return {QObject::tr("Field"), "µT", -60.0, 60.0};
}

/// An angle has the colour of the axis that it turns about.
std::vector<Plot::Series> chartSeries(ChartKind kind) {
    using theme::Ink;
    if (kind == ChartKind::Angles) {
        return {{QObject::tr("yaw"), Ink::Z},
                {QObject::tr("pitch"), Ink::Y},
                {QObject::tr("roll"), Ink::X}};
    }
    std::vector<Plot::Series> series{{"x", Ink::X}, {"y", Ink::Y}, {"z", Ink::Z}};
    if (kind == ChartKind::Quaternion) series.insert(series.begin(), {"w", Ink::W});
    return series;
}

}  // namespace

TrackerChart::TrackerChart(Kind kind, TimeWindow& window)
    : StripChart(chartTitle(kind), chartAxis(kind), chartSeries(kind), window,
                 kind >= Kind::Gyroscope),
      kind_(kind) {
    explainLackOfSamples({});
}

void TrackerChart::explainLackOfSamples(const QString& reason) {
    setEmptyText(!reason.isEmpty()             ? reason
                 : kind_ == Kind::Magnetometer ? tr("This tracker sends no magnetic field")
                                               : tr("Choose a tracker in the toolbar"));
}

void TrackerChart::addReadings(std::span<const TrackerReading> readings, double originS) {
    for (const TrackerReading& reading : readings) {
        if (kind_ >= Kind::Gyroscope && reading.raw.orientation) continue;  // It is only implied.
        const double timeS = reading.raw.timeS - originS;
        const auto addVector = [&](const Vec3& v) { add(timeS, std::array{v.x, v.y, v.z}); };
        const Rotation& q = reading.worldFromHead;
        switch (kind_) {
            case Kind::Angles: {
                const auto [yaw, pitch, roll] = q.angles();
                addVector(Vec3{yaw, pitch, roll} * degrees(1.0));
                break;
            }
            case Kind::Quaternion: add(timeS, std::array{q.w, q.x, q.y, q.z}); break;
            case Kind::Gyroscope: addVector(reading.raw.gyroRadS * degrees(1.0)); break;
            case Kind::Accelerometer: addVector(reading.raw.accelMS2); break;
            case Kind::Magnetometer:
                if (reading.raw.hasField()) addVector(reading.raw.magUT);
                break;
        }
    }
}

}  // namespace pinna
