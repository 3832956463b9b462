#pragma once

#include <cstddef>
#include <span>

/// The inner loops of the renderer, in the widest vectors that the processor turns out to have.
/// Every length is a multiple of `kGranule`. Nothing needs to be aligned.
namespace pinna::kernels {

inline constexpr std::size_t kGranule = 16;
inline constexpr std::size_t kDelayTaps = 8;

constexpr std::size_t padded(std::size_t count) {
    return (count + kGranule - 1) / kGranule * kGranule;
}

/// out[n] += Σ taps[k] · in[n − k]. `in` points into a buffer that holds the past before it.
void convolveAdd(const float* in, std::span<const float> taps, std::span<float> out) noexcept;

/// `convolveAdd` for two filters of one length, reading the input once.
void convolveAddTwo(const float* in, std::span<const float> tapsA, std::span<const float> tapsB,
                    std::span<float> outA, std::span<float> outB) noexcept;

/// Fades in a straight line from one filtered input to another, arriving at the last sample.
/// Each filter has `kDelayTaps` taps.
void glide(const float* inFrom, const float* tapsFrom, const float* inTo, const float* tapsTo,
           std::span<float> out) noexcept;

/// out = Σ weights[i] · rows[i]
void blend(std::span<const float* const> rows, const float* weights, std::span<float> out) noexcept;

/// out += a · b, for spectra that hold all real parts and then all imaginary parts.
void multiplyAddSpectra(const float* a, const float* b, std::span<float> out) noexcept;

/// The instruction set in use, such as "AVX2".
const char* instructionSet();

}  // namespace pinna::kernels
