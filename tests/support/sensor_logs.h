#pragma once

#include "core/tracking/sensor_log_writer.h"

namespace pinna::test {

inline void writeSensorLog(const SensorLog& log, const Path& file) {
    SensorLogWriter writer(file);
    for (const ImuSample& sample : log) writer.add(sample);
    writer.commit();
}

}  // namespace pinna::test
