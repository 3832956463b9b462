#include "core/tracking/sensor_log_writer.h"

#include <array>

namespace pinna {

SensorLogWriter::SensorLogWriter(const Path& file)
    : table_(file, {{"t", 9},
                    {"gx", 7},
                    {"gy", 7},
                    {"gz", 7},
                    {"ax", 6},
                    {"ay", 6},
                    {"az", 6},
                    {"mx", 5},
                    {"my", 5},
                    {"mz", 5},
                    {"qw", 8},
                    {"qx", 8},
                    {"qy", 8},
                    {"qz", 8},
                    {"moving", 0}}) {}

void SensorLogWriter::add(const ImuSample& sample) {
    const Vec3& g = sample.gyroRadS;
    const Vec3& a = sample.accelMS2;
    const Vec3 m = sample.hasField() ? sample.magUT : Vec3{NAN, NAN, NAN};
    const Rotation q = sample.reference.value_or(Rotation{NAN, NAN, NAN, NAN});
    table_.addRow(std::array{sample.timeS, g.x, g.y, g.z, a.x, a.y, a.z, m.x, m.y, m.z, q.w, q.x,
                             q.y, q.z, sample.moving ? 1.0 : 0.0});
}

}  // namespace pinna
