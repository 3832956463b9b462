#include "core/acquisition/acquire.h"
#include "core/acquisition/live_estimate.h"
#include "core/acquisition/look_guide.h"
#include "core/acquisition/setup_check.h"
#include "core/acquisition/take_estimate.h"
#include "tests/support/test.h"
#include "tests/support/turning_head.h"

namespace pinna::test {

class TakeMakingTest : public QObject {
    Q_OBJECT

    using Verdict = SetupFinding::Verdict;

    static std::string faultOf(const Take& trial) {
        const SetupFinding last = checkSetup(trial).back();
        return last.verdict == Verdict::Bad ? last.text : "no fault";
    }

private slots:
    void aHeadThatObeysTheGuideCoversAll() {
        for (const double yawDeg : {70.0, 180.0}) {
            LookGuide guide(radians(yawDeg), radians(30.0));
            PoseTrack head;
            YawPitchRoll angles;
            const double stepRad = radians(40.0) / 100.0;
            do {
                const YawPitchRoll way = guide.wayToTarget();
                angles.yawRad += std::clamp(way.yawRad, -stepRad, stepRad);
                angles.pitchRad += std::clamp(way.pitchRad, -stepRad, stepRad);
                head.push_back(
                    {head.size() / 100.0,
                     Rotation::fromDegrees(degrees(angles.yawRad), degrees(angles.pitchRad), 0.0)});
                guide.follow(head);
                PINNA_VERIFY_BELOW(std::abs(degrees(angles.pitchRad)), 30.1);
            } while (guide.target() && head.size() < 100 * yawDeg);
            QCOMPARE(guide.coveredShare(), 1.0);
        }
    }

    void aTrialNamesEachFault() {
        const Take good =
            recordTake(kemarRing(), {.seconds = kTrialS,
                                     .snrDb = 50.0,
                                     .delaySamples = 4000,
                                     .excitation = trialExcitation(kTakeRate, -26.0)});
        QCOMPARE(std::ranges::count(checkSetup(good), Verdict::Good, &SetupFinding::verdict), 3);

        const auto faultAfter = [&](const std::function<void(Take&)>& spoil) {
            Take trial = good;
            spoil(trial);
            return faultOf(trial);
        };
        QVERIFY(
            mentions(faultAfter([](Take& it) { std::swap(it.ears[0], it.ears[1]); }), "swapped"));
        QVERIFY(mentions(faultAfter([](Take& it) { it.ears[1] = it.ears[0]; }), "stay alike"));
        QVERIFY(mentions(faultAfter([](Take& it) { std::ranges::fill(it.ears[1], 0.0F); }),
                         "right microphone is silent"));
        QVERIFY(mentions(faultAfter([](Take& it) {
                             for (float& sample : it.ears[0])
                                 sample = std::clamp(30.0F * sample, -1.0F, 1.0F);
                         }),
                         "left microphone clips"));
        QVERIFY(mentions(faultAfter([](Take& it) {
                             for (std::size_t n = 40'000; n < it.excitation.size(); ++n)
                                 it.ears[0][n] = it.ears[0][n - 40'000];
                         }),
                         "not heard above the noise"));
        QVERIFY(mentions(faultAfter([](Take& it) { it.head.resize(1); }), "hardly turned"));
        QVERIFY(mentions(faultAfter([](Take& it) { it.head.clear(); }), "no poses"));
    }

    void theLiveEstimateIsThatOfThePresentDirection() {
        const TrueEars ears = kemarRing();
        const auto turningLeft = [](double t) {
            return Rotation::fromDegrees(std::min(40.0, 20.0 * t), 0.0, 0.0);
        };
        LiveEstimate estimate(kTakeRate);
        estimate.follow(recordTake(
            ears, {.seconds = 3.0, .head = turningLeft, .snrDb = 50.0, .delaySamples = 3000}));
        QVERIFY(estimate.presentPair());
        const PerEar<Response> truth = ears(directionDeg(-40.0, 0.0));
        for (const Ear ear : kEars) {
            for (const double hz : {1000.0, 3000.0, 6000.0}) {
                PINNA_COMPARE_NEAR(
                    dbFromGain(
                        std::abs(responseAt((*estimate.presentPair())[ear], hz / kTakeRate))),
                    dbFromGain(std::abs(responseAt(truth[ear], hz / kTakeRate))), 0.5);
            }
        }
    }

    void aTakeNeverReplacesAnotherAndKeepsItsSitter() {
        const Scratch scratch;
        const TakeWriter real(scratch / "takes", kTakeRate, std::nullopt);
        const TakeWriter simulated(scratch / "takes", kTakeRate,
                                   SimulatedSitter{"/sets/a.sofa", {.delaySamples = 77}});
        QVERIFY(!simulatedSitterOf(real.folder()));
        QCOMPARE(simulatedSitterOf(simulated.folder()).value().settings.delaySamples, 77);
        PINNA_VERIFY_REFUSED(TakeWriter(scratch.write("file", "x"), kTakeRate, std::nullopt),
                             "cannot hold a take");
    }
};

PINNA_TEST(TakeMakingTest);

}  // namespace pinna::test

#include "take_making_test.moc"
