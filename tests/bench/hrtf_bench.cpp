#include <random>

#include <benchmark/benchmark.h>

#include "core/geometry/direction.h"
#include "core/hrtf/database/packing.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/inspection.h"
#include "core/hrtf/open.h"
#include "core/hrtf/prepared_set.h"

namespace pinna {
namespace {

/// KEMAR interpolated to 16,000 directions of 256 taps, in a file that lasts as long as this.
struct DenseSetFile {
    DenseSetFile() {
        Warnings warnings;
        const HrtfFilters kemar(openHrtfSet(defaultHrtfFile(), warnings), {48'000.0, 256});
        HrtfSet set{.sampleRate = 48'000.0, .taps = 256};
        for (const Vec3& direction : evenDirections(16'000)) {
            set.measurements.push_back({direction});
            for (const auto& taps : ResponsePair::of(kemar.at(direction), set.sampleRate).taps) {
                set.samples.insert(set.samples.end(), taps.begin(), taps.begin() + set.taps);
            }
        }
        writeSofa(set, path);
    }
    ~DenseSetFile() {
        std::error_code ignored;
        std::filesystem::remove(path, ignored);
    }

    Path path = std::filesystem::temp_directory_path() /
                ("pinna-" + std::to_string(std::random_device()()) + ".sofa");
};

void openUntilReady(benchmark::State& state, const Path& file) {
    for ([[maybe_unused]] auto run : state) {
        Warnings warnings;
        PreparedSet::of(std::make_shared<HrtfSet>(openHrtfSet(file, warnings)), Quality::Normal,
                        48'000.0, warnings);
    }
}

void openKemar(benchmark::State& state) {
    openUntilReady(state, defaultHrtfFile());
}

void openDenseSet(benchmark::State& state) {
    openUntilReady(state, DenseSetFile().path);
}

void openAndPackDenseSet(benchmark::State& state) {
    const DenseSetFile file;
    for ([[maybe_unused]] auto run : state) {
        Warnings warnings;
        pack(openHrtfSet(file.path, warnings), {}, warnings);
    }
}

BENCHMARK(openKemar)->Iterations(3)->Unit(benchmark::kMillisecond);
BENCHMARK(openDenseSet)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(openAndPackDenseSet)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace pinna
