#pragma once

#include <complex>
#include <memory>
#include <span>

struct fftwf_plan_s;

namespace pinna {

using Complex = std::complex<float>;

/// Real FFTs of one size, between two buffers of its own. Transforming never allocates.
class Fft {
public:
    explicit Fft(std::size_t size);

    std::size_t size() const { return size_; }
    std::span<float> samples() { return {samples_.get(), size_}; }
    /// From 0 Hz to half the sample rate.
    std::span<Complex> bins() { return {bins_.get(), size_ / 2 + 1}; }

    /// Transforms `samples()`.
    std::span<Complex> forward() noexcept;
    /// Transforms `signal`, padded with zeros.
    std::span<Complex> forward(std::span<const float> signal) noexcept;
    /// The floats in a spectrum as the kernels want it: all real parts and then all imaginary
    /// parts, each padded.
    static std::size_t splitFloats(std::size_t size);
    /// Transforms `signal`, padded with zeros, into such a spectrum.
    void forwardSplit(std::span<const float> signal, std::span<float> spectrum) noexcept;
    std::span<float> inverseSplit(std::span<const float> spectrum) noexcept;

    /// Undoes `forward`, scale included. Spoils `bins()`.
    std::span<float> inverse() noexcept;

private:
    struct Release {
        void operator()(void* memory) const;
        void operator()(fftwf_plan_s* plan) const;
    };

    std::size_t size_;
    std::unique_ptr<float, Release> samples_;
    std::unique_ptr<Complex, Release> bins_;
    std::unique_ptr<fftwf_plan_s, Release> forward_;
    std::unique_ptr<fftwf_plan_s, Release> inverse_;
};

}  // namespace pinna
