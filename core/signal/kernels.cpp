#include "core/signal/kernels.h"

#include <algorithm>
#include <cmath>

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

void addRamped(const float* in, Ramp ramp, float* out, std::size_t frames) {
    const std::size_t lanes = hn::Lanes(Tag());
    const Vector from = all(ramp.from), step = all((ramp.to - ramp.from) / frames);
    Vector count = hn::Iota(Tag(), 1);
    for (std::size_t n = 0; n < frames; n += lanes, count = hn::Add(count, all(lanes))) {
        store(hn::MulAdd(hn::MulAdd(count, step, from), load(in + n), load(out + n)), out + n);
    }
}

/// Calls `use(n, vector)` along the mix. Three rows, the corners of a triangle, are the usual case.
template <typename Use>
HWY_INLINE void alongMix(const Mix& mix, std::size_t length, const Use& use) {
    const std::size_t lanes = hn::Lanes(Tag());
    if (mix.rows.size() == 3) {
        const float *a = mix.rows[0], *b = mix.rows[1], *c = mix.rows[2];
        const Vector ofA = all(mix.weights[0]), ofB = all(mix.weights[1]),
                     ofC = all(mix.weights[2]);
        for (std::size_t n = 0; n < length; n += lanes) {
            use(n, hn::MulAdd(ofC, load(c + n),
                              hn::MulAdd(ofB, load(b + n), hn::Mul(ofA, load(a + n)))));
        }
        return;
    }
    for (std::size_t n = 0; n < length; n += lanes) {
        Vector sum = all(0.0F);
        for (std::size_t i = 0; i < mix.rows.size(); ++i) {
            sum = hn::MulAdd(all(mix.weights[i]), load(mix.rows[i] + n), sum);
        }
        use(n, sum);
    }
}

void blend(const Mix& mix, float* out, std::size_t length) {
    alongMix(mix, length, [out](std::size_t n, Vector sum) HWY_ATTR { store(sum, out + n); });
}

void retarget(const Mix& mix, float* filter, float* residue, std::size_t length) {
    alongMix(mix, length, [filter, residue](std::size_t n, Vector sum) HWY_ATTR {
        store(hn::Sub(load(filter + n), sum), residue + n);
        store(sum, filter + n);
    });
}

template <std::size_t Reach, std::size_t Terms>
HWY_INLINE void expandBy(const float* in, std::size_t count, const float* HWY_RESTRICT taps,
                         float* HWY_RESTRICT out, std::size_t stride) {
    for (std::size_t n = 0; n < count; n += hn::Lanes(Tag())) {
        Vector c0 = all(0.0F), c1 = c0, c2 = c0, c3 = c0, c4 = c0, c5 = c0;
        HWY_UNROLL(8)
        for (std::size_t k = 0; k < Reach; ++k) {
            const Vector back = load(in + n - k), ahead = load(in + n + 1 + k);
            const Vector even = hn::Add(back, ahead), odd = hn::Sub(back, ahead);
            const float* tap = taps + k * Terms;
            c0 = hn::MulAdd(all(tap[0]), even, c0), c1 = hn::MulAdd(all(tap[1]), odd, c1);
            c2 = hn::MulAdd(all(tap[2]), even, c2), c3 = hn::MulAdd(all(tap[3]), odd, c3);
            if constexpr (Terms == 6) {
                c4 = hn::MulAdd(all(tap[4]), even, c4), c5 = hn::MulAdd(all(tap[5]), odd, c5);
            }
        }
        store(c0, out + n), store(c1, out + n + stride);
        store(c2, out + n + 2 * stride), store(c3, out + n + 3 * stride);
        if constexpr (Terms == 6) store(c4, out + n + 4 * stride), store(c5, out + n + 5 * stride);
    }
}

void expand(const float* in, std::size_t count, const Polynomials& p) {
    if (p.terms == Polynomials::kShortTerms) {
        expandBy<Polynomials::kShortReach, Polynomials::kShortTerms>(in, count, p.taps,
                                                                     p.coefficients, p.stride);
    } else {
        expandBy<Polynomials::kLongReach, Polynomials::kLongTerms>(in, count, p.taps,
                                                                   p.coefficients, p.stride);
    }
}

