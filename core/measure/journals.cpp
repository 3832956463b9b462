#include "core/measure/journals.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/calibration/acted_out.h"

namespace pinna {
namespace {

constexpr double kResolutionDeg = 1.0;
constexpr double kDelayMs = 26.0;
constexpr double kErrorDeg = 11.0;
constexpr double kSensorHz = SimulatedSensor::kRateHz;

using Poses = std::vector<Rotation>;

/// A tracker on a turntable.
class Turntable {
public:
    Turntable(const TrackingSettings& settings, const SensorFlaws& flaws)
        : sensor_(9, flaws), tracker_(settings) {}

    Poses hold(const Rotation& pose, double seconds) { return turn(pose, pose, seconds); }

    Poses turn(const Rotation& from, const Rotation& to, double seconds) {
        Poses poses(std::lround(seconds * kSensorHz));
        for (std::size_t i = 0; i < poses.size(); ++i) {
            const Rotation truth = from == to ? to : slerp(from, to, (i + 1.0) / poses.size());
            poses[i] = tracker_.update(sensor_.sense(truth)).northFromHead;
        }
        return poses;
    }

private:
    SimulatedSensor sensor_;
    HeadTracker tracker_;
};

JournalEntry driftEntry(std::span<const Rotation> first, std::span<const Rotation> last,
                        double minutes) {
    return {"D",
            fmt::format("drift in {:.3g} minutes", minutes),
            degrees(angleBetween(meanRotation(first), meanRotation(last))),
            "°",
            "T.6",
            kErrorDeg};
}

void addNoiseEntries(std::vector<JournalEntry>& entries, std::span<const Rotation> poses,
                     const std::string& where) {
    const Rotation centre = meanRotation(poses);
    std::vector<double> deviationsDeg;
    for (const Rotation& pose : poses) deviationsDeg.push_back(degrees(angleBetween(pose, centre)));
    entries.push_back(
        {"E", "noise at rest, RMS" + where, rms(deviationsDeg), "°", "T.3", kResolutionDeg});
    entries.push_back({"E", "noise at rest, largest" + where, std::ranges::max(deviationsDeg), "°",
                       "T.3", kResolutionDeg});
}

void addTurnEntries(std::vector<JournalEntry>& entries, Turntable table, const Vec3& axis,
                    char name) {
    const Rotation end = Rotation::fromVector(axis * radians(90.0));
    table.hold({}, 20.0);
    const Rotation before = meanRotation(table.hold({}, 0.5));
    table.turn({}, end, 90.0 / 300.0);
    const Poses after = table.hold(end, 3.0);

    const Rotation measured = before.inverse() * meanRotation(std::span(after).first(250));
    entries.push_back({"F", fmt::format("error of 90° at 300°/s about {}", name),
                       degrees(angleBetween(measured, end)), "°", "T.6", kErrorDeg});

    const Rotation settled = meanRotation(std::span(after).last(250));
    const auto lastOff = std::find_if(after.rbegin(), after.rend(), [&](const Rotation& pose) {
        return angleBetween(pose, settled) > radians(kErrorDeg);
    });
    entries.push_back({"G", fmt::format("convergence after the turn about {}", name),
                       1e3 * (after.rend() - lastOff) / kSensorHz, "ms", "T.4", kDelayMs});
}

}  // namespace

std::vector<JournalEntry> runJournals(TrackingSettings settings, const Progress& progress) {
    const SensorFlaws flaws = SensorFlaws::ofUnit(1);
    settings.calibration = actOutAll(flaws);

    Turntable table(settings, flaws);
    const Poses first = table.hold({}, 10.0);
    Poses last;
    constexpr int kStretches = 360;
    for (int stretch = 1; stretch < kStretches; ++stretch) {
        progress.report(0.8 * stretch / kStretches);
        last = table.hold({}, 10.0);
    }
    std::vector<JournalEntry> entries{driftEntry(first, last, 60.0)};

    const std::array axes{kFront, kLeft, kUp};
    for (int i = 0; i < 3; ++i) {
        progress.report(0.8 + i / 15.0);
        const Rotation pose = Rotation::between(axes[i], kUp);
        Turntable still(settings, flaws);
        still.hold(pose, 60.0);
        addNoiseEntries(entries, still.hold(pose, 180.0), fmt::format(", {} up", "xyz"[i]));
        addTurnEntries(entries, Turntable(settings, flaws), axes[i], "xyz"[i]);
    }
    std::ranges::stable_sort(entries, {}, &JournalEntry::journal);
    return entries;
}

std::vector<JournalEntry> restJournals(const SensorLog& log, const TrackingSettings& settings) {
    const double lengthS = log.back().timeS - log.front().timeS;
    if (lengthS < 10.0 || log.size() < 100)
        throw Error("the journals need 10 s and 100 samples at rest, at least");
    if (log.size() < lengthS)
        throw Error("the journals need a sample each second, at least; has the log a long gap?");
    Poses poses;
    for (const TimedPose& timed : trackLog(log, settings)) poses.push_back(timed.pose);
    const auto samplesIn = [&](double seconds, double mostShare) {
        return static_cast<std::size_t>(poses.size() * std::min(seconds / lengthS, mostShare));
    };
    const std::span all(poses);
    std::vector<JournalEntry> entries{driftEntry(all.first(samplesIn(10.0, 0.2)),
                                                 all.last(samplesIn(10.0, 0.2)), lengthS / 60.0)};
    addNoiseEntries(entries, all.subspan(samplesIn(60.0, 0.25), samplesIn(180.0, 0.75)), "");
    return entries;
}

}  // namespace pinna
