#include "core/measure/comparison.h"

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/measure/journals.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class ComparisonTest : public QObject {
    Q_OBJECT

    static Rotation glancing(double t) {
        return Rotation::fromDegrees(60.0 * std::sin(1.3 * t + 0.05 * t * t),
                                     25.0 * std::sin(2.1 * t), 15.0 * std::cos(3.7 * t));
    }

    static PoseTrack sampled(const std::function<Rotation(double)>& poseAtS, double rateHz,
                             double startS = 0.0) {
        PoseTrack track;
        for (int i = 0; i < 15.0 * rateHz; ++i)
            track.push_back({startS + i / rateHz, poseAtS(startS + i / rateHz)});
        return track;
    }

private slots:
    void errorIsSplitIntoHeadingAndInclination() {
        const Rotation off = Rotation::fromDegrees(3, 0, 0) * Rotation::fromDegrees(0, 4, 0);
        const Comparison errors =
            compare(sampled([&](double t) { return off * glancing(t); }, 100.0),
                    sampled(glancing, 50.0), {});
        PINNA_COMPARE_NEAR(degrees(rms(errors.headingRad)), 3.0, 1e-6);
        PINNA_COMPARE_NEAR(degrees(rms(errors.inclinationRad)), 4.0, 1e-6);
        PINNA_COMPARE_NEAR(degrees(rms(errors.totalRad)), 5.0, 1e-3);
        PINNA_COMPARE_NEAR(1e3 * errors.delayS.value(), 0.0, 0.05);
    }

    void delayAndFramesAreFoundAndTakenOut() {
        const PoseTrack reference = sampled(glancing, 60.0);
        QVERIFY(forAll([&] {
            const Rotation world = anyRotation();
            const Rotation body = anyRotation();
            const double delayS = anyNumber(-0.3, 0.3) + 1000.0 * anyInteger(0, 1);
            const auto late = [&](double t) { return world * glancing(t - delayS) * body; };
            const Comparison errors =
                compare(sampled(late, 200.0, std::round(delayS) + 1.0), reference, {true, true});
            return std::abs(errors.delayS.value() - delayS) < 5e-4 &&
                   degrees(rms(errors.totalRad)) < 0.05;
        }));
    }

    void repeatingMotionGivesTheShortestDelay() {
        const auto shaking = [](double t) {
            return Rotation::fromDegrees(40.0 * std::sin(2.0 * kPi * 1.7 * t), 0, 0);
        };
        const auto errors = compare(sampled([&](double t) { return shaking(t - 0.025); }, 200.0),
                                    sampled(shaking, 200.0), {false, true});
        PINNA_COMPARE_NEAR(1e3 * errors.delayS.value(), 25.0, 0.2);
    }

    void stillnessHasNoDelayAndStrangersNoError() {
        const auto still = [](double) { return Rotation(); };
        QVERIFY(!compare(sampled(still, 50.0), sampled(still, 50.0), {true, true}).delayS);
        PINNA_VERIFY_REFUSED(compare(sampled(glancing, 50.0, 100.0), sampled(glancing, 50.0), {}),
                             "share no time");
    }

    void predictionRunsAheadByItsSetting() {
        SimulatedSensor sensor;
        SensorLog log;
        for (const TimedPose& truth : sampled(glancing, SimulatedSensor::kRateHz))
            log.push_back(sensor.sense(truth.pose));
        const auto errors = compare(trackLog(log, {.predictionS = 0.02}), referenceOf(log), {});
        PINNA_COMPARE_NEAR(1e3 * errors.delayS.value(), -20.0, 1.0);
    }

    void steadyPassesTheJournalsWithRoomToSpare() {
        const std::vector<JournalEntry> entries = runJournals({});
        QCOMPARE(entries.size(), 13U);
        for (const JournalEntry& entry : entries) {
            qInfo("%s: %.3f", entry.quantity.c_str(), entry.value);
            const double limit = entry.journal == "D"              ? 0.5
                                 : mentions(entry.quantity, "RMS") ? 0.1
                                                                   : 1.0;
            PINNA_VERIFY_BELOW(entry.value, limit);
        }
    }

    void aDriftingFilterFailsThem() {
        SimulatedSensor sensor(1, {.gyroBiasRadS = kUp * radians(0.5)});
        SensorLog log;
        while (log.size() < 30'000) log.push_back(sensor.sense({}));
        const JournalEntry drift = restJournals(log, {{FilterKind::Gyro}}).front();
        PINNA_COMPARE_NEAR(drift.value, 0.5 * 50.0, 0.2);
        QVERIFY(!drift.passed());
    }
};

PINNA_TEST(ComparisonTest);

}  // namespace pinna::test

#include "comparison_test.moc"
