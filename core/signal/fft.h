#pragma once

#include <complex>
#include <memory>
#include <span>
#include <vector>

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
    /// Undoes `forward`, scale included. Spoils `bins()`.
    std::span<float> inverse() noexcept;

private:
    friend class SplitFft;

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

/// Real FFTs to and from spectra as the kernels want them: all real parts and then all imaginary
/// parts, each padded. The size is a multiple of 32.
class SplitFft {
public:
    explicit SplitFft(std::size_t size);

    std::size_t spectrumFloats() const noexcept { return spectrumFloats_; }

    /// Transforms `signal`, padded with zeros.
    void forward(std::span<const float> signal, float* spectrum) noexcept;
    std::span<float> inverse(const float* spectrum) noexcept;

private:
    Fft fft_;
    std::size_t spectrumFloats_;
    /// Takes pairs of samples for complex numbers. FFTW's own real transform does that too, but
    /// spends longer on what must follow than on the FFT.
    std::unique_ptr<fftwf_plan_s, Fft::Release> halfSize_;
    std::vector<float> twiddles_;
};

}  // namespace pinna
