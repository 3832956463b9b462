#pragma once

#include <memory>
#include <span>

#include "core/signal/fft.h"
#include "core/signal/kernels.h"

namespace pinna {

/// Sums many convolvers whose filters change from block to block.
///
/// Each adds the output of its new filter to one sum, and what its old filter would give more to
/// another. Fading the second sum out cross-fades all filters at once, however many there are.
class ConvolutionBus {
public:
    explicit ConvolutionBus(std::size_t blockFrames);

    /// For sound that needs no filter.
    std::span<float> samples() noexcept { return steady_.samples; }

    /// Writes the block's sum, and begins the next.
    void finish(std::span<float> out) noexcept;

private:
    friend class DirectConvolver;
    friend class FftConvolver;

    struct Sum {
        kernels::Buffer samples;
        kernels::Buffer spectrum;
    };

    void addSpectrumToSamples(Sum& sum) noexcept;

    SplitFft fft_;
    Sum steady_;
    Sum fading_;
    kernels::Buffer scratch_;
    bool hasSpectra_ = false;
};

/// A FIR filter without latency, which adds to a `ConvolutionBus`. Its filters come in the form
/// that its `ConvolverPlan` gives them, in which they can still be mixed.
class Convolver {
public:
    virtual ~Convolver() = default;

    /// The room for the next block of input. `kernels::sweep` may overshoot it.
    virtual std::span<float> nextInput() noexcept = 0;
    /// Filters that block, fading over to `filter` if it has rows.
    virtual void process(ConvolutionBus& bus, const kernels::Mix& filter = {}) noexcept = 0;
    /// The same for a filter so like the last that small steps may do for the fade.
    virtual void processSlightChange(ConvolutionBus& bus, const kernels::Mix& filter) noexcept {
        process(bus, filter);
    }
    /// Changes the filter without a fade.
    virtual void jumpTo(const kernels::Mix& filter) noexcept = 0;
};

/// How filters of one length are applied: by the direct sum, or as spectra of one block each.
class ConvolverPlan {
public:
    enum class Method { Fastest, Direct, Fft };

    /// `blockFrames` is a multiple of `kernels::kGranule`.
    ConvolverPlan(std::size_t taps, std::size_t blockFrames, Method method = Method::Fastest);

    /// The length of a filter in this plan's form.
    std::size_t formFloats() const;
    void appendForm(std::span<const float> taps, kernels::Buffer& forms);

    std::unique_ptr<Convolver> makeConvolver() const;
    std::unique_ptr<Convolver> makeConvolver(std::span<const float> taps);

private:
    std::size_t parts() const { return (taps_ + blockFrames_ - 1) / blockFrames_; }

    std::size_t taps_;
    std::size_t blockFrames_;
    std::unique_ptr<SplitFft> fft_;  ///< Null for the direct sum.
};

}  // namespace pinna
