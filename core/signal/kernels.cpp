#include "core/signal/kernels.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/signal/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pinna::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, kGranule>;
using Vector = hn::Vec<Tag>;

HWY_INLINE Vector load(const float* from) {
    return hn::LoadU(Tag(), from);
}

HWY_INLINE void store(Vector value, float* to) {
    hn::StoreU(value, Tag(), to);
}

HWY_INLINE Vector all(float value) {
    return hn::Set(Tag(), value);
}

/// One vector of `sum` + the filtered input.
HWY_INLINE Vector filtered(const float* in, const float* taps, std::size_t count, Vector sum) {
    for (std::size_t k = 0; k < count; ++k) sum = hn::MulAdd(all(taps[k]), load(in - k), sum);
    return sum;
}

/// Two filters on four vectors each: eight independent sums keep both multipliers busy.
/// Taps one vector apart meet the same input one vector later, so each step loads just one.
HWY_INLINE void convolveAddTile(const float* in, const float* tapsA, const float* tapsB,
                                std::size_t count, float* outA, float* outB) {
    const std::size_t lanes = hn::Lanes(Tag());
    Vector a0 = load(outA), a1 = load(outA + lanes);
    Vector a2 = load(outA + 2 * lanes), a3 = load(outA + 3 * lanes);
    Vector b0 = load(outB), b1 = load(outB + lanes);
    Vector b2 = load(outB + 2 * lanes), b3 = load(outB + 3 * lanes);
    for (std::size_t phase = 0; phase < lanes; ++phase) {
        Vector x1 = load(in - phase + lanes);
        Vector x2 = load(in - phase + 2 * lanes);
        Vector x3 = load(in - phase + 3 * lanes);
        for (std::size_t k = phase; k < count; k += lanes) {
            const Vector x0 = load(in - k), a = all(tapsA[k]), b = all(tapsB[k]);
            a0 = hn::MulAdd(a, x0, a0), a1 = hn::MulAdd(a, x1, a1);
            a2 = hn::MulAdd(a, x2, a2), a3 = hn::MulAdd(a, x3, a3);
            b0 = hn::MulAdd(b, x0, b0), b1 = hn::MulAdd(b, x1, b1);
            b2 = hn::MulAdd(b, x2, b2), b3 = hn::MulAdd(b, x3, b3);
            x3 = x2, x2 = x1, x1 = x0;
        }
    }
    store(a0, outA), store(a1, outA + lanes);
    store(a2, outA + 2 * lanes), store(a3, outA + 3 * lanes);
    store(b0, outB), store(b1, outB + lanes);
    store(b2, outB + 2 * lanes), store(b3, outB + 3 * lanes);
}

void convolveAdd(const float* in, const float* taps, std::size_t count, float* out,
                 std::size_t frames) {
    const std::size_t lanes = hn::Lanes(Tag());
    std::size_t n = 0;
    for (; n + 4 * lanes <= frames; n += 4 * lanes) {
        Vector s0 = load(out + n), s1 = load(out + n + lanes);
        Vector s2 = load(out + n + 2 * lanes), s3 = load(out + n + 3 * lanes);
        for (std::size_t k = 0; k < count; ++k) {
            const float* x = in + n - k;
            const Vector tap = all(taps[k]);
            s0 = hn::MulAdd(tap, load(x), s0), s1 = hn::MulAdd(tap, load(x + lanes), s1);
            s2 = hn::MulAdd(tap, load(x + 2 * lanes), s2);
            s3 = hn::MulAdd(tap, load(x + 3 * lanes), s3);
        }
        store(s0, out + n), store(s1, out + n + lanes);
        store(s2, out + n + 2 * lanes), store(s3, out + n + 3 * lanes);
    }
    for (; n < frames; n += lanes) store(filtered(in + n, taps, count, load(out + n)), out + n);
}

