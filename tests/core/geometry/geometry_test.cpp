#include <algorithm>

#include "core/geometry/direction.h"
#include "core/geometry/sphere_mesh.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class GeometryTest : public QObject {
    Q_OBJECT

private slots:
    void positiveAnglesAreLeftNoseDownAndRightEarDown() {
        QVERIFY((Rotation::fromDegrees(20, 0, 0) * kFront).y > 0.3);
        QVERIFY((Rotation::fromDegrees(0, 20, 0) * kFront).z < -0.3);
        QVERIFY((Rotation::fromDegrees(0, 0, 20) * -kLeft).z < -0.3);
    }

    void aSourceAheadOfATurnedHead() {
        const Vec3 heard = Rotation::fromDegrees(30, 20, 10).inverse() * kFront;
        PINNA_COMPARE_NEAR(degrees(azimuthOf(heard)), -28.45, 0.005);
        PINNA_COMPARE_NEAR(degrees(elevationOf(heard)), 22.24, 0.005);
    }

    void everyFormOfARotationLeadsBackToIt() {
        QVERIFY(forAll([] {
            const Rotation q = anyRotation();
            return angleBetween(q, Rotation::fromAngles(q.angles())) < 1e-7 &&
                   angleBetween(q, Rotation::fromVector(q.vector())) < 1e-9 &&
                   angleBetween(q, Rotation::fromAxes(q * kFront, q * kLeft, q * kUp)) < 1e-9;
        }));
        for (const double pitch : {-90.0, 90.0}) {
            const Rotation q = Rotation::fromDegrees(40, pitch, 25);
            PINNA_VERIFY_BELOW(angleBetween(q, Rotation::fromAngles(q.angles())), 1e-7);
        }
    }

    void betweenTurnsOneDirectionIntoTheOther() {
        QVERIFY(forAll([] {
            const Vec3 a = anyDirection();
            const Vec3 b = anyDirection();
            return angleBetween(Rotation::between(a, b) * a, b) < 1e-6 &&
                   angleBetween(Rotation::between(a, -a) * a, -a) < 1e-6;
        }));
    }

    void slerpTakesTheShortWay() {
        const Rotation half =
            slerp(Rotation::fromDegrees(179, 0, 0), Rotation::fromDegrees(-179, 0, 0), 0.5);
        PINNA_COMPARE_NEAR(std::abs(degrees(half.angles().yawRad)), 180.0, 1e-9);
        const Rotation q = Rotation::fromDegrees(30, 20, 10);
        PINNA_VERIFY_BELOW(angleBetween(slerp(q, {-q.w, -q.x, -q.y, -q.z}, 0.5), q), 1e-9);
    }

    void meshWeightsRebuildTheDirection() {
        std::vector<Vec3> grid{kUp, -kUp};
        for (int elevation = -75; elevation <= 75; elevation += 15) {
            for (int azimuth = 0; azimuth < 360; azimuth += 5)
                grid.push_back(directionDeg(azimuth, elevation));
        }
        const SphereMesh mesh(grid);
        int hint = -1;
        const auto isRebuilt = [&](const Vec3& wanted) {
            const auto [vertices, weights] = mesh.locate(wanted, hint);
            Vec3 sum;
            for (int i = 0; i < 3; ++i) sum += grid[vertices[i]] * weights[i];
            return angleBetween(sum, wanted) < 1e-9 && norm(sum) > std::cos(radians(9));
        };
        QVERIFY(forAll([&] { return isRebuilt(anyDirection()); }));
        QVERIFY(std::ranges::all_of(grid, isRebuilt));
    }
};

PINNA_TEST(GeometryTest);

}  // namespace pinna::test

#include "geometry_test.moc"
