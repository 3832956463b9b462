#include "core/scene/editing.h"

#include "core/geometry/direction.h"
#include "tests/support/test.h"

namespace pinna::test {

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void lockingAndUnlockingKeepPlaceAndFacingOfEveryKindOfMotion() {
        Scene scene;
        scene.listener = Orbit{2.0, 0.3};
        const SceneMoment now{scene, {1.7, 8.0}, Rotation::fromDegrees(70.0, -25.0, 15.0)};
        const Vec3 placeM{1.0, -2.0, 0.7};
        for (std::size_t kind = 0; kind < std::variant_size_v<Motion>; ++kind) {
            Source source{.motion = motionOfKind(kind, placeM, now.listenerM(), now.time),
                          .directivity = {directivityPresets()[2].byAngleRad, 2.0, 0.4}};
            const double gain = now.directGain(source);
            for (const bool locked : {true, false}) {
                setHeadLocked(source, locked, now);
                QVERIFY(source.headLocked == locked && source.motion.index() == kind);
                PINNA_VERIFY_BELOW(norm(now.positionM(source) - placeM), 0.002);
                PINNA_VERIFY_BELOW(angleBetween(now.facing(source), direction(2.0, 0.4)), 1e-4);
                PINNA_COMPARE_NEAR(now.directGain(source), gain, 1e-3);
            }
        }
    }

    void soundLeavesEachWallAtTheAngleThatItCameIn() {
        Scene scene;
        scene.listener = Still{{-1.0, 2.0, 0.3}};
        scene.room = Room{.centreM = Vec3{1.0, 0.5, 0.6}};
        const SceneMoment now{scene, {}, {}};
        const Vec3 sourceM{3.0, -1.0, 1.2};
        const std::vector<Vec3> bouncesM = now.bouncesM({.motion = Still{sourceM}});
        const std::array wallsM{6.0, -4.0, 4.5, -3.5, 2.6, -1.4};
        for (int wall = 0; wall < Room::kWalls; ++wall) {
            PINNA_COMPARE_NEAR(bouncesM.at(wall)[wall / 2], wallsM[wall], 1e-12);
            Vec3 reflected = bouncesM[wall] - sourceM;
            reflected[wall / 2] *= -1.0;
            PINNA_VERIFY_BELOW(angleBetween(reflected, now.listenerM() - bouncesM[wall]), 1e-9);
        }
        QVERIFY(now.bouncesM({.motion = Still{{7.0, 0.0, 0.0}}}).empty());
    }

    void aWallStopsShortOfTheOppositeOne() {
        Scene scene;
        scene.room.emplace();
        moveWall(scene, 3, {0.0, 50.0, 0.0});
        QCOMPARE(scene.room->sizeM, (Vec3{10.0, Room::kMinSideM, 4.0}));
        QCOMPARE(scene.roomCentreM().y + Room::kMinSideM / 2.0, 4.0);
    }

    void withoutADurationARouteStartsNowAndGrowsAtItsOwnSpeed() {
        const SceneTime time{100.0, 0.0};
        const Route route =
            extendedTo(routeThrough({{}, {4.0, 0.0, 0.0}}, time), {4.0, 3.0, 0.0}, time);
        QCOMPARE(route.waypoints.front().timeS, 100.0);
        QCOMPARE(route.waypoints.back().timeS, 114.0);
    }

    void aClosedRouteStaysClosedAndItsLastPointStandsStill() {
        Route route = routeThrough({{}, kFront, {}}, {});
        moveWaypoint(route, 0, kLeft);
        QCOMPARE(route.waypoints.back().positionM, kLeft);
        const Route open = std::get<Route>(withoutWaypoint(route, 0));
        QVERIFY(withoutWaypoint(open, 1) == Motion(Still{kFront}));
    }
};

PINNA_TEST(EditingTest);

}  // namespace pinna::test

#include "editing_test.moc"
