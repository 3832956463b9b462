#include "core/tracking/pose_track.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/io/table_writer.h"
#include "core/tracking/log_columns.h"
#include "core/tracking/log_limits.h"

namespace pinna {

Rotation poseAt(const PoseTrack& track, double timeS) {
    if (track.empty()) return {};
    const auto next = std::ranges::upper_bound(track, timeS, {}, &TimedPose::timeS);
    if (next == track.begin()) return next->pose;
    const TimedPose& last = *std::prev(next);
    if (next == track.end()) return last.pose;
    return slerp(last.pose, next->pose, (timeS - last.timeS) / (next->timeS - last.timeS));
}

PoseTrack readPoses(const Path& file, Warnings& warnings, PoseRows rows) {
    const Table table = Table::read(file, warnings);
    const LogColumns columns(table);
    if (!columns.has(Quantity::Quaternion) && !columns.has(Quantity::Angles)) {
        throw FileError(file, "has neither columns qw, qx, qy, qz nor yaw, pitch, roll");
    }
    constexpr std::array kAngleNames{"yaw", "pitch", "roll"};
    for (int axis = 0; axis < 3 && !columns.has(Quantity::Quaternion); ++axis) {
        if (columns.has(Quantity::Angles, axis)) continue;
        warn(warnings, file,
             fmt::format("has no column {}, which was taken as 0", kAngleNames[axis]));
    }
    const std::vector<double> timesS = columns.timesS();

    PoseTrack track;
    std::size_t counted = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (rows == PoseRows::Moving && !columns.moving(row)) continue;
        ++counted;
        if (std::abs(timesS[row]) > kLatestTimeS) {
            throw table.errorAt(row, fmt::format("the time is {:.4g} s, and {:.0e} is the limit; "
                                                 "name its unit in the header, as in t (ns)",
                                                 timesS[row], kLatestTimeS));
        }
        if (const auto pose = columns.pose(row)) track.push_back({timesS[row], *pose});
    }
    if (track.empty()) throw FileError(file, "holds no valid pose");
    if (const std::size_t skipped = counted - track.size()) {
        warn(warnings, file, fmt::format("{} rows hold no valid pose, and were skipped", skipped));
    }
    return track;
}

void writePoses(const PoseTrack& track, const Path& file) {
    PoseWriter writer(file);
    for (const TimedPose& timed : track) writer.add(timed);
    writer.commit();
}

PoseWriter::PoseWriter(const Path& file)
    : table_(file, {{"t", 9},
                    {"qw", 8},
                    {"qx", 8},
                    {"qy", 8},
                    {"qz", 8},
                    {"yaw", 4},
                    {"pitch", 4},
                    {"roll", 4}}) {}

void PoseWriter::add(const TimedPose& timed) {
    const Rotation& q = timed.pose;
    const YawPitchRoll angles = q.angles();
    table_.addRow(std::array{timed.timeS, q.w, q.x, q.y, q.z, degrees(angles.yawRad),
                             degrees(angles.pitchRad), degrees(angles.rollRad)});
}

}  // namespace pinna
