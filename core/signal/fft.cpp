#include "core/signal/fft.h"

#include <algorithm>
#include <mutex>
#include <new>

#include <fftw3.h>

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

}  // namespace pinna
