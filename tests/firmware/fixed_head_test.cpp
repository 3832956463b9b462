#include <numeric>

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

    /// Four circling sources, a turning head, prediction and ten sections.
    static double cyclesAFrame(head_filter_t filter) {
        constexpr int kBlocks = 12'000;
        SimulatedSensor sensor(1, SensorFlaws::ofUnit(3));
        head_t head = started(filter, undoing(sensor.flaws()));
        RendererRig rig(&packedKemar());
        rig.equalise(tenBandEq());
        const Samples noise = codecNoise(RENDERER_BLOCK, 0.1F);

        std::array<double, COST_ACCOUNTS> spent{};
        const CostListener listener([&](cost_account_t account, std::uint32_t cycles) {
            spent[account] += cycles / (1.0 * kBlocks * RENDERER_BLOCK);
        });
        quat_t pose{};
        for (int block = 0; block < kBlocks; ++block) {
            const double timeS = block / 3000.0;
            if (block % 6 == 0) {
                feed(head, sensor.sense(lookingAbout(timeS)));
                pose = head_pose(&head, 10);
            }
            for (std::int16_t i = 0; i < RENDERER_SOURCES; ++i) {
                const placement_t placement =
                    placementOf(direction(timeS + 1.5 * i, 0.3 * i - 0.4), -6.0);
                renderer_aim(rig.renderer.get(), i, &placement, pose);
            }
            rig.play(noise);
        }
        const double total = std::reduce(spent.begin(), spent.end());
        qInfo(
            "filters %.0f, mixing %.0f, equaliser %.0f, aiming %.0f, tracker %.0f: %.0f; %ld "
            "records a second",
            spent[COST_FILTERS], spent[COST_MIXING], spent[COST_EQUALISER], spent[COST_AIMING],
            spent[COST_ARITHMETIC], total, rig.reads * 3000 / kBlocks);
        return total;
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

    void withTheRendererItFitsTheBudget() {
        constexpr double kFrame = 2083.0;
        constexpr double kForPeripherals = 250.0;
        PINNA_VERIFY_BELOW(cyclesAFrame(HEAD_STEADY) + kForPeripherals, 0.8 * kFrame);
        PINNA_VERIFY_BELOW(cyclesAFrame(HEAD_GRADIENT) + kForPeripherals, kFrame);
    }
};

PINNA_TEST(FixedHeadTest);

}  // namespace pinna::test

#include "fixed_head_test.moc"
