#include "core/acquisition/audio_delay.h"
#include "core/base/statistics.h"
#include "core/signal/noise.h"
#include "tests/support/test.h"
#include "tests/support/turning_head.h"

namespace pinna::test {

class EstimatorsTest : public QObject {
    Q_OBJECT

    static AcquireSettings known(Estimator estimator = Estimator::Fit) {
        return {.estimator = estimator, .taps = kTakeTaps, .delaySamples = 0, .trackerDelayS = 0.0};
    }

    static Rotation lookAround(double t) {
        return Rotation::fromDegrees(40.0 * std::sin(1.7 * t), 15.0 * std::sin(0.63 * t), 0.0);
    }

    Acquisition run(const Take& take, const AcquireSettings& settings) {
        warnings_.clear();
        return acquire(take, settings, warnings_);
    }

    TrueEars ears_;
    Take plain_;
    Warnings warnings_;

private slots:
    void initTestCase() {
        ears_ = kemarRing();
        plain_ = recordTake(ears_, {});
    }

    void withSmoothMotionTheFitFarOutdoesAnlms() {
        const Acquisition fit = run(plain_, known());
        const double anlmsDb = meanErrorDb(run(plain_, known(Estimator::Anlms)).set, ears_);
        qInfo("fit %.1f dB, ANLMS %.1f dB", meanErrorDb(fit.set, ears_), anlmsDb);
        QCOMPARE(fit.set.measurements.size(), 19U);
        PINNA_COMPARE_NEAR(degrees(azimuthOf(fit.set.measurements.front().direction)), -45.0, 1e-9);
        PINNA_VERIFY_BELOW(meanErrorDb(fit.set, ears_), -35.0);
        PINNA_COMPARE_NEAR(anlmsDb, -19.0, 4.0);
    }

    void azimuthAndElevationAreFittedTogether() {
        const Take take =
            recordTake(ears_, {.seconds = 20.0, .head = lookAround, .trackerDelayS = 0.031});
        AcquireSettings settings = known();
        settings.trackerDelayS.reset();
        const Acquisition result = run(take, settings);
        qInfo("%zu directions, %.1f dB, %.2f ms", result.qualities.size(),
              meanErrorDb(result.set, ears_), 1e3 * result.trackerDelayS);
        QVERIFY(result.qualities.size() > 90);
        PINNA_COMPARE_NEAR(result.trackerDelayS, 0.031, 0.002);
        PINNA_VERIFY_BELOW(meanErrorDb(result.set, ears_), -25.0);
    }

    void theHeldOutErrorShowsWhereNoiseWas() {
        Take take = plain_;
        WhiteNoise noise(2);
        for (std::size_t n = 0; n < take.excitation.size(); ++n) {
            if (poseAt(take.head, n / kTakeRate).angles().yawRad > radians(20.0))
                take.ears[kLeftEar][n] += 0.02F * noise.next();
        }
        const Acquisition result = run(take, known());
        for (const auto& [i, noiseRms] :
             {std::pair(2, 0.02 * WhiteNoise::kRms), std::pair(14, 0.0)}) {
            const PerEar<Response> truth = ears_(result.set.measurements[i].direction);
            const double noisePower = square(noiseRms / 0.05) + 2e-3;
            const double heardPower =
                energyOf(truth[kLeftEar]) + energyOf(truth[kRightEar]) + noisePower;
            PINNA_COMPARE_NEAR(*result.qualities[i].heldOutDb, dbFromPower(noisePower / heardPower),
                               1.5);
        }
    }

