#include "core/calibration/acted_out.h"
#include "core/geometry/direction.h"
#include "core/tracking/head_tracker.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/firmware/renderer_rig.h"
#include "tests/support/test.h"

namespace pinna::test {

class FixedHeadTest : public QObject {
    Q_OBJECT

    static constexpr double kStepS = 1.0 / SimulatedSensor::kRateHz;

    static Rotation lookingAbout(double timeS) {
        return Rotation::fromDegrees(70.0 + 50.0 * std::sin(2.0 * timeS),
                                     10.0 + 20.0 * std::sin(1.3 * timeS), 8.0 * std::cos(timeS));
    }

    static Calibration undoing(const SensorFlaws& flaws) {
        const Vec3& gain = flaws.accelGain;
        const auto& [a, b, c] = flaws.softIron.rows;
        const double scale = 1.0 / flaws.softIron.determinant();
        const Vec3 x = cross(b, c) * scale, y = cross(c, a) * scale, z = cross(a, b) * scale;
        const Matrix3 inverse{{Vec3{x.x, y.x, z.x}, Vec3{x.y, y.y, z.y}, Vec3{x.z, y.z, z.z}}};
        return {GyroCalibration{flaws.gyroBiasRadS},
                AccelCalibration{flaws.accelOffsetMS2, {1.0 / gain.x, 1.0 / gain.y, 1.0 / gain.z}},
                MagCalibration{flaws.hardIronUT, inverse}, Mounting{flaws.sensorFromHead}};
    }

    static head_t started(head_filter_t filter, const Calibration& calibration) {
        const head_calibration_t fixed = calibrationOf(calibration);
        head_t head;
        head_start(&head, filter, &fixed);
        return head;
    }

    static void feed(head_t& head, const ImuSample& sample) {
        const imu_sample_t fixed = toFixed(sample, kStepS);
        head_update(&head, &fixed);
    }

private slots:
    void itFollowsItsTwin() {
        for (const head_filter_t filter : {HEAD_STEADY, HEAD_GRADIENT}) {
            for (const bool hasField : {true, false}) {
                SimulatedSensor sensor(1, SensorFlaws::ofUnit(3));
                const Calibration calibration = undoing(sensor.flaws());
                const FilterKind kind =
                    filter == HEAD_STEADY ? FilterKind::Steady : FilterKind::Gradient;
                HeadTracker twin({{kind}, true, 0.02, calibration});
                head_t head = started(filter, calibration);
                double worstDeg = 0.0;
                for (int i = 0; i < 10'000; ++i) {
                    ImuSample sample = sensor.sense(lookingAbout(i * kStepS));
                    if (!hasField) sample.magUT = {};
                    feed(head, sample);
                    const Rotation wanted = twin.update(sample).worldFromHead;
                    worstDeg = std::max(
                        worstDeg, degrees(angleBetween(fromFixed(head_pose(&head, 20)), wanted)));
                }
                qInfo("filter %d, field %d: at most %.3f degrees apart", filter, hasField,
                      worstDeg);
                PINNA_VERIFY_BELOW(worstDeg, 0.25);
            }
        }
    }

    /// Aalborg's T.3. Single poses are read, so their noise counts.
    void aTurnOfOneDegreeIsResolved() {
        const SensorFlaws flaws = SensorFlaws::ofUnit(2);
        const Calibration calibration = actOutAll(flaws);
        for (const head_filter_t filter : {HEAD_STEADY, HEAD_GRADIENT}) {
            SimulatedSensor sensor(1, flaws);
            head_t head = started(filter, calibration);
            Rotation truth;
            const auto turn = [&](const Vec3& turnRad, int samples) {
                for (int i = 0; i < samples; ++i) {
                    truth = truth * Rotation::fromVector(turnRad / samples);
                    feed(head, sensor.sense(truth));
                }
                return fromFixed(head_pose(&head, 0));
            };
            Rotation before = turn({}, 5000);
            double worstDeg = 0.0;
            for (int step = 0; step < 30; ++step) {
                const Vec3 stepRad = std::array{kUp, kLeft, kFront}[step % 3] * radians(1.0);
                turn(stepRad, 50);
                const Rotation after = turn({}, 200);
                worstDeg = std::max(worstDeg,
                                    degrees(norm((before.inverse() * after).vector() - stepRad)));
                before = after;
            }
            qInfo("filter %d: a step of 1 degree errs by at most %.2f", filter, worstDeg);
            PINNA_VERIFY_BELOW(worstDeg, 0.25);
        }
    }

    /// Aalborg's T.6 allows 11°. The head turns at up to 100°/s for a minute.
    void thePoseStaysNearTheTruth() {
        const SensorFlaws flaws = SensorFlaws::ofUnit(4);
        const Calibration calibration = actOutAll(flaws);
        const Rotation centring = Rotation::fromAngles({-lookingAbout(0.0).angles().yawRad});
        for (const head_filter_t filter : {HEAD_STEADY, HEAD_GRADIENT}) {
            SimulatedSensor sensor(1, flaws);
            head_t head = started(filter, calibration);
            double worstDeg = 0.0;
            for (int i = 0; i < 30'000; ++i) {
                const Rotation truth = lookingAbout(i * kStepS);
                feed(head, sensor.sense(truth));
                const Rotation pose = fromFixed(head_pose(&head, 0));
                worstDeg = std::max(worstDeg, degrees(angleBetween(pose, centring * truth)));
            }
            qInfo("filter %d: at most %.2f degrees from the truth", filter, worstDeg);
            PINNA_VERIFY_BELOW(worstDeg, filter == HEAD_STEADY ? 1.0 : 5.0);
        }
    }

    void recentringTakesAwayYawAlone() {
        for (const int samples : {1, 100, 1000}) {
            SimulatedSensor sensor(1, SensorFlaws::ofUnit(5));
            head_t head = started(HEAD_STEADY, undoing(sensor.flaws()));
            head_recentre(&head);
            QCOMPARE(fromFixed(head_pose(&head, 50)), Rotation());
            for (int i = 0; i < samples; ++i) feed(head, sensor.sense(lookingAbout(i * kStepS)));
            const YawPitchRoll before = fromFixed(head_pose(&head, 0)).angles();
            head_recentre(&head);
            const Rotation wanted = Rotation::fromAngles({0.0, before.pitchRad, before.rollRad});
            PINNA_VERIFY_BELOW(degrees(angleBetween(fromFixed(head_pose(&head, 0)), wanted)), 0.02);
            feed(head, sensor.sense(lookingAbout(samples * kStepS)));
            PINNA_VERIFY_BELOW(degrees(angleBetween(fromFixed(head_pose(&head, 0)), wanted)), 0.5);
        }
    }
};

PINNA_TEST(FixedHeadTest);

}  // namespace pinna::test

#include "fixed_head_test.moc"
