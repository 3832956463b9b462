#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/open.h"
#include "core/signal/spectrum.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class HrtfFiltersTest : public QObject {
    Q_OBJECT

    static std::vector<Vec3> ring(int stepDeg) {
        std::vector<Vec3> directions;
        for (int azimuth = 0; azimuth < 360; azimuth += stepDeg)
            directions.push_back(directionDeg(azimuth, 0));
        return directions;
    }

private slots:
    void qualitySetsTheLength() {
        QCOMPARE(filtersOf(kemarSet(), Quality::Low)->taps(), 32U);
        QCOMPARE(kemar()->taps(), 128U);
        QCOMPARE(filtersOf(kemarSet(), Quality::High)->at(kFront).taps[0].size(),
                 558U);  // 512 at 44.1 kHz
    }

    void delaysStoredApartAreAppliedAtAnyRate() {
        for (const double rate : {44'100.0, 96'000.0}) {
            const HrtfFilters filters(impulseSet(ring(10)), {rate, 64});
            PINNA_COMPARE_NEAR(itdUs(withDelay(filters.at(directionDeg(35, 0)), rate)),
                               625.0 * std::sin(radians(35)), 3.0);
        }
    }

    void aSingleRingIsContinuedOverTheSphere() {
        const auto filters = filtersOf(impulseSet(ring(5)));
        for (const Vec3& here : evenDirections(3000)) {
            const FilterPair pair = filters->at(here);
            const FilterPair near = filters->at(Rotation::fromDegrees(0.6, 0.6, 0.6) * here);
            // Triangles here are up to 32° wide, and their flat faces sag below the sphere.
            PINNA_COMPARE_NEAR(1e6 * pair.itdS, 625.0 * here.y,
                               625.0 * (1.0 - std::cos(radians(16))));
            PINNA_COMPARE_NEAR(dbFromPower(energyOf(pair.taps[0]) + energyOf(pair.taps[1])), -3.0,
                               1.5);
            PINNA_VERIFY_BELOW(largestDifference(pair.taps[0], near.taps[0]), 0.02);
        }
    }

    void oneDirectionIsEnough() {
        const auto filters = filtersOf(impulseSet({kFront}));
        PINNA_COMPARE_NEAR(filters->at(directionDeg(120, -50)).taps[0][0], 0.5, 0.01);
    }

    void severalDistancesAreBlended() {
        std::vector<Vec3> twice = ring(30);
        for (const Vec3& direction : ring(30)) twice.push_back(direction);
        HrtfSet set = impulseSet(twice);
        for (std::size_t m = 0; m < 12; ++m) {
            set.measurements[m].distanceM = 0.2;
            set.measurements[m].delayS[kRightEar] += 100e-6;
        }
        QCOMPARE(distinctDirections(set).directions.size(), 12U);
        const auto filters = filtersOf(set);
        for (const auto& [distanceM, itd] : {std::pair{0.1, 100.0}, {0.4, 75.0}, {3.0, 0.0}}) {
            PINNA_COMPARE_NEAR(1e6 * filters->at(kFront * distanceM).itdS, itd, 1.0);
        }
    }

    void brokenFilesAreRefusedByNameAndCause() {
        const Scratch scratch;
        const std::string whole = contentOf(defaultHrtfFile());
        PINNA_VERIFY_REFUSED(openSet(scratch / "gone.sofa"), "gone.sofa: no such file");
        PINNA_VERIFY_REFUSED(openSet(scratch.write("text.sofa", "hello")), "text.sofa: is not");
        for (const std::size_t size : {std::size_t{100}, whole.size() / 2, whole.size() - 5000}) {
            PINNA_VERIFY_REFUSED(openSet(scratch.write("cut.sofa", whole.substr(0, size))),
                                 "cut.sofa: is cut short");
        }
    }
};

PINNA_TEST(HrtfFiltersTest);

}  // namespace pinna::test

#include "hrtf_filters_test.moc"
