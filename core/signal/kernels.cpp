#include "core/signal/kernels.h"

#include <algorithm>
#include <cmath>

// Scalable vectors have no size, so they cannot stand in arrays.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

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
    if (n == frames) return;
    convolveAdd(in + n, tapsA, count, outA + n, frames - n);
    convolveAdd(in + n, tapsB, count, outB + n, frames - n);
}

/// Eight vectors of output at a time, each with the taps of its own step.
void convolveAddInSteps(const float* in, const float* taps, const float* residue, float* out) {
    constexpr std::ptrdiff_t kLanes = hn::MaxLanes(Tag()), kTaps = Steps::kTaps, kSums = 8;
    constexpr std::ptrdiff_t kStepFrames = Steps::kFrames / Steps::kCount;
    HWY_ALIGN float filters[Steps::kCount * kTaps];
    for (std::size_t step = 0; step < Steps::kCount; ++step) {
        const Vector left = all(1.0F - (step + 0.5F) / Steps::kCount);
        for (std::ptrdiff_t k = 0; k < kTaps; k += kLanes) {
            store(hn::MulAdd(left, load(residue + k), load(taps + k)), filters + step * kTaps + k);
        }
    }
    for (std::ptrdiff_t n = 0; n < static_cast<std::ptrdiff_t>(Steps::kFrames);
         n += kSums * kLanes) {
        Vector sums[kSums];
        HWY_UNROLL(8)
        for (std::ptrdiff_t v = 0; v < kSums; ++v) sums[v] = load(out + n + v * kLanes);
        HWY_UNROLL(1)
        for (std::ptrdiff_t phase = 0; phase < kLanes; ++phase) {
            const float* const x = in + n - phase;
            const float* const filter = filters + n / kStepFrames * kTaps + phase;
            HWY_UNROLL(8)
            for (std::ptrdiff_t v = 0; v < kSums; ++v) {
                HWY_UNROLL(8)
                for (std::ptrdiff_t k = 0; k < kTaps; k += kLanes) {
                    sums[v] = hn::MulAdd(all(filter[v * kLanes / kStepFrames * kTaps + k]),
                                         load(x + v * kLanes - k), sums[v]);
                }
            }
        }
        HWY_UNROLL(8)
        for (std::ptrdiff_t v = 0; v < kSums; ++v) store(sums[v], out + n + v * kLanes);
    }
}

void addRamped(const float* in, Ramp ramp, float* out, std::size_t frames) {
    const std::size_t lanes = hn::Lanes(Tag());
    const Vector from = all(ramp.from), step = all((ramp.to - ramp.from) / frames);
    Vector count = hn::Iota(Tag(), 1);
    for (std::size_t n = 0; n < frames; n += lanes, count = hn::Add(count, all(lanes))) {
        store(hn::MulAdd(hn::MulAdd(count, step, from), load(in + n), load(out + n)), out + n);
    }
}

/// Calls `use` with a function that gives one vector of the mix. Three rows, the corners of a
/// triangle, are the usual case.
template <typename Use>
HWY_INLINE void withMix(const Mix& mix, const Use& use) {
    if (mix.rows.size() == 3) {
        const float *a = mix.rows[0], *b = mix.rows[1], *c = mix.rows[2];
        const float ofA = mix.weights[0], ofB = mix.weights[1], ofC = mix.weights[2];
        use([=](std::size_t n) HWY_ATTR {
            return hn::MulAdd(all(ofC), load(c + n),
                              hn::MulAdd(all(ofB), load(b + n), hn::Mul(all(ofA), load(a + n))));
        });
        return;
    }
    use([&mix](std::size_t n) HWY_ATTR {
        Vector sum = all(0.0F);
        for (std::size_t i = 0; i < mix.rows.size(); ++i) {
            sum = hn::MulAdd(all(mix.weights[i]), load(mix.rows[i] + n), sum);
        }
        return sum;
    });
}

void blend(const Mix& mix, float* out, std::size_t length) {
    withMix(mix, [=](auto mixAt) HWY_ATTR {
        for (std::size_t n = 0; n < length; n += hn::Lanes(Tag())) store(mixAt(n), out + n);
    });
}

void retarget(const Mix& mix, float* filter, float* residue, std::size_t length) {
    withMix(mix, [=](auto mixAt) HWY_ATTR {
        for (std::size_t n = 0; n < length; n += hn::Lanes(Tag())) {
            const Vector next = mixAt(n);
            store(hn::Sub(load(filter + n), next), residue + n);
            store(next, filter + n);
        }
    });
}

HWY_INLINE void multiplyAddBins(Vector aRe, Vector aIm, Vector bRe, Vector bIm, float* outRe,
                                float* outIm) {
    store(hn::NegMulAdd(aIm, bIm, hn::MulAdd(aRe, bRe, load(outRe))), outRe);
    store(hn::MulAdd(aIm, bRe, hn::MulAdd(aRe, bIm, load(outIm))), outIm);
}

void retargetAndMultiplySpectra(const Mix& mix, float* filter, const float* input, float* steady,
                                float* fading, std::size_t bins) {
    withMix(mix, [=](auto mixAt) HWY_ATTR {
        for (std::size_t re = 0, im = bins; re < bins; re += hn::Lanes(Tag()), im = re + bins) {
            const Vector xRe = load(input + re), xIm = load(input + im);
            const Vector nextRe = mixAt(re), nextIm = mixAt(im);
            multiplyAddBins(xRe, xIm, hn::Sub(load(filter + re), nextRe),
                            hn::Sub(load(filter + im), nextIm), fading + re, fading + im);
            multiplyAddBins(xRe, xIm, nextRe, nextIm, steady + re, steady + im);
            store(nextRe, filter + re), store(nextIm, filter + im);
        }
    });
}

