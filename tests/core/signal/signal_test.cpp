#include <algorithm>

#include "core/base/units.h"
#include "core/signal/convolver.h"
#include "core/signal/limiter.h"
#include "core/signal/long_convolver.h"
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
                std::array{ConvolverPlan::Method::Direct, ConvolverPlan::Method::Fft},
                [&](auto method) {
                    ConvolutionBus bus(block);
                    ConvolverPlan plan(taps, block, method);
                    const auto convolver = plan.makeConvolver(before);
                    kernels::Buffer form;
                    plan.appendForm(after, form);
                    const std::array<const float*, 1> rows{form.data()};
                    const std::array weights{1.0F};
                    Samples out(in.size());
                    for (std::size_t at = 0; at < in.size(); at += block) {
                        std::copy_n(&in[at], block, convolver->nextInput().begin());
                        convolver->process(bus, at == change ? kernels::Mix{rows, weights.data()}
                                                             : kernels::Mix());
                        bus.finish(std::span(out).subspan(at, block));
                    }
                    return largestDifference(out, wanted) < 2e-6;
                });
        }));
    }

    void aLongFilterIsTheDirectSumWithoutLatency() {
        const Samples in = randomSamples(8192);
        for (const auto& [taps, block] :
             {std::pair{5, 16}, {2048, 128}, {2049, 64}, {6000, 16}, {7000, 128}}) {
            const Samples filter = randomSamples(taps, 2);
            LongConvolver convolver(filter, block);
            ConvolutionBus bus(block);
            Samples out(in.size());
            for (std::size_t at = 0; at < in.size(); at += block) {
                convolver.process(std::span(in).subspan(at, block), bus);
                bus.finish(std::span(out).subspan(at, block));
            }
            PINNA_VERIFY_BELOW(largestDifference(out, convolved(in, filter)), 2e-5);
        }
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
