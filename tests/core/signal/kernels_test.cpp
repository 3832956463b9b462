#include "core/signal/kernels.h"

#include <complex>

#include <hwy/targets.h>

#include "core/signal/fft.h"
#include "core/signal/spectrum.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

/// Every instruction set that this processor has, against plain loops.
class KernelsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<qint64>("target");
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
            QTest::newRow(hwy::TargetName(target)) << static_cast<qint64>(target);
        }
    }

    void init() {
        QFETCH_GLOBAL(qint64, target);
        hwy::SetSupportedTargetsForTest(target);
        QCOMPARE(kernels::instructionSet(), hwy::TargetName(target));
    }

    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void convolution() {
        for (const std::size_t frames : {16, 48, 64, 128}) {
            for (const std::size_t taps : {16, 32, 144}) {
                const Samples in = randomSamples(taps + frames);
                const Samples a = randomSamples(taps, 2), b = randomSamples(taps, 3);
                Samples alone(frames), withA(frames), withB(frames);
                kernels::convolveAdd(&in[taps], a, alone);
                kernels::convolveAddTwo(&in[taps], a, b, withA, withB);
                const Samples wantedA = convolved(in, a), wantedB = convolved(in, b);
                PINNA_VERIFY_BELOW(largestDifference(alone, std::span(wantedA).last(frames)), 1e-6);
                PINNA_VERIFY_BELOW(largestDifference(withA, std::span(wantedA).last(frames)), 1e-6);
                PINNA_VERIFY_BELOW(largestDifference(withB, std::span(wantedB).last(frames)), 1e-6);
            }
        }
    }

    void convolutionInSteps() {
        const Samples in = randomSamples(160), taps = randomSamples(32, 2),
                      residue = randomSamples(32, 3);
        Samples out(128, 1.0F);
        kernels::convolveAddInSteps(&in[32], taps.data(), residue.data(), out.data());
        const Samples steady = convolved(in, taps), fading = convolved(in, residue);
        for (int n = 0; n < 128; ++n) {
            const int step = n / 32;
            PINNA_COMPARE_NEAR(out[n], 1.0 + steady[32 + n] + (3.5 - step) / 4.0 * fading[32 + n],
                               2e-6);
        }
    }

    void polynomials() {
        using kernels::Polynomials;
        const Samples in = randomSamples(128), taps = randomSamples(48, 2);
        Samples coefficients(6 * 128UL), out(48 + kernels::kGranule);
        for (const auto& [reach, terms] :
             {std::pair{Polynomials::kShortReach, Polynomials::kShortTerms},
              {Polynomials::kLongReach, Polynomials::kLongTerms}}) {
            const Polynomials polynomials{reach, terms, taps.data(), coefficients.data(), 128};
            kernels::expand(&in[8], 96, polynomials);
            for (const double rate : {0.613, 1.0, 1.021, 1.707}) {
                kernels::sweep(polynomials, 2.33, rate, {1.0F, 3.0F}, std::span(out).first(48));
                for (int n = 0; n < 48; ++n) {
                    const double position = 2.33 + rate * n,
                                 x = position - std::floor(position) - 0.5;
                    const std::size_t at = 8 + static_cast<std::size_t>(position);
                    double sum = 0.0;
                    for (std::size_t i = 0; i < reach * terms; ++i) {
                        const std::size_t k = i / terms, power = i % terms;
                        sum += taps[i] * (in[at - k] * std::pow(x, power) +
                                          in[at + 1 + k] * std::pow(-x, power));
                    }
                    PINNA_COMPARE_NEAR(out[n], sum * (1.0 + (n + 1) / 24.0), 1e-5);
                }
            }
        }
    }

    void mixes() {
        const Samples a = randomSamples(48), b = randomSamples(48, 2), c = randomSamples(48, 3);
        const std::array rows{a.data(), b.data(), c.data()};
        const std::array weights{0.3F, -2.0F, 1.0F};
        Samples out(48), residue(48), ramped = a;
        kernels::blend({std::span(rows).first(2), weights.data()}, out);
        kernels::retarget({rows, weights.data()}, out, residue.data());
        kernels::addRamped(b.data(), {2.0F, 0.0F}, ramped);
        for (int n = 0; n < 48; ++n) {
            PINNA_COMPARE_NEAR(out[n], 0.3 * a[n] - 2.0 * b[n] + c[n], 1e-6);
            PINNA_COMPARE_NEAR(residue[n], -c[n], 1e-6);
            PINNA_COMPARE_NEAR(ramped[n], a[n] + b[n] * (47 - n) / 24.0, 1e-6);
        }
    }

    void aSplitSpectrumIsTheFourierSum() {
        const Samples signal = randomSamples(90);
        SplitFft fft(96);
        Samples spectrum(fft.spectrumFloats());
        fft.forward(signal, spectrum.data());
        for (std::size_t k = 0; k <= 48; ++k) {
            const std::complex<double> bin(spectrum[k], spectrum[spectrum.size() / 2 + k]);
            PINNA_VERIFY_BELOW(std::abs(bin - responseAt(signal, k / 96.0)), 1e-5);
        }
    }

    void spectraOfAChangingFilter() {
        const Samples in = randomSamples(64), old = randomSamples(64, 2),
                      next = randomSamples(64, 3);
        Samples filter = old, steady(64), fading(64), withOld(64), withNext(64);
        kernels::retargetAndMultiplySpectra({std::array{next.data()}, std::array{1.0F}.data()},
                                            filter, in.data(), steady.data(), fading.data());
        kernels::multiplyAddSpectra(in.data(), old.data(), withOld);
        kernels::multiplyAddSpectra(in.data(), next.data(), withNext);
        QCOMPARE(filter, next);
        for (int i = 0; i < 64; ++i) {
            PINNA_COMPARE_NEAR(steady[i], withNext[i], 1e-6);
            PINNA_COMPARE_NEAR(steady[i] + fading[i], withOld[i], 1e-6);
        }
    }

    void spectra() {
        const Samples a = randomSamples(64), b = randomSamples(64, 2);
        Samples out(64, 1.0F);
        kernels::multiplyAddSpectra(a.data(), b.data(), out);
        for (int i = 0; i < 32; ++i) {
            const auto product = std::complex(a[i], a[32 + i]) * std::complex(b[i], b[32 + i]);
            PINNA_COMPARE_NEAR(out[i], 1.0 + product.real(), 1e-6);
            PINNA_COMPARE_NEAR(out[32 + i], 1.0 + product.imag(), 1e-6);
        }
    }
};

PINNA_TEST(KernelsTest);

}  // namespace pinna::test

#include "kernels_test.moc"