void convolveAddTwo(const float* in, const float* tapsA, const float* tapsB, std::size_t count,
                    float* outA, float* outB, std::size_t frames) {
    const std::size_t tile = 4 * hn::Lanes(Tag());
    std::size_t n = 0;
    for (; n + tile <= frames; n += tile) {
        convolveAddTile(in + n, tapsA, tapsB, count, outA + n, outB + n);
    }
    convolveAdd(in + n, tapsA, count, outA + n, frames - n);
    convolveAdd(in + n, tapsB, count, outB + n, frames - n);
}

void glide(const float* inFrom, const float* HWY_RESTRICT tapsFrom, const float* inTo,
           const float* HWY_RESTRICT tapsTo, float* HWY_RESTRICT out, std::size_t frames) {
    const std::size_t lanes = hn::Lanes(Tag());
    const Vector step = all(1.0F / frames);
    Vector count = hn::Iota(Tag(), 1);
    for (std::size_t n = 0; n < frames; n += lanes) {
        const Vector from = filtered(inFrom + n, tapsFrom, kDelayTaps, all(0.0F));
        const Vector to = filtered(inTo + n, tapsTo, kDelayTaps, all(0.0F));
        store(hn::MulAdd(hn::Mul(count, step), hn::Sub(to, from), from), out + n);
        count = hn::Add(count, all(lanes));
    }
}

void blend(const float* const* rows, const float* weights, std::size_t count, float* out,
           std::size_t length) {
    for (std::size_t n = 0; n < length; n += hn::Lanes(Tag())) {
        Vector sum = all(0.0F);
        for (std::size_t i = 0; i < count; ++i) {
            sum = hn::MulAdd(all(weights[i]), load(rows[i] + n), sum);
        }
        store(sum, out + n);
    }
}

void multiplyAddSpectra(const float* a, const float* b, float* out, std::size_t bins) {
    for (std::size_t re = 0, im = bins; re < bins; re += hn::Lanes(Tag()), im = re + bins) {
        const Vector aRe = load(a + re), aIm = load(a + im), bRe = load(b + re), bIm = load(b + im);
        store(hn::NegMulAdd(aIm, bIm, hn::MulAdd(aRe, bRe, load(out + re))), out + re);
        store(hn::MulAdd(aIm, bRe, hn::MulAdd(aRe, bIm, load(out + im))), out + im);
    }
}

const char* instructionSet() {
    return hwy::TargetName(HWY_TARGET);
}

}  // namespace pinna::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pinna::kernels {

HWY_EXPORT(convolveAdd);
HWY_EXPORT(convolveAddTwo);
HWY_EXPORT(glide);
HWY_EXPORT(blend);
HWY_EXPORT(multiplyAddSpectra);
HWY_EXPORT(instructionSet);

void convolveAdd(const float* in, std::span<const float> taps, std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(convolveAdd)(in, taps.data(), taps.size(), out.data(), out.size());
}

void convolveAddTwo(const float* in, std::span<const float> tapsA, std::span<const float> tapsB,
                    std::span<float> outA, std::span<float> outB) noexcept {
    HWY_DYNAMIC_DISPATCH(convolveAddTwo)
    (in, tapsA.data(), tapsB.data(), tapsA.size(), outA.data(), outB.data(), outA.size());
}

void glide(const float* inFrom, const float* tapsFrom, const float* inTo, const float* tapsTo,
           std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(glide)(inFrom, tapsFrom, inTo, tapsTo, out.data(), out.size());
}

void blend(std::span<const float* const> rows, const float* weights,
           std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(blend)(rows.data(), weights, rows.size(), out.data(), out.size());
}

void multiplyAddSpectra(const float* a, const float* b, std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(multiplyAddSpectra)(a, b, out.data(), out.size() / 2);
}

const char* instructionSet() {
    return HWY_DYNAMIC_DISPATCH(instructionSet)();
}

}  // namespace pinna::kernels
#endif