/// For as long as the delay keeps its whole part, neighbouring outputs come from neighbouring
/// polynomials, and nothing needs to be gathered. Each such run overwrites the last one's
/// overshoot.
template <std::size_t Terms>
HWY_INLINE void sweepBy(const float* coefficients, std::size_t stride, double start, double rate,
                        Ramp ramp, float* out, int frames) {
    const int lanes = static_cast<int>(hn::Lanes(Tag()));
    const float drift = rate - 1.0, gainStep = (ramp.to - ramp.from) / frames;
    const float framesPerSlip = 1.0F / std::max(std::abs(drift), 1e-9F);
    const Vector lane = hn::Iota(Tag(), 0);
    const Vector xStep = all(drift * lanes), gainsStep = all(gainStep * lanes);
    for (int n = 0, end = 0; n < frames; n = end) {
        const double position = start + rate * n;
        const int whole = static_cast<int>(position);
        const float fraction = position - whole;
        const float untilSlip = (drift > 0.0F ? 1.0F - fraction : fraction) * framesPerSlip;
        end = n + 1 + static_cast<int>(std::min<float>(untilSlip, frames - n - 1));

        Vector x = hn::MulAdd(lane, all(drift), all(fraction - 0.5F));
        Vector gains = hn::MulAdd(lane, all(gainStep), all(ramp.from + gainStep * (n + 1)));
        for (const float* at = coefficients + whole; n < end; n += lanes, at += lanes) {
            Vector sum = load(at + (Terms - 1) * stride);
            HWY_UNROLL(8)
            for (std::size_t term = Terms - 1; term > 0; --term) {
                sum = hn::MulAdd(sum, x, load(at + (term - 1) * stride));
            }
            store(hn::Mul(sum, gains), out + n);
            x = hn::Add(x, xStep), gains = hn::Add(gains, gainsStep);
        }
    }
}

void sweep(const Polynomials& p, double start, double rate, Ramp ramp, float* out, int frames) {
    if (p.terms == Polynomials::kShortTerms) {
        sweepBy<Polynomials::kShortTerms>(p.coefficients, p.stride, start, rate, ramp, out, frames);
    } else {
        sweepBy<Polynomials::kLongTerms>(p.coefficients, p.stride, start, rate, ramp, out, frames);
    }
}

void splitParts(const float* pairs, float* spectrum, std::size_t bins) {
    for (std::size_t n = 0; n < bins; n += hn::Lanes(Tag())) {
        Vector real, imaginary;
        hn::LoadInterleaved2(Tag(), pairs + 2 * n, real, imaginary);
        store(real, spectrum + n), store(imaginary, spectrum + bins + n);
    }
}

float multiplyAddAtPeak(std::size_t count) {
    const Vector x = all(1.0F / count);
    Vector a = all(0), b = all(1), c = all(2), d = all(3), e = all(4);
    Vector f = all(5), g = all(6), h = all(7), i = all(8), j = all(9);
    for (std::size_t n = 0; n < count; n += 10 * hn::Lanes(Tag())) {
        a = hn::MulAdd(a, x, x), b = hn::MulAdd(b, x, x), c = hn::MulAdd(c, x, x);
        d = hn::MulAdd(d, x, x), e = hn::MulAdd(e, x, x), f = hn::MulAdd(f, x, x);
        g = hn::MulAdd(g, x, x), h = hn::MulAdd(h, x, x), i = hn::MulAdd(i, x, x);
        j = hn::MulAdd(j, x, x);
    }
    return hn::GetLane(
        hn::MulAdd(a, b, hn::MulAdd(c, d, hn::MulAdd(e, f, hn::MulAdd(g, h, hn::Mul(i, j))))));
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
HWY_EXPORT(addRamped);
HWY_EXPORT(retarget);
HWY_EXPORT(expand);
HWY_EXPORT(sweep);
HWY_EXPORT(splitParts);
HWY_EXPORT(multiplyAddAtPeak);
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

void addRamped(const float* in, Ramp ramp, std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(addRamped)(in, ramp, out.data(), out.size());
}

void blend(const Mix& mix, std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(blend)(mix, out.data(), out.size());
}

void retarget(const Mix& mix, std::span<float> filter, float* residue) noexcept {
    HWY_DYNAMIC_DISPATCH(retarget)(mix, filter.data(), residue, filter.size());
}

void expand(const float* in, std::size_t count, const Polynomials& polynomials) noexcept {
    HWY_DYNAMIC_DISPATCH(expand)(in, count, polynomials);
}

void sweep(const Polynomials& polynomials, double start, double rate, Ramp ramp,
           std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(sweep)(polynomials, start, rate, ramp, out.data(), out.size());
}

void splitParts(const float* pairs, std::span<float> spectrum) noexcept {
    HWY_DYNAMIC_DISPATCH(splitParts)(pairs, spectrum.data(), spectrum.size() / 2);
}

float multiplyAddAtPeak(std::size_t count) noexcept {
    return HWY_DYNAMIC_DISPATCH(multiplyAddAtPeak)(count);
}

void multiplyAddSpectra(const float* a, const float* b, std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(multiplyAddSpectra)(a, b, out.data(), out.size() / 2);
}

const char* instructionSet() {
    return HWY_DYNAMIC_DISPATCH(instructionSet)();
}

}  // namespace pinna::kernels
#endif
