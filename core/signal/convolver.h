#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/signal/fft.h"

namespace pinna {

/// Sums many convolvers whose filters change from block to block.
///
/// Each adds the output of its old filter to one sum, and that of the change to another. Fading
/// the second sum in cross-fades all filters at once, and costs the same for any number of them.
class ConvolutionBus {
public:
    explicit ConvolutionBus(std::size_t blockFrames);

    /// Writes the block's sum, and begins the next.
    void finish(std::span<float> out) noexcept;

private:
    friend class DirectConvolver;
    friend class FftConvolver;

    struct Sum {
        std::vector<float> samples;
        std::vector<float> spectrum;
    };

    void addSpectrumToSamples(Sum& sum) noexcept;

    Fft fft_;
    Sum old_;
    Sum change_;
    bool hasSpectra_ = false;
};

/// A FIR filter without latency, which adds to a `ConvolutionBus`.
class Convolver {
public:
    enum class Method { Fastest, Direct, Fft };

    /// Both lengths are multiples of `kernels::kGranule`.
    static std::unique_ptr<Convolver> create(std::size_t taps, std::size_t blockFrames,
                                             Method method = Method::Fastest);
    virtual ~Convolver() = default;

    /// The room for the next block of input.
    virtual std::span<float> nextInput() noexcept = 0;
    /// Filters that block, fading over to `taps` if they are not empty.
    virtual void process(std::span<const float> taps, ConvolutionBus& bus) noexcept = 0;
    /// Changes the filter without a fade.
    virtual void jumpTo(std::span<const float> taps, ConvolutionBus& bus) noexcept = 0;
};

}  // namespace pinna
