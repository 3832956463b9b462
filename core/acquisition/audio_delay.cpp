#include "core/acquisition/audio_delay.h"

#include <algorithm>
#include <bit>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/signal/fft.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr double kLongestDelayS = 0.5;
constexpr long kEarlyLags = 256;
/// Short enough for the head to stay put.
constexpr long kPieceFrames = 4096;
constexpr long kMostPieces = 100;

/// For each lag from −kEarlyLags, the energy in the ears that the excitation explains at that lag.
/// Unlike a plain correlation, it peaks only once for a periodic excitation, thanks to its start.
std::vector<double> explainedByLag(std::span<const float> excitation,
                                   const PerEar<std::vector<float>>& ears, long longest) {
    const long lags = kEarlyLags + longest + 1;
    const long frames = std::ssize(excitation);
    Fft fft(std::bit_ceil<std::size_t>(lags + kPieceFrames));
    std::vector<float> played(lags + kPieceFrames - 1);
    std::vector<double> sums(played.size() + 1);
    const double leastEnergy = 0.05 * kPieceFrames * energyOf(excitation) / frames;
    const long stride = kPieceFrames * (1 + frames / (kPieceFrames * kMostPieces));

    std::vector<double> explained(lags);
    for (long start = 0; start + kPieceFrames <= frames;
         start += start < 2 * longest ? kPieceFrames : stride) {
        for (long i = 0; i < std::ssize(played); ++i) {
            const long at = start - longest + i;
            played[i] = at >= 0 && at < frames ? excitation[at] : 0.0F;
            sums[i + 1] = sums[i] + square(played[i]);
        }
        const std::span<const Complex> transformed = fft.forward(played);
        const std::vector<Complex> spectrum(transformed.begin(), transformed.end());
        for (const std::vector<float>& ear : ears) {
            const std::span<Complex> bins =
                fft.forward(std::span(ear).subspan(start, kPieceFrames));
            for (std::size_t k = 0; k < bins.size(); ++k)
                bins[k] = spectrum[k] * std::conj(bins[k]);
            const std::span<const float> products = fft.inverse();
            for (long i = 0; i < lags; ++i) {
                explained[lags - 1 - i] +=
                    square(products[i]) / std::max(leastEnergy, sums[i + kPieceFrames] - sums[i]);
            }
        }
    }
    return explained;
}

/// The `count` lags in a row that explain most. A single lag cannot choose between the periods of a
/// sweep: it may be a tap that was weak while the head was where the take began.
std::span<const double> strongestLags(std::span<const double> explained, long count) {
    std::vector<double> sums(explained.size() + 1);
    std::partial_sum(explained.begin(), explained.end(), sums.begin() + 1);
    long best = 0;
    for (long first = 1; first + count < std::ssize(sums); ++first) {
        if (sums[first + count] - sums[first] > sums[best + count] - sums[best]) best = first;
    }
    return explained.subspan(best, count);
}

}  // namespace

long findAudioDelay(std::span<const float> excitation, const PerEar<std::vector<float>>& ears,
                    double sampleRate) {
    constexpr double kClearPeak = 12.0;
    constexpr double kOnsetShare = 0.1;
    constexpr double kLongestRiseS = 0.002;
    const std::vector<double> explained =
        explainedByLag(excitation, ears, std::lround(kLongestDelayS * sampleRate));
    const std::span<const double> response =
        strongestLags(explained, std::lround(kLongestRiseS * sampleRate));
    const auto peak = explained.begin() + (&*std::ranges::max_element(response) - explained.data());
    const double floor = median(explained);
    if (*peak <= kClearPeak * floor) {
        throw Error(
            "the excitation is not found in the first half second of delay; the microphones heard "
            "only noise, or another take");
    }
    const auto earliest =
        peak - std::min<long>(peak - explained.begin(), std::lround(kLongestRiseS * sampleRate));
    const auto onset = std::find_if(earliest, peak, [&](double energy) {
        return energy - floor > kOnsetShare * (*peak - floor);
    });
    return (onset - explained.begin()) - kEarlyLags - std::lround(kResponseLeadS * sampleRate);
}

}  // namespace pinna
