#include <algorithm>

#include "core/base/units.h"
#include "core/signal/convolver.h"
#include "core/signal/fractional_delay.h"
#include "core/signal/limiter.h"
#include "core/signal/minimum_phase.h"
#include "core/signal/spectrum.h"
#include "tests/support/acoustics.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class SignalTest : public QObject {
    Q_OBJECT

private slots:
    void fftAndDirectConvolversEqualTheSumWhileFiltersChange() {
        QVERIFY(forAll([] {
            const std::size_t block = 16U << anyInteger(0, 3);
            const std::size_t taps = std::size_t{16} * anyInteger(1, 20);
            const std::size_t change = block * anyInteger(1, 6);
            const Samples in = randomSamples(8 * block);
            const Samples before = randomSamples(taps, 2), after = randomSamples(taps, 3);
            Samples wanted = convolved(in, before);
            const Samples later = convolved(in, after);
            for (std::size_t n = change; n < in.size(); ++n) {
                wanted[n] =
                    std::lerp(wanted[n], later[n], std::min(1.0F, (n - change + 1.0F) / block));
            }

            return std::ranges::all_of(
                std::array{Convolver::Method::Direct, Convolver::Method::Fft}, [&](auto method) {
                    ConvolutionBus bus(block);
                    const auto convolver = Convolver::create(taps, block, method);
                    convolver->jumpTo(before, bus);
                    Samples out(in.size());
                    for (std::size_t at = 0; at < in.size(); at += block) {
                        std::copy_n(&in[at], block, convolver->nextInput().begin());
                        convolver->process(at == change ? after : Samples(), bus);
                        bus.finish(std::span(out).subspan(at, block));
                    }
                    return largestDifference(out, wanted) < 2e-6;
                });
        }));
    }

    void fractionalDelayIsFlatAndOnTime() {
        double worstDb = 0.0;
        for (int step = 0; step < 200; ++step) {
            const double delay = 7.0 + step / 97.0;
            const DelayTap tap(delay, 1.0);
            for (int frequency = 0; frequency <= 16'000; frequency += 500) {
                worstDb = std::max(worstDb, std::abs(gainDbAt(tap.taps, frequency, 48'000.0)));
            }
            const double phase = std::arg(responseAt(tap.taps, 0.02));
            PINNA_COMPARE_NEAR(tap.wholeSamples - phase / (2.0 * kPi * 0.02), delay, 0.01);
        }
        qInfo("largest error up to 16 kHz: %.2f dB", worstDb);
        PINNA_VERIFY_BELOW(worstDb, 0.5);
    }

    void minimumPhaseReflectsAZeroIntoTheUnitCircle() {
        MinimumPhase minimumPhase(256);
        Samples power;
        for (int i = 0; i <= 128; ++i)
            power.push_back(std::norm(responseAt(Samples{0, 0, 0.5F, 1}, i / 256.0)));
        const auto response = minimumPhase.fromPower(power);
        PINNA_VERIFY_BELOW(largestDifference(response.first(4), Samples{1, 0.5F, 0, 0}), 1e-5);
    }

    void limiterPassesQuietSoundUntouched() {
        const Samples in = randomSamples(1600);
        Samples left = in, right = in;
        Limiter(48'000.0).process(left, right);
        const std::size_t kept = in.size() - Limiter::kLookAheadFrames;
        QCOMPARE(largestDifference(std::span(left).last(kept), std::span(in).first(kept)), 0.0);
    }

    void limiterHoldsItsCeilingCleanlyAndKeepsTheBalance() {
        Samples left = sine(100.0, 1.0, 48'000.0, 30.0), right = sine(100.0, 1.0, 48'000.0, 3.0);
        left[5] = NAN;
        right[6] = INFINITY;
        Limiter(48'000.0).process(left, right);
        QVERIFY(std::ranges::all_of(left, [](float x) { return std::abs(x) < 0.98F; }));
        const Stereo settled = Stereo{left, right}.between(0.2, 1.0);
        PINNA_COMPARE_NEAR(levelDifferenceDb(settled), 20.0, 0.01);
        PINNA_VERIFY_BELOW(energyOutsideDb(settled.left, 100.0, 30.0, 48'000.0), -60.0);
    }
};

PINNA_TEST(SignalTest);

}  // namespace pinna::test

#include "signal_test.moc"
