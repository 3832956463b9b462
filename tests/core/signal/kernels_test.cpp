#include "core/signal/kernels.h"

#include <complex>

#include <hwy/targets.h>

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

    void glide() {
        const Samples in = randomSamples(100);
        const Samples a = randomSamples(kernels::kDelayTaps, 2),
                      b = randomSamples(kernels::kDelayTaps, 3);
        Samples out(48);
        kernels::glide(&in[20], a.data(), &in[31], b.data(), out);
        const Samples from = convolved(in, a), to = convolved(in, b);
        for (int n = 0; n < 48; ++n) {
            PINNA_COMPARE_NEAR(out[n], std::lerp(from[20 + n], to[31 + n], (n + 1) / 48.0F), 1e-6);
        }
    }

    void blend() {
        const Samples a = randomSamples(48), b = randomSamples(48, 2);
        Samples out(48);
        kernels::blend(std::array{a.data(), b.data()}, std::array{0.3F, -2.0F}.data(), out);
        for (int n = 0; n < 48; ++n) PINNA_COMPARE_NEAR(out[n], 0.3 * a[n] - 2.0 * b[n], 1e-6);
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
