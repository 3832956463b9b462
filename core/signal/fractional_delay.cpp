#include "core/signal/fractional_delay.h"

#include <Eigen/Cholesky>

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr int kTapCount = kernels::kDelayTaps;
constexpr int kPhases = 64;
using PhaseTable = std::array<std::array<float, kTapCount>, kPhases + 1>;

/// The filters that come closest to a pure delay, in the least-squares sense, up to 3/8 of the
/// sample rate. Low frequencies weigh most: there an error would be heard as roughness.
PhaseTable designPhases() {
    constexpr int kFrequencies = 96;
    const auto weightedCorrelation = [](double lag) {
        double sum = 0.0;
        for (int i = 0; i < kFrequencies; ++i) {
            const double omega = 0.75 * kPi * (i + 0.5) / kFrequencies;
            sum += std::cos(omega * lag) / square(0.02 + omega);
        }
        return sum;
    };
    using Matrix = Eigen::Matrix<double, kTapCount, kTapCount>;
    using Column = Eigen::Matrix<double, kTapCount, 1>;
    const Eigen::LLT<Matrix> solver(Matrix::NullaryExpr(
        [&](Eigen::Index row, Eigen::Index column) { return weightedCorrelation(row - column); }));

    PhaseTable table;
    for (int phase = 0; phase <= kPhases; ++phase) {
        const double delay = DelayTap::kShortest + static_cast<double>(phase) / kPhases;
        Column wanted;
        for (int k = 0; k < kTapCount; ++k) wanted[k] = weightedCorrelation(k - delay);
        const Column taps = solver.solve(wanted);
        for (int k = 0; k < kTapCount; ++k) table[phase][k] = taps[k];
    }
    return table;
}

const PhaseTable& phaseTable() {
    static const PhaseTable table = designPhases();
    return table;
}

}  // namespace

DelayTap::DelayTap(double delaySamples, double gain) noexcept {
    const double position = std::max(0.0, delaySamples - kShortest) * kPhases;
    const int step = static_cast<int>(position);
    wholeSamples = step / kPhases;
    const auto& before = phaseTable()[step % kPhases];
    const auto& after = phaseTable()[step % kPhases + 1];
    const float afterWeight = gain * (position - step);
    const float beforeWeight = gain - afterWeight;
    for (int k = 0; k < kTapCount; ++k) taps[k] = beforeWeight * before[k] + afterWeight * after[k];
}

void addDelayed(std::span<const float> in, double delaySamples, std::span<float> out) {
    const long nearest = std::lround(delaySamples);
    const long reach = kSincReach;
    for (long shift = nearest - reach; shift <= nearest + reach; ++shift) {
        const double x = kPi * (shift - delaySamples);
        const float weight =
            std::abs(x) < 1e-9 ? 1.0 : std::sin(x) / x * square(std::cos(x / (2 * reach + 1)));
        const long end = std::min(std::ssize(in), std::ssize(out) - shift);
        for (long n = std::max(0L, -shift); n < end; ++n) out[n + shift] += weight * in[n];
    }
}

GlidingDelay::GlidingDelay() {
    phaseTable();  // Designed now, and not by the audio thread.
}

void GlidingDelay::process(const float* in, const DelayTap& target, std::span<float> out) noexcept {
    kernels::glide(in - tap_.wholeSamples, tap_.taps.data(), in - target.wholeSamples,
                   target.taps.data(), out);
    tap_ = target;
}

}  // namespace pinna
