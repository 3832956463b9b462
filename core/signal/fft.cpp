#include "core/signal/fft.h"

#include <algorithm>
#include <mutex>
#include <new>

#include <fftw3.h>

#include "core/base/units.h"
#include "core/signal/kernels.h"

namespace pinna {
namespace {

std::mutex plannerMutex;  // FFTW runs plans on any thread, but makes and destroys them on one.

}  // namespace

void Fft::Release::operator()(void* memory) const {
    fftwf_free(memory);
}

void Fft::Release::operator()(fftwf_plan_s* plan) const {
    const std::scoped_lock lock(plannerMutex);
    fftwf_destroy_plan(plan);
}

Fft::Fft(std::size_t size)
    : size_(size),
      samples_(fftwf_alloc_real(size)),
      bins_(reinterpret_cast<Complex*>(fftwf_alloc_complex(size / 2 + 1))) {
    if (!samples_ || !bins_) throw std::bad_alloc();
    auto* const spectrum = reinterpret_cast<fftwf_complex*>(bins_.get());
    const int n = static_cast<int>(size);
    const std::scoped_lock lock(plannerMutex);
    forward_.reset(fftwf_plan_dft_r2c_1d(n, samples_.get(), spectrum, FFTW_ESTIMATE));
    inverse_.reset(fftwf_plan_dft_c2r_1d(n, spectrum, samples_.get(), FFTW_ESTIMATE));
}

std::span<Complex> Fft::forward() noexcept {
    fftwf_execute(forward_.get());
    return bins();
}

std::span<Complex> Fft::forward(std::span<const float> signal) noexcept {
    const auto end = std::copy_n(signal.begin(), std::min(signal.size(), size_), samples().begin());
    std::fill(end, samples().end(), 0.0F);
    return forward();
}

std::span<float> Fft::inverse() noexcept {
    fftwf_execute(inverse_.get());
    const float scale = 1.0F / size_;
    for (float& sample : samples()) sample *= scale;
    return samples();
}

SplitFft::SplitFft(std::size_t size)
    : fft_(size), spectrumFloats_(2 * kernels::padded(size / 2 + 1)), twiddles_(size) {
    for (std::size_t k = 0; k < size / 2; ++k) {
        twiddles_[k] = 0.5 * std::cos(2.0 * kPi * k / size);
        twiddles_[size / 2 + k] = -0.5 * std::sin(2.0 * kPi * k / size);
    }
    const std::scoped_lock lock(plannerMutex);
    halfSize_.reset(fftwf_plan_dft_1d(
        static_cast<int>(size / 2), reinterpret_cast<fftwf_complex*>(fft_.samples_.get()),
        reinterpret_cast<fftwf_complex*>(fft_.bins_.get()), FFTW_FORWARD, FFTW_ESTIMATE));
}

void SplitFft::forward(std::span<const float> signal, float* spectrum) noexcept {
    const std::span<float> own = fft_.samples();
    auto* in = const_cast<float*>(signal.data());  // FFTW only reads it.
    if (signal.size() != own.size() || fftwf_alignment_of(in) != fftwf_alignment_of(own.data())) {
        std::fill(std::ranges::copy(signal, own.begin()).out, own.end(), 0.0F);
        in = own.data();
    }
    const std::span<Complex> bins = fft_.bins();
    fftwf_execute_dft(halfSize_.get(), reinterpret_cast<fftwf_complex*>(in),
                      reinterpret_cast<fftwf_complex*>(bins.data()));

    const std::size_t half = own.size() / 2;
    float* const imaginary = spectrum + spectrumFloats_ / 2;
    bins[half] = bins[0];
    kernels::untangle(reinterpret_cast<const float*>(bins.data()), twiddles_.data(),
                      {spectrum, half}, imaginary);
    std::fill_n(spectrum + half, kernels::kGranule, 0.0F);
    std::fill_n(imaginary + half, kernels::kGranule, 0.0F);
    spectrum[half] = bins[0].real() - bins[0].imag();
}

std::span<float> SplitFft::inverse(const float* spectrum) noexcept {
    const std::span<Complex> bins = fft_.bins();
    for (std::size_t i = 0; i < bins.size(); ++i)
        bins[i] = {spectrum[i], spectrum[spectrumFloats_ / 2 + i]};
    return fft_.inverse();
}

}  // namespace pinna