    void unknownDelaysAreFound() {
        const long ownDelay = findAudioDelay(plain_.excitation, plain_.ears, kTakeRate);
        for (const auto& [samples, trackerS] :
             {std::pair(8820L, 0.05), std::pair(1237L, 0.013), std::pair(3L, 0.0)}) {
            const Take take =
                recordTake(ears_, {.delaySamples = samples, .trackerDelayS = trackerS});
            const Acquisition result = run(take, {});
            qInfo("%ld samples and %.2f ms off", result.delaySamples - ownDelay - samples,
                  1e3 * (result.trackerDelayS - trackerS));
            PINNA_COMPARE_NEAR(result.delaySamples - ownDelay, samples, 1.0);
            PINNA_COMPARE_NEAR(result.trackerDelayS, trackerS, 0.002);
            PINNA_VERIFY_BELOW(meanErrorDb(result.set, ears_, result.delaySamples - samples),
                               -35.0);
            QVERIFY(warnings_.empty());
        }
    }

    void aPeriodicSweepAndPinkNoiseServeToo() {
        constexpr int kPeriod = 1024;
        std::vector<float> sweep;
        std::vector<float> pink;
        PinkNoise noise(1);
        for (int n = 0; n < 10 * kTakeRate; ++n) {
            sweep.push_back(0.07 * std::sin(kPi * square(n % kPeriod) / (2.0 * kPeriod)));
            pink.push_back(0.3F * noise.next());
        }
        for (const std::vector<float>& excitation : {sweep, pink}) {
            const Acquisition result = run(
                recordTake(ears_,
                           {.delaySamples = 5000, .trackerDelayS = 0.02, .excitation = excitation}),
                {});
            qInfo("%ld, %.2f ms, %.1f dB", result.delaySamples, 1e3 * result.trackerDelayS,
                  meanErrorDb(result.set, ears_, result.delaySamples - 5000));
            PINNA_COMPARE_NEAR(result.delaySamples, 5000, 15.0);
            PINNA_COMPARE_NEAR(result.trackerDelayS, 0.02, 0.002);
            PINNA_VERIFY_BELOW(meanErrorDb(result.set, ears_, result.delaySamples - 5000), -30.0);
        }
    }

    void aLostTrackerSpoilsNothing() {
        Take take = plain_;
        std::erase_if(take.head, [](const TimedPose& timed) {
            return timed.timeS > 3.0 && timed.timeS < 5.0;
        });
        PINNA_VERIFY_BELOW(meanErrorDb(run(take, known()).set, ears_), -35.0);
    }

    void aTurnOneWayHidesTheTrackersDelay() {
        run(recordTake(
                ears_,
                {.seconds = 4.0,
                 .head = [](double t) { return Rotation::fromDegrees(20.0 * t - 40.0, 0, 0); }}),
            {});
        QVERIFY(mentions(warnings_, "there and back"));
    }

    void faultsAreNamed() {
        const auto spoilt = [&](const std::function<void(Take&)>& spoil) {
            Take take = plain_;
            spoil(take);
            return run(take, {.estimator = Estimator::Anlms, .trackerDelayS = 0.0});
        };
        PINNA_VERIFY_REFUSED(
            spoilt([](Take& take) { std::ranges::fill(take.ears[kRightEar], 0.0F); }),
            "right microphone is silent");
        PINNA_VERIFY_REFUSED(spoilt([](Take& take) {
                                 for (float& sample : take.ears[kLeftEar])
                                     sample = std::clamp(20.0F * sample, -1.0F, 1.0F);
                             }),
                             "left microphone is clipped");
        PINNA_VERIFY_REFUSED(
            spoilt([](Take& take) { std::swap(take.ears[kLeftEar], take.ears[kRightEar]); }),
            "swapped");
        PINNA_VERIFY_REFUSED(spoilt([](Take& take) {
                                 for (TimedPose& timed : take.head)
                                     timed.pose = Rotation::fromDegrees(10, 0, 0);
                             }),
                             "never moved");
        PINNA_VERIFY_REFUSED(spoilt([](Take& take) { std::ranges::reverse(take.excitation); }),
                             "only noise");
    }
};

PINNA_TEST(EstimatorsTest);

}  // namespace pinna::test

#include "estimators_test.moc"
