#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "tests/support/turning_head.h"

namespace pinna::test {
namespace {

void acquireTwoMinutes(benchmark::State& state, const AcquireSettings& settings) {
    static const TrueEars ears = kemarRing();
    static const Take take =
        recordTake(ears, {.seconds = 120.0,
                          .head =
                              [](double t) {
                                  return Rotation::fromDegrees(100.0 * std::sin(0.61 * t),
                                                               40.0 * std::sin(0.237 * t), 0.0);
                              },
                          .delaySamples = 4000,
                          .trackerDelayS = 0.02});
    while (state.KeepRunning()) {
        Warnings warnings;
        const Acquisition result = acquire(take, settings, warnings);
        state.counters["directions"] = result.qualities.size();
        state.counters["error_db"] = meanErrorDb(result.set, ears, result.delaySamples - 4000);
        state.counters["tracker_ms"] = 1e3 * result.trackerDelayS;
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["peak_mb"] = usage.ru_maxrss / 1024.0;
}

BENCHMARK_CAPTURE(acquireTwoMinutes, anlms, {.estimator = Estimator::Anlms, .trackerDelayS = 0.02})
    ->Iterations(1)
    ->Unit(benchmark::kSecond)
    ->UseRealTime();
BENCHMARK_CAPTURE(acquireTwoMinutes, fit, {})
    ->Iterations(1)
    ->Unit(benchmark::kSecond)
    ->UseRealTime();

}  // namespace
}  // namespace pinna::test
