#include "core/ambisonics/harmonics.h"

#include "core/ambisonics/field_file.h"
#include "core/ambisonics/field_rotation.h"
#include "core/geometry/direction.h"
#include "tests/support/acoustics.h"
#include "tests/support/allocations.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class HarmonicsTest : public QObject {
    Q_OBJECT

    static Samples encoded(const Vec3& from, int order) {
        Samples gains(channelsOfOrder(order));
        encodeDirection(from, order, gains);
        return gains;
    }

    static Samples turned(const Samples& field, const FieldRotation& rotation) {
        Samples result(field.size());
        for (int channel = 0; channel < std::ssize(field); ++channel) {
            int from = degreeOf(channel) * degreeOf(channel);
            for (const float weight : rotation.weightsOf(channel)) {
                result[channel] += weight * field[from++];
            }
        }
        return result;
    }

    /// Furse and Malham's formulas, W to Q.
    static Samples fumaEncoded(double a, double e) {
        const double c = std::cos(e);
        const double s = std::sin(e);
        const double lm = std::sqrt(135.0 / 256.0) * c * (5.0 * s * s - 1.0);
        const double no = std::sqrt(27.0 / 4.0) * s * c * c;
        Samples gains;
        const auto addPair = [&](int m, double size) {
            gains.push_back(size * std::cos(m * a));
            gains.push_back(size * std::sin(m * a));
        };
        gains.push_back(std::sqrt(0.5));
        addPair(1, c);
        gains.push_back(s);
        gains.push_back(1.5 * s * s - 0.5);
        addPair(1, std::sin(2.0 * e));
        addPair(2, c * c);
        gains.push_back(0.5 * s * (5.0 * s * s - 3.0));
        addPair(1, lm);
        addPair(2, no);
        addPair(3, c * c * c);
        return gains;
    }

    static Samples fieldOfFuma(const Samples& file) {
        const auto channels = fieldChannelsOf(FieldFormat::FuMa, static_cast<int>(file.size()));
        Samples field(channelsOfOrder(orderOf(channels)));
        for (std::size_t i = 0; i < file.size(); ++i) {
            field[channels[i].channel] = channels[i].gain * file[i];
        }
        return field;
    }

private slots:
    void aSourceHasTheGainsOfAmbiX() {
        const Samples expected{1, 0.4698, 0.3420, 0.8138, 0.6623, 0.2783, -0.3245, 0.4821, 0.3824};
        PINNA_VERIFY_BELOW(largestDifference(encoded(directionDeg(30, 20), 2), expected), 1e-4);
    }

    void theyAreTheStandardLibrarysWithoutItsSignAndScale() {
        QVERIFY(forAll([] {
            const Vec3 from = anyDirection();
            Samples expected;
            for (int n = 0; n <= kMaxAmbisonicOrder; ++n) {
                for (int m = -n; m <= n; ++m) {
                    const double scale =
                        std::pow(-1, m) * std::sqrt((m ? 8 : 4) * kPi / (2 * n + 1));
                    const double angle = std::abs(m) * azimuthOf(from);
                    expected.push_back(
                        scale * std::sph_legendre(n, std::abs(m), kPi / 2 - elevationOf(from)) *
                        (m < 0 ? std::sin(angle) : std::cos(angle)));
                }
            }
            return largestDifference(encoded(from, kMaxAmbisonicOrder), expected) < 1e-6;
        }));
    }

    void theyAreOrthogonal() {
        constexpr int kCount = 4000;
        std::array<std::array<double, 64>, 64> means{};
        for (const Vec3& from : evenDirections(kCount)) {
            const Samples gains = encoded(from, 7);
            for (int i = 0; i < 64; ++i) {
                for (int k = 0; k <= i; ++k) means[i][k] += gains[i] * gains[k] / kCount;
            }
        }
        for (int i = 0; i < 64; ++i) {
            for (int k = 0; k <= i; ++k) {
                PINNA_COMPARE_NEAR(means[i][k], i == k ? 1.0 / (2 * degreeOf(i) + 1) : 0.0, 1e-4);
            }
        }
    }

    void rotatingAFieldEqualsEncodingAtTheRotatedDirection() {
        double worst = 0.0;
        for (int order = 0; order <= kMaxAmbisonicOrder; ++order) {
            FieldRotation field(order);
            QVERIFY(forAll([&] {
                const Vec3 from = anyDirection();
                const Rotation rotation = anyRotation();
                field.set(rotation);
                const double error = largestDifference(turned(encoded(from, order), field),
                                                       encoded(rotation * from, order));
                worst = std::max(worst, error);
                return error < 1e-5;
            }));
        }
        qInfo("largest error %.1e", worst);
    }

    void aNewRotationTurnsNothing() {
        const Samples field = randomSamples(64);
        PINNA_VERIFY_BELOW(largestDifference(turned(field, FieldRotation(7)), field), 1e-6);
    }

    void encodingAndRotatingAllocateNothing() {
        FieldRotation rotation(7);
        Samples gains(64);
        const auto count = countAllocations([&] {
            encodeDirection(kUp, 7, gains);
            rotation.set(Rotation::fromDegrees(10, 20, 30));
        });
        QCOMPARE(count.value_or(0), 0);
    }

    void fumaBecomesAmbiX() {
        PINNA_VERIFY_BELOW(largestDifference(fieldOfFuma({0.7071, 0.8138, 0.4698, 0.3420}),
                                             encoded(directionDeg(30, 20), 1)),
                           1e-4);
        QVERIFY(forAll([] {
            const Vec3 from = anyDirection();
            return largestDifference(fieldOfFuma(fumaEncoded(azimuthOf(from), elevationOf(from))),
                                     encoded(from, 3)) < 1e-6;
        }));
    }

    void fumaWithoutHeightKeepsItsOrder() {
        const Samples all = fumaEncoded(0.7, 0.0);
        const Samples field =
            fieldOfFuma({all[0], all[1], all[2], all[7], all[8], all[14], all[15]});
        QCOMPARE(field.size(), 16U);
        for (const int channel : {0, 1, 3, 4, 8, 9, 15}) {
            PINNA_COMPARE_NEAR(field[channel], encoded(direction(0.7, 0.0), 3)[channel], 1e-6);
        }
    }

    void otherNumbersOfChannelsAreRefused() {
        QCOMPARE(orderOf(fieldChannelsOf(FieldFormat::AmbiX, 64)), 7);
        PINNA_VERIFY_REFUSED(fieldChannelsOf(FieldFormat::AmbiX, 6), "has 6 channels");
        PINNA_VERIFY_REFUSED(fieldChannelsOf(FieldFormat::AmbiX, 81), "has 81 channels");
        PINNA_VERIFY_REFUSED(fieldChannelsOf(FieldFormat::FuMa, 25), "has 25 channels");
    }
};

PINNA_TEST(HarmonicsTest);

}  // namespace pinna::test

#include "harmonics_test.moc"
