#include "core/acquisition/audio_delay.h"
#include "core/acquisition/excitation.h"
#include "core/acquisition/simulated_subject.h"
#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/signal/spectrum.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class SubjectTest : public QObject {
    Q_OBJECT

    static Samples played(double seconds, Excitation kind = Excitation::Noise) {
        return makeExcitation(kind, 44'100.0, seconds, -26.0);
    }

private slots:
    void excitationsHaveTheirLevelAndFade() {
        for (const Excitation kind : {Excitation::Noise, Excitation::PerfectSweep}) {
            const Samples signal = played(2.0, kind);
            QCOMPARE(signal.size(), 88'200U);
            PINNA_COMPARE_NEAR(levelDb(signal), -26.0, 0.1);
            PINNA_VERIFY_BELOW(dbFromGain(peakOf(signal)), -26.0 + 5.0);
            PINNA_VERIFY_BELOW(peakOf(std::span(signal).first(10)), 1e-3);
            PINNA_VERIFY_BELOW(peakOf(std::span(signal).last(10)), 1e-3);
        }
    }

    void everyShiftOfTheSweepIsOrthogonalToIt() {
        const Samples signal = played(1.0, Excitation::PerfectSweep);
        const float* const start = &signal[20'000];
        const auto productAt = [&](std::size_t lag) {
            return std::inner_product(start, start + kSweepPeriod, start + lag, 0.0);
        };
        for (std::size_t lag = 1; lag < kSweepPeriod; ++lag)
            PINNA_COMPARE_NEAR(productAt(lag) / productAt(0), 0.0, 1e-5);
    }

    void theEarsHaveTheSetsCuesAndNeverJump() {
        const SubjectEars ears(kemarSet());
        const Deviation deviation = deviationFrom(kemarSet(), [&](const Vec3& direction) {
            const PerEar<Samples> pair = ears.at(direction);
            return Stereo{pair[kLeftEar], pair[kRightEar], 44'100.0};
        });
        PINNA_VERIFY_BELOW(deviation.spectrumDb, 1.0);
        PINNA_VERIFY_BELOW(deviation.itdUs, 10.0);
        for (int i = -700; i < 700; ++i) {
            PINNA_VERIFY_BELOW(responseErrorDb(ears.at(directionDeg(0.1 * i, 7.0))[kLeftEar],
                                               ears.at(directionDeg(0.1 * i + 0.1, 7.0))[kLeftEar]),
                               -25.0);
        }
    }

    void aHeadTurnedLeftHearsTheRightEarFirst() {
        const HrtfSet set = impulseSet(evenDirections(400));
        const Take take = simulateTake(set, played(2.0), {.pitchDeg = 0.0, .trackerDelayS = 0.05});
        const Stereo heard{take.ears[kLeftEar], take.ears[kRightEar], take.sampleRate};
        for (const double timeS : {0.2, 0.5, 1.0}) {
            const double yawRad = poseAt(take.head, timeS + 0.05).angles().yawRad;
            QVERIFY(yawRad > 0.2);
            PINNA_COMPARE_NEAR(itdUs(heard.between(timeS - 0.02, timeS + 0.02)),
                               -625.0 * std::sin(yawRad), 15.0);
        }
        // Until the sound arrives there is only noise.
        PINNA_COMPARE_NEAR(levelDb(heard.between(0.0, 1500 / take.sampleRate).left), -66.0, 0.7);
    }

    void theFitRecoversItFromNoiseOrSweep() {
        const SubjectSettings subject{.yawDeg = 47.0, .pitchDeg = 0.0, .delaySamples = 5000};
        for (const Excitation kind : {Excitation::Noise, Excitation::PerfectSweep}) {
            Warnings warnings;
            Acquisition raw =
                acquire(simulateTake(kemarSet(), played(8.0, kind), subject), {}, warnings);
            const double errorDb = mean(trueErrorsDb(raw, kemarSet(), subject));
            qInfo("%ld samples, %.2f ms, %.1f dB", raw.delaySamples, 1e3 * raw.trackerDelayS,
                  errorDb);
            PINNA_COMPARE_NEAR(raw.delaySamples, 5000, 20.0);
            PINNA_COMPARE_NEAR(raw.trackerDelayS, subject.trackerDelayS, 0.002);
            PINNA_VERIFY_BELOW(errorDb, -30.0);
            for (float& tap : raw.set.samples) tap *= 0.5F;
            PINNA_COMPARE_NEAR(mean(trueErrorsDb(raw, kemarSet(), subject)), -6.02, 0.2);
        }
    }

    void theSweepsStartTellsItsPeriodsApart() {
        for (const long delay : {0L, 1500L, 8820L}) {
            const Take take = simulateTake(kemarSet(), played(9.0, Excitation::PerfectSweep),
                                           {.snrDb = 10.0, .delaySamples = delay});
            PINNA_COMPARE_NEAR(findAudioDelay(take.excitation, take.ears, take.sampleRate), delay,
                               20.0);
        }
    }

    void oneDirectionIsSetEnough() {
        const Take take = simulateTake(impulseSet({kFront}), played(0.5), {});
        PINNA_COMPARE_NEAR(levelDb(take.ears[kLeftEar]), -26.0 + HrtfFilters::kLevelDb, 1.0);
    }
};

PINNA_TEST(SubjectTest);

}  // namespace pinna::test

#include "subject_test.moc"
