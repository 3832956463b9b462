#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <vector>

/// The inner loops of the renderer, in the widest vectors that the processor turns out to have.
/// Every length is a multiple of `kGranule`. Nothing needs to be aligned, but a `Buffer` is
/// quicker.
namespace pinna::kernels {

inline constexpr std::size_t kGranule = 16;

constexpr std::size_t padded(std::size_t count) {
    return (count + kGranule - 1) / kGranule * kGranule;
}

template <typename T>
struct CacheLineAllocator {
    using value_type = T;
    static constexpr std::align_val_t kAlignment{64};

    CacheLineAllocator() = default;
    template <typename Other>
    explicit CacheLineAllocator(const CacheLineAllocator<Other>&) {}

    T* allocate(std::size_t count) {
        return static_cast<T*>(operator new(count * sizeof(T), kAlignment));
    }
    void deallocate(T* memory, std::size_t) { operator delete(memory, kAlignment); }
    bool operator==(const CacheLineAllocator&) const = default;
};
using Buffer = std::vector<float, CacheLineAllocator<float>>;

/// A gain that runs straight through a block, and arrives at the last sample.
struct Ramp {
    float from = 1.0F;
    float to = 1.0F;
};

/// Σ weights[i] · rows[i]
struct Mix {
    std::span<const float* const> rows;
    const float* weights = nullptr;
};

/// out += ramp · in
void addRamped(const float* in, Ramp ramp, std::span<float> out) noexcept;

void blend(const Mix& mix, std::span<float> out) noexcept;

/// Makes `filter` the mix, and `residue` the old filter less the new.
void retarget(const Mix& mix, std::span<float> filter, float* residue) noexcept;

/// out[n] += Σ taps[k] · in[n − k]. `in` points into a buffer that holds the past before it.
void convolveAdd(const float* in, std::span<const float> taps, std::span<float> out) noexcept;

/// `convolveAdd` for two filters of one length, reading the input once.
void convolveAddTwo(const float* in, std::span<const float> tapsA, std::span<const float> tapsB,
                    std::span<float> outA, std::span<float> outB) noexcept;

/// `convolveAdd` for a filter that gets from `taps` + `residue` to `taps` in a few steps. That is
/// half the work of a cross-fade. It has one size, so that its loops are unrolled.
struct Steps {
    static constexpr std::size_t kTaps = 32, kFrames = 128, kCount = 4;
};
void convolveAddInSteps(const float* in, const float* taps, const float* residue,
                        float* out) noexcept;

/// The spectrum of a real signal, from that of its pairs of samples taken as complex numbers.
/// `bins` has one more at its end, the same as the first. `twiddles` holds half the cosines of the
/// bins' frequencies, and then minus half their sines.
void untangle(const float* bins, const float* twiddles, std::span<float> real,
              float* imaginary) noexcept;

/// out += a · b, for spectra that hold all real parts and then all imaginary parts.
void multiplyAddSpectra(const float* a, const float* b, std::span<float> out) noexcept;

/// `retarget` for a spectrum, and both products at once: the input by the new filter is added to
/// `steady`, and the input by the residue to `fading`.
void retargetAndMultiplySpectra(const Mix& mix, std::span<float> filter, const float* input,
                                float* steady, float* fading) noexcept;

/// Farrow's structure: a signal as a polynomial from each sample to the next, whose variable runs
/// from −½ to ½. Filters of `2 · reach` taps give the coefficients.
struct Polynomials {
    static constexpr std::size_t kShortReach = 4, kShortTerms = 4;
    static constexpr std::size_t kLongReach = 8, kLongTerms = 6;

    std::size_t reach = 0;
    std::size_t terms = 0;
    /// By distance, then power: the half of each filter that looks back. The other half mirrors
    /// it, negated for odd powers.
    const float* taps = nullptr;
    float* coefficients = nullptr;  ///< By power, `stride` apart.
    std::size_t stride = 0;
};

/// Finds the polynomials that begin at `count` samples from `in` on, and up to `kGranule` more.
void expand(const float* in, std::size_t count, const Polynomials& polynomials) noexcept;

/// out[n] = ramp · signal(start + rate · n). It reads and writes up to `kGranule` beyond the ends.
void sweep(const Polynomials& polynomials, double start, double rate, Ramp ramp,
           std::span<float> out) noexcept;

/// Does nothing but `count` multiply-adds, as fast as they can be done: a yardstick.
float multiplyAddAtPeak(std::size_t count) noexcept;

/// The instruction set in use, such as "AVX2".
const char* instructionSet();

}  // namespace pinna::kernels
