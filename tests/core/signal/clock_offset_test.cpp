#include "core/signal/clock_offset.h"

#include <random>

#include "tests/support/allocations.h"
#include "tests/support/test.h"

namespace pinna::test {

class ClockOffsetTest : public QObject {
    Q_OBJECT

private slots:
    /// As a window polls, a sensor samples, and a sound card asks for buffers.
    void timesLandOnTheOtherClockDespiteDriftAndJitter() {
        for (const double rateHz : {30.0, 375.0, 500.0}) {
            for (const double drift : {-0.005, 0.0, 0.005}) {
                std::mt19937 random(1);
                std::exponential_distribution<double> lateS(1.0 / 0.015);
                ClockOffset clock;
                double worstS = 0.0;
                for (int n = 0; n < 120.0 * rateHz; ++n) {
                    const double trueS = n / rateHz;
                    const double stampS = 500.0 + trueS * (1.0 + drift);
                    clock.noteArrival(stampS, trueS + lateS(random));
                    if (trueS > 10.0)
                        worstS = std::max(worstS, std::abs(stampS + clock.at(stampS) - trueS));
                }
                PINNA_VERIFY_BELOW(worstS, 0.002);
            }
        }
    }

    /// As when a board comes back, and its time has stood still meanwhile.
    void aStepIsForgottenWithinTenSeconds() {
        ClockOffset clock;
        QVERIFY(std::isinf(clock.at(0.0)));
        const auto run = [&] {
            for (int n = 0; n < 3020; ++n)
                clock.noteArrival(n / 100.0, n / 100.0 + (n < 2000 ? 3.0 : 45.0));
        };
        QCOMPARE(countAllocations(run).value_or(0), 0);
        PINNA_COMPARE_NEAR(clock.at(30.2), 45.0, 1e-9);
    }
};

PINNA_TEST(ClockOffsetTest);

}  // namespace pinna::test

#include "clock_offset_test.moc"
