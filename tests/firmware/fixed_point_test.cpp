#include <random>

#include "core/base/units.h"
#include "core/tracking/filters/fixed_filters.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class FixedPointTest : public QObject {
    Q_OBJECT

    /// Of every order of magnitude, and the two extremes.
    static int32_t anyWord(std::mt19937& random) {
        if (random() % 16 == 0) return random() % 2 == 0 ? INT32_MIN : INT32_MAX;
        const auto word = static_cast<int32_t>(random());
        return word >> random() % 32;
    }

    static int32_t nearest(long double exact) {
        return static_cast<int32_t>(
            std::clamp<long double>(std::round(exact), -FIXED_MAX, FIXED_MAX));
    }

    static vec_t inQ24(const Vec3& v) {
        return {nearest(v.x * Q24_ONE), nearest(v.y * Q24_ONE), nearest(v.z * Q24_ONE)};
    }

    /// Each axis at either end of its range or at zero, for a while, with steps of every length.
    static void shake(const std::function<void(const imu_sample_t&)>& update) {
        std::mt19937 random(1);
        const auto corner = [&](int32_t range) {
            const auto end = [&] { return (static_cast<int32_t>(random() % 3) - 1) * range; };
            return vec_t{end(), end(), end()};
        };
        const std::array steps{0, 1, Q24_MILLI(2), Q24_MILLI(10), IMU_GAP_S, IMU_LONGEST_TIME_S};
        for (int i = 0; i < 1000; ++i) {
            const imu_sample_t sample{steps[random() % steps.size()], corner(IMU_GYRO_RANGE_RAD_S),
                                      corner(IMU_ACCEL_RANGE_G), corner(IMU_MAG_RANGE_UT)};
            for (int repeats = 1 << random() % 7; repeats > 0; --repeats) update(sample);
        }
    }

    static double lengthError(const quat_t& q) {
        return std::abs(std::hypot(q.w, std::hypot(q.v.x, q.v.y, q.v.z)) / Q30_ONE - 1.0);
    }

private slots:
    void productsAndQuotientsRoundAndSaturate() {
        std::mt19937 random(1);
        for (int i = 0; i < 200'000; ++i) {
            const int32_t a = anyWord(random);
            const int32_t b = anyWord(random);
            const auto bits = static_cast<int16_t>(1 + random() % 31);
            const long double wide = a;
            QCOMPARE(fixed_mul(a, b, bits), nearest(std::ldexp(wide * b, -bits)));
            if (b != 0) QCOMPARE(fixed_div(a, b, bits), nearest(std::ldexp(wide, bits) / b));
        }
        QCOMPARE(fixed_div(-1, 0, 24), -FIXED_MAX);
        QCOMPARE(fixed_div(0, 0, 24), 0);
    }

    void rootsAndAnglesMatchDoublePrecision() {
        std::mt19937 random(1);
        for (int i = 0; i < 100'000; ++i) {
            const int32_t y = anyWord(random);
            const int32_t x = anyWord(random);
            const auto square = static_cast<uint32_t>(x);
            QCOMPARE(fixed_sqrt(square), static_cast<uint16_t>(std::sqrt(square)));
            PINNA_COMPARE_NEAR(degrees(q24_atan2(y, x)) / Q24_ONE, degrees(std::atan2(y, x)),
                               0.011);
        }
    }

    void turnsMatchDoublePrecision() {
        QVERIFY(forAll([] {
            const Vec3 turnRad = anyDirection() * anyNumber(0.0, 15.0);
            const Vec3 v = anyDirection() * 61.0;
            const quat_t turn = quat_from_turn(inQ24(turnRad));
            const Rotation exact = Rotation::fromVector(turnRad);
            return angleBetween(fromFixed(turn), exact) < 1e-6 &&
                   vec_distance(quat_rotate(turn, inQ24(v)), inQ24(exact * v)) < Q24_MILLI(1);
        }));
    }

    void theFirstSampleGivesTheOrientation() {
        QVERIFY(forAll([] {
            const Rotation pose = anyRotation();
            const imu_sample_t sample = toFixed(
                {0.0, {}, pose.inverse() * kUp * kGravityMS2, pose.inverse() * Vec3{20, 0, -44}},
                0.0);
            return degrees(angleBetween(fromFixed(imu_orientation_at_rest(&sample)), pose)) < 0.1;
        }));
    }

    // A sum that wraps breaks the unit length. -fsanitize=undefined reports the sum itself.
    void noInputWithinRangeBreaksAFilter() {
        for (const q24_t timeS : {0, 3 * Q24_ONE, IMU_LONGEST_TIME_S}) {
            steady_t steady;
            gradient_t gradient;
            steady_start(&steady, {Q30_ONE}, timeS, timeS);
            gradient_start(&gradient, {Q30_ONE}, timeS, 6);
            double worst = 0.0;
            shake([&](const imu_sample_t& sample) {
                steady_update(&steady, &sample);
                gradient_update(&gradient, &sample);
                worst = std::max({worst, lengthError(steady.world_from_sensor),
                                  lengthError(gradient.world_from_sensor)});
            });
            PINNA_VERIFY_BELOW(worst, 1e-4);
        }
    }

    void atFullRangeEachFilterMatchesItsTwin() {
        for (const auto& [fixedKind, twinKind] :
             {std::pair{FilterKind::SteadyFixed, FilterKind::Steady},
              std::pair{FilterKind::GradientFixed, FilterKind::Gradient}}) {
            const auto fixed = makeFilter({fixedKind});
            const auto twin = makeFilter({twinKind});
            const Vec3 rateRadS = Vec3{1, -1, 1} * radians(2000.0);
            for (int i = 0; i < 2500; ++i) {
                const double timeS = i / 500.0;
                const Rotation sensorFromWorld = Rotation::fromVector(rateRadS * -timeS);
                const ImuSample sample{timeS, rateRadS, sensorFromWorld * kUp * 16 * kGravityMS2,
                                       sensorFromWorld * Vec3{0.6, 0.0, -0.8} * 4912.0};
                PINNA_VERIFY_BELOW(
                    degrees(angleBetween(fixed->update(sample), twin->update(sample))), 0.5);
            }
        }
    }
};

PINNA_TEST(FixedPointTest);

}  // namespace pinna::test

#include "fixed_point_test.moc"
