#pragma once

#include <vector>

#include "core/base/error.h"
#include "core/geometry/rotation.h"
#include "core/io/table_writer.h"

namespace pinna {

struct TimedPose {
    double timeS = 0.0;
    Rotation pose;
};

/// In order of time.
using PoseTrack = std::vector<TimedPose>;

/// Interpolated, and held beyond both ends. An empty track faces +x.
Rotation poseAt(const PoseTrack& track, double timeS);

/// A reference counts only where its column `moving`, if it has one, is 1.
enum class PoseRows { All, Moving };

/// From CSV with a time and either `qw,qx,qy,qz` or `yaw,pitch,roll`. Rows without one are skipped.
PoseTrack readPoses(const Path& file, Warnings& warnings, PoseRows rows = PoseRows::All);
void writePoses(const PoseTrack& track, const Path& file);

/// Writes poses as they come.
class PoseWriter {
public:
    explicit PoseWriter(const Path& file);
    void add(const TimedPose& timed);
    void commit() { table_.commit(); }

private:
    TableWriter table_;
};

}  // namespace pinna
