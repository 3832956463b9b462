#include "core/tracking/head_tracker.h"

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/tracking/filters/alignment_cost.h"
#include "core/tracking/simulated_head.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class HeadTrackerTest : public QObject {
    Q_OBJECT

    static ImuSample atRest(const Rotation& pose, double timeS = 0.0) {
        return {timeS,
                {},
                pose.inverse() * kUp * kGravityMS2,
                pose.inverse() * SimulatedSensor::kFieldUT};
    }

private slots:
    void theFirstSampleGivesTheOrientation() {
        QVERIFY(forAll([] {
            const Rotation pose = anyRotation();
            return angleBetween(HeadTracker({}).update(atRest(pose)).northFromHead, pose) < 1e-6;
        }));
    }

    void theGradientIsThatOfTheCost() {
        QVERIFY(forAll([] {
            AlignmentCost cost;
            cost.add(kUp, anyDirection());
            cost.add({0.6, 0.0, -0.8}, anyDirection());
            const Vec4 q = Vec4::of(anyRotation()) * 1.1;
            const Vec4 step = Vec4::of(anyRotation()) * 1e-5;
            return std::abs(cost.value(q + step) - cost.value(q - step) -
                            2.0 * dot(cost.gradient(q), step)) < 1e-11;
        }));
    }

    void aWrongStartIsForgotten() {
        const Rotation pose = Rotation::fromDegrees(50, -20, 35);
        HeadTracker tracker({});
        TrackerReading reading = tracker.update(atRest({}));
        for (int i = 1; i <= 12'000; ++i) reading = tracker.update(atRest(pose, i / 100.0));
        PINNA_VERIFY_BELOW(degrees(angleBetween(reading.northFromHead, pose)), 0.1);
    }

    void aSimulatedHeadIsFollowed() {
        SimulatedHead head({{0.0, {}},
                            {1.0, Rotation::fromDegrees(120, 30, 0)},
                            {2.0, Rotation::fromDegrees(-60, -100, 20)},
                            {3.0, {}}});
        SimulatedSensor sensor;
        HeadTracker tracker({});
        std::vector<double> errorsDeg;
        for (int i = 0; i < 10'000; ++i) {
            const Rotation truth = head.advance(1.0 / SimulatedSensor::kRateHz);
            errorsDeg.push_back(
                degrees(angleBetween(tracker.update(sensor.sense(truth)).northFromHead, truth)));
        }
        PINNA_VERIFY_BELOW(rms(errorsDeg), 1.5);
    }

    void theSimulatedSensorHasTheDataSheetsNoiseAndSteps() {
        SimulatedSensor sensor;
        std::vector<double> gyroDegS, accelMg;
        for (int i = 0; i < 5000; ++i) {
            const ImuSample sample = sensor.sense({});
            gyroDegS.push_back(degrees(sample.gyroRadS.x));
            accelMg.push_back(1e3 * sample.accelMS2.y / kGravityMS2);
            PINNA_COMPARE_NEAR(std::remainder(gyroDegS.back() * 16.384, 1.0), 0.0, 1e-9);
        }
        PINNA_COMPARE_NEAR(rms(gyroDegS), 0.1, 0.006);
        PINNA_COMPARE_NEAR(rms(accelMg), 8.0, 0.3);
    }

    void recentringChangesOnlyTheHeading() {
        const auto afterRecentring = [](const Rotation& centre, const Rotation& next) {
            HeadTracker tracker({});
            tracker.update(atRest(centre));
            tracker.recentre();
            ImuSample turned = atRest(next, 0.01);
            turned.gyroRadS = (centre.inverse() * next).vector() / 0.01;
            return tracker.update(turned).worldFromHead;
        };
        const auto angles = Rotation::fromDegrees;
        PINNA_VERIFY_BELOW(
            angleBetween(afterRecentring(angles(170, 0, 0), angles(-170, 0, 0)), angles(20, 0, 0)),
            1e-3);
        PINNA_VERIFY_BELOW(
            angleBetween(afterRecentring(angles(90, 0, 0), angles(90, 20, 0)), angles(0, 20, 0)),
            1e-3);
        PINNA_VERIFY_BELOW(angleBetween(afterRecentring(angles(90, 20, 10), angles(90, 20, 10)),
                                        angles(0, 20, 10)),
                           1e-3);
    }

    void theGradientFilterFollowsARealRecording() {
        PINNA_NEED_REFERENCE_DATA();
        Warnings warnings;
        const SensorLog log =
            readSensorLog(referenceData() / "imu/broad02_slow_rotation.csv", warnings);
        const PoseTrack poses = trackLog(log, {{FilterKind::Gradient}});
        std::vector<double> errorsDeg;
        for (std::size_t i = 0; i < log.size(); ++i) {
            if (log[i].moving && log[i].reference)
                errorsDeg.push_back(degrees(angleBetween(poses[i].pose, *log[i].reference)));
        }
        qInfo("%.2f degrees", rms(errorsDeg));
        PINNA_VERIFY_BELOW(rms(errorsDeg), 2.5);
    }
};

PINNA_TEST(HeadTrackerTest);

}  // namespace pinna::test

#include "head_tracker_test.moc"
