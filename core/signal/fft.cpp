#include "core/signal/fft.h"

#include <algorithm>
#include <mutex>
#include <new>

#include <fftw3.h>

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
      bins_(reinterpret_cast<Complex*>(fftwf_alloc_real(splitFloats(size)))) {
    if (!samples_ || !bins_) throw std::bad_alloc();
    std::fill_n(bins_.get(), splitFloats(size) / 2, Complex());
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

std::size_t Fft::splitFloats(std::size_t size) {
    return 2 * kernels::padded(size / 2 + 1);
}

void Fft::forwardSplit(std::span<const float> signal, std::span<float> spectrum) noexcept {
    auto* const in = const_cast<float*>(signal.data());  // FFTW only reads it.
    if (signal.size() == size_ && fftwf_alignment_of(in) == fftwf_alignment_of(samples_.get())) {
        fftwf_execute_dft_r2c(forward_.get(), in, reinterpret_cast<fftwf_complex*>(bins_.get()));
    } else {
        forward(signal);
    }
    kernels::splitParts(reinterpret_cast<const float*>(bins_.get()), spectrum);
}

std::span<float> Fft::inverseSplit(std::span<const float> spectrum) noexcept {
    const std::size_t half = spectrum.size() / 2;
    for (std::size_t i = 0; i < bins().size(); ++i) bins()[i] = {spectrum[i], spectrum[half + i]};
    return inverse();
}

std::span<float> Fft::inverse() noexcept {
    fftwf_execute(inverse_.get());
    const float scale = 1.0F / size_;
    for (float& sample : samples()) sample *= scale;
    return samples();
}

}  // namespace pinna
