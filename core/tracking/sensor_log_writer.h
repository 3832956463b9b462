#pragma once

#include "core/io/table_writer.h"
#include "core/tracking/sensor_log.h"

namespace pinna {

/// Records samples as they come. The file appears on `commit()`, and not at all without it.
class SensorLogWriter {
public:
    explicit SensorLogWriter(const Path& file);

    void add(const ImuSample& sample);
    void commit() { table_.commit(); }

private:
    TableWriter table_;
};

}  // namespace pinna
