#include "core/signal/delay_reader.h"

#include <algorithm>
#include <array>

#include <Eigen/LU>

#include "core/base/units.h"

namespace pinna {
namespace {

using kernels::Polynomials;

/// Below this rate only what is beyond hearing folds over, and stays beyond hearing.
constexpr double kLowPassFromRate = 1.06;
constexpr int kLowPassTaps = 64;
constexpr int kLowPassCentre = kLowPassTaps / 2 - 1;
constexpr int kLowPassSteps = 64;

/// Filters that come closest to a pure delay, in the least-squares sense, up to `band` of half the
/// sample rate. Low frequencies weigh most: there an error would be heard as roughness. The
/// polynomials pass through such filters at Lobatto's nodes, so that each joins the next.
std::vector<float> designPolynomials(int reach, int terms, double band) {
    const auto weightedCorrelation = [band](double lag) {
        constexpr int kFrequencies = 128;
        double sum = 0.0;
        for (int i = 0; i < kFrequencies; ++i) {
            const double omega = band * kPi * (i + 0.5) / kFrequencies;
            sum += std::cos(omega * lag) / square(0.02 + omega);
        }
        return sum;
    };
    const auto node = [terms](Eigen::Index i) { return 0.5 * std::cos(kPi * i / (terms - 1)); };
    const auto table = [](int rows, int columns, const auto& cell) {
        return Eigen::MatrixXd(Eigen::MatrixXd::NullaryExpr(rows, columns, cell));
    };
    using Index = Eigen::Index;
    const auto normal =
        table(2 * reach, 2 * reach, [&](Index a, Index b) { return weightedCorrelation(a - b); });
    const auto wanted = table(2 * reach, terms, [&](Index tap, Index i) {
        return weightedCorrelation(tap - reach + 0.5 - node(i));
    });
    const auto powers =
        table(terms, terms, [&](Index power, Index i) { return std::pow(node(i), power); });
    const Eigen::MatrixXd filters = normal.inverse() * wanted * powers.inverse();

    std::vector<float> taps;
    for (int back = 0; back < reach; ++back) {
        for (int power = 0; power < terms; ++power)
            taps.push_back(filters(reach - 1 - back, power));
    }
    return taps;
}

Polynomials polynomialsOf(DelayReader::Length length) {
    static const auto few =
        designPolynomials(Polynomials::kShortReach, Polynomials::kShortTerms, 0.75);
    static const auto many =
        designPolynomials(Polynomials::kLongReach, Polynomials::kLongTerms, 0.8);
    if (length == DelayReader::Length::Short) {
        return {Polynomials::kShortReach, Polynomials::kShortTerms, few.data()};
    }
    return {Polynomials::kLongReach, Polynomials::kLongTerms, many.data()};
}

/// Kaiser-windowed sincs, 70 dB down from step / `kLowPassSteps` of half the sample rate on.
kernels::Buffer designLowPasses() {
    constexpr double kBeta = 6.8;
    constexpr double kHalfTransition = 0.07;
    const auto besselI0 = [](double x) {
        double sum = 1.0, term = 1.0;
        for (int k = 1; k < 20; ++k) sum += term *= square(0.5 * x / k);
        return sum;
    };
    kernels::Buffer rows;
    for (int step = 0; step <= kLowPassSteps; ++step) {
        const double cutoff = std::max(0.0, 1.0 * step / kLowPassSteps - kHalfTransition);
        for (int k = -kLowPassCentre; k <= kLowPassCentre; ++k) {
            const double window =
                besselI0(kBeta * std::sqrt(1.0 - square(1.0 * k / kLowPassCentre)));
            rows.push_back((k == 0 ? cutoff : std::sin(kPi * cutoff * k) / (kPi * k)) * window /
                           besselI0(kBeta));
        }
        rows.push_back(0.0F);
    }
    return rows;
}

const kernels::Buffer& lowPasses() {
    static const kernels::Buffer rows = designLowPasses();
    return rows;
}

}  // namespace

DelayReader::DelayReader(Length length, std::size_t blockFrames, std::size_t spreadFrames)
    : blockFrames_(blockFrames),
      polynomials_(polynomialsOf(length)),
      lowPasses_(lowPasses()),
      lowPass_(kLowPassTaps) {
    polynomials_.stride =
        kernels::padded(kFastestRate * blockFrames + spreadFrames + 3 * kernels::kGranule);
    coefficients_.resize(polynomials_.stride * polynomials_.terms);
    polynomials_.coefficients = coefficients_.data();
    window_.resize(polynomials_.stride + kMarginFrames);
    filtered_.resize(window_.size());
}

void DelayReader::read(const DelayLine& line, std::span<const Glide> glides) noexcept {
    const double frames = blockFrames_;
    const auto rateOf = [&](const Glide& glide) {
        return 1.0 + (glide.fromFrames - glide.toFrames) / frames;
    };
    const auto startOf = [&](const Glide& glide) { return rateOf(glide) - 1.0 - glide.fromFrames; };
    double earliest = 0.0, shortest = HUGE_VAL;
    for (const Glide& glide : glides) {
        earliest = std::min(earliest, startOf(glide));
        shortest = std::min(shortest, glide.toFrames);
    }
    const long first = static_cast<long>(earliest) - 1;
    const long reach = static_cast<long>(polynomials_.reach);
    const std::size_t count = kernels::padded(static_cast<long>(frames - shortest - first) + 1);

    const double rate = rateOf(glides.front());
    const bool folds = rate > kLowPassFromRate && shortest > kShortestFrames + kLowPassCentre;
    const float* const signal = folds
                                    ? bandLimited(line, first - reach, count + 2 * reach, rate)
                                    : line.window(first - reach, count + 2 * reach, window_.data());
    kernels::expand(signal + reach, count, polynomials_);
    for (const Glide& glide : glides) {
        kernels::sweep(polynomials_, startOf(glide) - first, rateOf(glide), glide.gain,
                       {glide.out, blockFrames_});
    }
}

const float* DelayReader::bandLimited(const DelayLine& line, long first, std::size_t count,
                                      double rate) noexcept {
    const double place = kLowPassSteps / rate;
    const std::size_t step = place;
    const std::array rows{&lowPasses_[step * kLowPassTaps], &lowPasses_[(step + 1) * kLowPassTaps]};
    const std::array<float, 2> weights{static_cast<float>(step + 1 - place),
                                       static_cast<float>(place - step)};
    kernels::blend({rows, weights.data()}, lowPass_);

    const auto out = std::span(filtered_).first(kernels::padded(count));
    const float* const in = line.window(first + kLowPassCentre - kLowPassTaps,
                                        out.size() + kLowPassTaps, window_.data());
    std::ranges::fill(out, 0.0F);
    kernels::convolveAdd(in + kLowPassTaps, lowPass_, out);
    return out.data();
}

}  // namespace pinna
