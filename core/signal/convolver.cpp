#include "core/signal/convolver.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/signal/history.h"

namespace pinna {
namespace {

constexpr std::size_t kLongestDirectFilter = 256;
constexpr std::size_t kMostMixedRows = 6;

/// For a filter that changes in every block. Short blocks make the FFT less of a gain.
bool directSumIsQuicker(std::size_t taps, std::size_t blockFrames) {
    return taps <= (blockFrames >= 64 ? 64 : 192);
}

}  // namespace

ConvolutionBus::ConvolutionBus(std::size_t blockFrames)
    : fft_(2 * blockFrames),
      steady_{kernels::Buffer(blockFrames), kernels::Buffer(fft_.spectrumFloats())},
      fading_(steady_),
      scratch_(std::max(kLongestDirectFilter, steady_.spectrum.size())) {}

void ConvolutionBus::finish(std::span<float> out) noexcept {
    if (std::exchange(hasSpectra_, false)) {
        addSpectrumToSamples(steady_);
        addSpectrumToSamples(fading_);
    }
    kernels::addRamped(fading_.samples.data(), {1.0F, 0.0F}, steady_.samples);
    std::ranges::copy(steady_.samples, out.begin());
    std::ranges::fill(steady_.samples, 0.0F);
    std::ranges::fill(fading_.samples, 0.0F);
}

void ConvolutionBus::addSpectrumToSamples(Sum& sum) noexcept {
    const auto unwrapped = fft_.inverse(sum.spectrum.data()).last(sum.samples.size());
    kernels::addRamped(unwrapped.data(), {}, sum.samples);
    std::ranges::fill(sum.spectrum, 0.0F);
}

class DirectConvolver final : public Convolver {
public:
    DirectConvolver(std::size_t taps, std::size_t blockFrames)
        : input_(taps, blockFrames), taps_(taps) {}

    std::span<float> nextInput() noexcept override { return input_.advance(); }

    void process(ConvolutionBus& bus, const kernels::Mix& filter) noexcept override {
        if (filter.rows.empty()) {
            kernels::convolveAdd(input_.now(), taps_, bus.steady_.samples);
            return;
        }
        kernels::retarget(filter, taps_, bus.scratch_.data());
        kernels::convolveAddTwo(input_.now(), taps_, std::span(bus.scratch_).first(taps_.size()),
                                bus.steady_.samples, bus.fading_.samples);
    }

    void processSlightChange(ConvolutionBus& bus, const kernels::Mix& filter) noexcept override {
        if (taps_.size() != kernels::Steps::kTaps ||
            bus.steady_.samples.size() != kernels::Steps::kFrames) {
            process(bus, filter);
            return;
        }
        kernels::retarget(filter, taps_, bus.scratch_.data());
        kernels::convolveAddInSteps(input_.now(), taps_.data(), bus.scratch_.data(),
                                    bus.steady_.samples.data());
    }

    void jumpTo(const kernels::Mix& filter) noexcept override { kernels::blend(filter, taps_); }

private:
    History input_;
    kernels::Buffer taps_;
};

/// Overlap-save, with the filter in parts of one block each.
class FftConvolver final : public Convolver {
public:
    FftConvolver(std::size_t formFloats, std::size_t blockFrames)
        : input_(blockFrames, blockFrames), filter_(formFloats), pastInputs_(formFloats) {}

    std::span<float> nextInput() noexcept override { return input_.advance(); }

    void process(ConvolutionBus& bus, const kernels::Mix& filter) noexcept override {
        const std::size_t floats = bus.steady_.spectrum.size();
        newest_ = (newest_ == 0 ? pastInputs_.size() : newest_) - floats;
        // A filter of one part needs no past, and is quicker with memory that all share.
        float* const inputs =
            pastInputs_.size() == floats ? bus.scratch_.data() : pastInputs_.data();
        bus.fft_.forward(input_.all(), inputs + newest_);
        bus.hasSpectra_ = true;

        std::array<const float*, kMostMixedRows> rows{};
        const kernels::Mix part{std::span(rows).first(filter.rows.size()), filter.weights};
        for (std::size_t at = 0, input = newest_; at < filter_.size(); at += floats) {
            for (std::size_t i = 0; i < part.rows.size(); ++i) rows[i] = filter.rows[i] + at;
            if (part.rows.empty()) {
                kernels::multiplyAddSpectra(inputs + input, &filter_[at], bus.steady_.spectrum);
            } else {
                kernels::retargetAndMultiplySpectra(part, {&filter_[at], floats}, inputs + input,
                                                    bus.steady_.spectrum.data(),
                                                    bus.fading_.spectrum.data());
            }
            input = input + floats == pastInputs_.size() ? 0 : input + floats;
        }
    }

    void jumpTo(const kernels::Mix& filter) noexcept override { kernels::blend(filter, filter_); }

private:
    History input_;
    kernels::Buffer filter_;
    kernels::Buffer pastInputs_;  ///< A ring of spectra, which gets older from `newest_` on.
    std::size_t newest_ = 0;
};

ConvolverPlan::ConvolverPlan(std::size_t taps, std::size_t blockFrames, Method method)
    : taps_(kernels::padded(taps)), blockFrames_(blockFrames) {
    const bool direct = method == Method::Fastest ? directSumIsQuicker(taps_, blockFrames)
                                                  : method == Method::Direct;
    if (!direct || taps_ > kLongestDirectFilter) fft_ = std::make_unique<SplitFft>(2 * blockFrames);
}

std::size_t ConvolverPlan::formFloats() const {
    return fft_ ? parts() * fft_->spectrumFloats() : taps_;
}

void ConvolverPlan::appendForm(std::span<const float> taps, kernels::Buffer& forms) {
    forms.resize(forms.size() + formFloats());
    std::span<float> form = std::span(forms).last(formFloats());
    if (!fft_) {
        std::ranges::copy(taps, form.begin());
        return;
    }
    for (const std::size_t floats = form.size() / parts(); !taps.empty();
         form = form.subspan(floats)) {
        const auto part = taps.first(std::min(taps.size(), blockFrames_));
        fft_->forward(part, form.data());
        taps = taps.subspan(part.size());
    }
}

std::unique_ptr<Convolver> ConvolverPlan::makeConvolver() const {
    if (fft_) return std::make_unique<FftConvolver>(formFloats(), blockFrames_);
    return std::make_unique<DirectConvolver>(taps_, blockFrames_);
}

std::unique_ptr<Convolver> ConvolverPlan::makeConvolver(std::span<const float> taps) {
    kernels::Buffer form;
    appendForm(taps, form);
    const float* const row = form.data();
    const float weight = 1.0F;
    auto convolver = makeConvolver();
    convolver->jumpTo({{&row, 1}, &weight});
    return convolver;
}

}  // namespace pinna
