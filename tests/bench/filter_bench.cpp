#include <benchmark/benchmark.h>

#include "core/tracking/orientation_filter.h"
#include "core/tracking/simulated_sensor.h"

namespace pinna {
namespace {

/// Ten seconds of a head that looks around and ends where it began.
std::vector<ImuSample> headMovement() {
    constexpr int kSamples = 5000;
    SimulatedSensor sensor;
    std::vector<ImuSample> samples;
    for (int i = 0; i < kSamples; ++i) {
        const double phase = 2.0 * std::numbers::pi * i / kSamples;
        samples.push_back(sensor.sense(Rotation::fromDegrees(
            70.0 * std::sin(2.0 * phase), 25.0 * std::sin(3.0 * phase), 10.0 * std::sin(phase))));
    }
    return samples;
}

void filterUpdate(benchmark::State& state, FilterKind kind, Descent descent = Descent::Hessian) {
    const std::vector<ImuSample> samples = headMovement();
    const auto filter = makeFilter({.kind = kind, .gradient = {descent}});
    std::size_t count = 0;
    for ([[maybe_unused]] auto iteration : state) {
        ImuSample sample = samples[count % samples.size()];
        sample.timeS = count++ / SimulatedSensor::kRateHz;
        benchmark::DoNotOptimize(filter->update(sample));
    }
}

BENCHMARK_CAPTURE(filterUpdate, steady, FilterKind::Steady);
BENCHMARK_CAPTURE(filterUpdate, steady_fixed, FilterKind::SteadyFixed);
BENCHMARK_CAPTURE(filterUpdate, gradient, FilterKind::Gradient);
BENCHMARK_CAPTURE(filterUpdate, approximate_hessian, FilterKind::Gradient,
                  Descent::ApproximateHessian);
BENCHMARK_CAPTURE(filterUpdate, fixed_step, FilterKind::Gradient, Descent::FixedStep);
BENCHMARK_CAPTURE(filterUpdate, line_search, FilterKind::Gradient, Descent::LineSearch);
BENCHMARK_CAPTURE(filterUpdate, gauss_newton, FilterKind::Gradient, Descent::GaussNewton);
BENCHMARK_CAPTURE(filterUpdate, gradient_fixed, FilterKind::GradientFixed);
BENCHMARK_CAPTURE(filterUpdate, madgwick, FilterKind::Madgwick);
BENCHMARK_CAPTURE(filterUpdate, gyro, FilterKind::Gyro);

}  // namespace
}  // namespace pinna
