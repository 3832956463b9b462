#include <random>

#include <benchmark/benchmark.h>

#include "core/base/units.h"
#include "core/tracking/head_tracker.h"
#include "core/tracking/sensor_log_writer.h"

namespace pinna {
namespace {

constexpr int kLogRateHz = 500;
constexpr int kLogRows = 3600 * kLogRateHz;

/// A tilted head that looks from side to side. Noise gives every number all its digits.
void writeHourLog(const Path& file) {
    std::mt19937 random(1);
    std::normal_distribution<double> normal;
    const auto noise = [&] { return Vec3{normal(random), normal(random), normal(random)}; };
    SensorLogWriter writer(file);
    for (int row = 0; row < kLogRows; ++row) {
        const double timeS = static_cast<double>(row) / kLogRateHz;
        const Rotation sensorFromWorld =
            Rotation::fromAngles({std::sin(timeS), 0.2, -0.1}).inverse();
        writer.add({timeS, sensorFromWorld * kUp * std::cos(timeS) + noise() * 0.002,
                    sensorFromWorld * kUp * kGravityMS2 + noise() * 0.05,
                    sensorFromWorld * Vec3{20.0, 0.0, -44.0} + noise() * 0.5});
    }
    writer.commit();
}

void trackAnHourLog(benchmark::State& state) {
    const Path folder = std::filesystem::temp_directory_path() /
                        ("pinna-bench-" + std::to_string(std::random_device()()));
    std::filesystem::create_directory(folder);
    writeHourLog(folder / "log.csv");
    while (state.KeepRunning()) {
        Warnings warnings;
        const SensorLog log = readSensorLog(folder / "log.csv", warnings);
        writePoses(trackLog(log, {}), folder / "poses.csv");
    }
    state.SetItemsProcessed(kLogRows);
    std::filesystem::remove_all(folder);
}

BENCHMARK(trackAnHourLog)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace pinna
