#include "core/signal/convolver.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/signal/history.h"
#include "core/signal/kernels.h"

namespace pinna {
namespace {

/// Up to here the direct sum is quicker than the FFT, for a filter that changes every block.
constexpr std::size_t kLongestDirectFilter = 192;

/// Spectra are stored as all real parts and then all imaginary parts, each padded.
constexpr std::size_t spectrumFloats(std::size_t blockFrames) {
    return 2 * kernels::padded(blockFrames + 1);
}

void splitParts(std::span<const Complex> bins, std::span<float> spectrum) {
    const std::size_t half = spectrum.size() / 2;
    for (std::size_t i = 0; i < bins.size(); ++i) {
        spectrum[i] = bins[i].real();
        spectrum[half + i] = bins[i].imag();
    }
}

}  // namespace

ConvolutionBus::ConvolutionBus(std::size_t blockFrames)
    : fft_(2 * blockFrames),
      old_{std::vector<float>(blockFrames), std::vector<float>(spectrumFloats(blockFrames))},
      change_(old_) {}

void ConvolutionBus::finish(std::span<float> out) noexcept {
    if (std::exchange(hasSpectra_, false)) {
        addSpectrumToSamples(old_);
        addSpectrumToSamples(change_);
    }
    const int frames = static_cast<int>(out.size());
    const float step = 1.0F / frames;
    for (int n = 0; n < frames; ++n) out[n] = old_.samples[n] + (n + 1) * step * change_.samples[n];
    std::ranges::fill(old_.samples, 0.0F);
    std::ranges::fill(change_.samples, 0.0F);
}

void ConvolutionBus::addSpectrumToSamples(Sum& sum) noexcept {
    const std::span<Complex> bins = fft_.bins();
    const std::size_t half = sum.spectrum.size() / 2;
    for (std::size_t i = 0; i < bins.size(); ++i) {
        bins[i] = {sum.spectrum[i], sum.spectrum[half + i]};
    }
    const auto unwrapped = fft_.inverse().last(sum.samples.size());
    std::ranges::transform(sum.samples, unwrapped, sum.samples.begin(), std::plus());
    std::ranges::fill(sum.spectrum, 0.0F);
}

class DirectConvolver final : public Convolver {
public:
    DirectConvolver(std::size_t taps, std::size_t blockFrames)
        : input_(taps, blockFrames), taps_(taps), change_(taps) {}

    std::span<float> nextInput() noexcept override { return input_.advance(); }

    void process(std::span<const float> taps, ConvolutionBus& bus) noexcept override {
        if (taps.empty()) {
            kernels::convolveAdd(input_.now(), taps_, bus.old_.samples);
            return;
        }
        std::transform(taps.begin(), taps.end(), taps_.begin(), change_.begin(), std::minus());
        kernels::convolveAddTwo(input_.now(), taps_, change_, bus.old_.samples,
                                bus.change_.samples);
        jumpTo(taps, bus);
    }

    void jumpTo(std::span<const float> taps, ConvolutionBus&) noexcept override {
        std::ranges::copy(taps, taps_.begin());
    }

private:
    History input_;
    std::vector<float> taps_;
    std::vector<float> change_;
};

/// Overlap-save, with the filter in parts of one block each.
class FftConvolver final : public Convolver {
public:
    FftConvolver(std::size_t taps, std::size_t blockFrames)
        : blockFrames_(blockFrames),
          input_(blockFrames, blockFrames),
          next_(spectrumFloats(blockFrames)),
          filter_((taps + blockFrames - 1) / blockFrames, next_),
          pastInputs_(filter_) {}

    std::span<float> nextInput() noexcept override { return input_.advance(); }

    void process(std::span<const float> taps, ConvolutionBus& bus) noexcept override {
        const std::size_t parts = filter_.size();
        newest_ = (newest_ + parts - 1) % parts;
        splitParts(bus.fft_.forward(input_.all()), pastInputs_[newest_]);
        bus.hasSpectra_ = true;

        for (std::size_t part = 0; part < parts; ++part) {
            const float* input = pastInputs_[(newest_ + part) % parts].data();
            Spectrum& filter = filter_[part];
            kernels::multiplyAddSpectra(input, filter.data(), bus.old_.spectrum);
            if (taps.empty()) continue;

            transformPart(taps, part, bus.fft_, next_);
            std::transform(next_.begin(), next_.end(), filter.begin(), filter.begin(),
                           std::minus());
            kernels::multiplyAddSpectra(input, filter.data(), bus.change_.spectrum);
            filter.swap(next_);
        }
    }

    void jumpTo(std::span<const float> taps, ConvolutionBus& bus) noexcept override {
        for (std::size_t part = 0; part < filter_.size(); ++part) {
            transformPart(taps, part, bus.fft_, filter_[part]);
        }
    }

private:
    using Spectrum = std::vector<float>;

    void transformPart(std::span<const float> taps, std::size_t part, Fft& fft,
                       Spectrum& spectrum) const noexcept {
        const auto rest = taps.subspan(part * blockFrames_);
        splitParts(fft.forward(rest.first(std::min(rest.size(), blockFrames_))), spectrum);
    }

    std::size_t blockFrames_;
    History input_;
    Spectrum next_;
    std::vector<Spectrum> filter_;
    std::vector<Spectrum> pastInputs_;  ///< A ring, which gets older from `newest_` on.
    std::size_t newest_ = 0;
};

std::unique_ptr<Convolver> Convolver::create(std::size_t taps, std::size_t blockFrames,
                                             Method method) {
    if (method == Method::Direct || (method == Method::Fastest && taps <= kLongestDirectFilter)) {
        return std::make_unique<DirectConvolver>(taps, blockFrames);
    }
    return std::make_unique<FftConvolver>(taps, blockFrames);
}

}  // namespace pinna