/// Two vectors at a time share each tap that is fetched.
template <std::size_t Reach, std::size_t Terms>
HWY_INLINE void expandBy(const float* in, std::size_t count, const float* taps, float* out,
                         std::size_t stride) {
    const std::size_t lanes = hn::Lanes(Tag());
    for (std::size_t n = 0; n < count; n += 2 * lanes) {
        Vector a0 = all(0.0F), a1 = a0, a2 = a0, a3 = a0, a4 = a0, a5 = a0;
        Vector b0 = a0, b1 = a0, b2 = a0, b3 = a0, b4 = a0, b5 = a0;
        HWY_UNROLL(8)
        for (std::size_t k = 0; k < Reach; ++k) {
            const float *back = in + n - k, *ahead = in + n + 1 + k, *tap = taps + k * Terms;
            const auto add = [tap](int power, Vector x, Vector y, Vector& a, Vector& b) HWY_ATTR {
                a = hn::MulAdd(all(tap[power]), x, a), b = hn::MulAdd(all(tap[power]), y, b);
            };
            const Vector evenA = hn::Add(load(back), load(ahead));
            const Vector evenB = hn::Add(load(back + lanes), load(ahead + lanes));
            add(0, evenA, evenB, a0, b0), add(2, evenA, evenB, a2, b2);
            if constexpr (Terms == 6) add(4, evenA, evenB, a4, b4);
            const Vector oddA = hn::Sub(load(back), load(ahead));
            const Vector oddB = hn::Sub(load(back + lanes), load(ahead + lanes));
            add(1, oddA, oddB, a1, b1), add(3, oddA, oddB, a3, b3);
            if constexpr (Terms == 6) add(5, oddA, oddB, a5, b5);
        }
        const auto keep = [&](int power, Vector a, Vector b) HWY_ATTR {
            store(a, out + power * stride + n), store(b, out + power * stride + n + lanes);
        };
        keep(0, a0, b0), keep(1, a1, b1), keep(2, a2, b2), keep(3, a3, b3);
        if constexpr (Terms == 6) keep(4, a4, b4), keep(5, a5, b5);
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

void untangle(const float* bins, const float* twiddles, float* real, float* imaginary,
              std::size_t count) {
    const std::size_t lanes = hn::Lanes(Tag());
    for (std::size_t k = 0; k < count; k += lanes) {
        Vector re, im, mirrorRe, mirrorIm;
        hn::LoadInterleaved2(Tag(), bins + 2 * k, re, im);
        hn::LoadInterleaved2(Tag(), bins + 2 * (count + 1 - k - lanes), mirrorRe, mirrorIm);
        mirrorRe = hn::Reverse(Tag(), mirrorRe), mirrorIm = hn::Reverse(Tag(), mirrorIm);
        const Vector evenRe = hn::Mul(all(0.5F), hn::Add(re, mirrorRe)),
                     oddRe = hn::Add(im, mirrorIm);
        const Vector evenIm = hn::Mul(all(0.5F), hn::Sub(im, mirrorIm)),
                     oddIm = hn::Sub(mirrorRe, re);
        const Vector cosine = load(twiddles + k), sine = load(twiddles + count + k);
        store(hn::NegMulAdd(sine, oddIm, hn::MulAdd(cosine, oddRe, evenRe)), real + k);
        store(hn::MulAdd(sine, oddRe, hn::MulAdd(cosine, oddIm, evenIm)), imaginary + k);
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
        multiplyAddBins(load(a + re), load(a + im), load(b + re), load(b + im), out + re, out + im);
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
HWY_EXPORT(convolveAddInSteps);
HWY_EXPORT(addRamped);
HWY_EXPORT(retarget);
HWY_EXPORT(retargetAndMultiplySpectra);
HWY_EXPORT(expand);
HWY_EXPORT(sweep);
HWY_EXPORT(untangle);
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

void convolveAddInSteps(const float* in, const float* taps, const float* residue,
                        float* out) noexcept {
    HWY_DYNAMIC_DISPATCH(convolveAddInSteps)(in, taps, residue, out);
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

void retargetAndMultiplySpectra(const Mix& mix, std::span<float> filter, const float* input,
                                float* steady, float* fading) noexcept {
    HWY_DYNAMIC_DISPATCH(retargetAndMultiplySpectra)(mix, filter.data(), input, steady, fading,
                                                     filter.size() / 2);
}

void expand(const float* in, std::size_t count, const Polynomials& polynomials) noexcept {
    HWY_DYNAMIC_DISPATCH(expand)(in, count, polynomials);
}

void sweep(const Polynomials& polynomials, double start, double rate, Ramp ramp,
           std::span<float> out) noexcept {
    HWY_DYNAMIC_DISPATCH(sweep)(polynomials, start, rate, ramp, out.data(), out.size());
}

void untangle(const float* bins, const float* twiddles, std::span<float> real,
              float* imaginary) noexcept {
    HWY_DYNAMIC_DISPATCH(untangle)(bins, twiddles, real.data(), imaginary, real.size());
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
