#include <deque>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/tracking/orientation_filter.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/support/test.h"

namespace pinna::test {

/// Runs each case in floating and in fixed point, on a simulated MPU-9250.
class SteadyTest : public QObject {
    Q_OBJECT

    using Motion = std::function<Rotation(double timeS)>;

    struct Rig {
        Rig() {
            QFETCH_GLOBAL(const int, kind);
            filter = makeFilter({static_cast<FilterKind>(kind)});
        }

        /// Returns the largest error on the way.
        double run(double lengthS, const Motion& motion) {
            double worstDeg = 0.0;
            for (long i = std::lround(lengthS * SimulatedSensor::kRateHz); i > 0; --i) {
                const Rotation truth = motion(count++ / SimulatedSensor::kRateHz);
                ImuSample sample = sensor.sense(truth);
                sample.gyroRadS += biasDegS * radians(1.0);
                fault(sample);
                pose = filter->update(sample);
                worstDeg = std::max(worstDeg, degrees(angleBetween(pose, truth)));
            }
            return worstDeg;
        }

        double biasErrorDegS() const {
            return norm(filter->status().gyroBiasRadS * degrees(1.0) - biasDegS);
        }

        std::unique_ptr<OrientationFilter> filter;
        SimulatedSensor sensor;
        Vec3 biasDegS;
        std::function<void(ImuSample&)> fault = [](ImuSample&) {};
        Rotation pose;
        long count = 0;
    };

    static Rotation still(double) { return Rotation::fromDegrees(0, -15, 10); }
    static Rotation lookingAround(double timeS) {
        return Rotation::fromDegrees(70 * std::sin(1.3 * timeS), 25 * std::sin(0.9 * timeS),
                                     10 * std::sin(2.1 * timeS)) *
               still(timeS);
    }
    static void loseField(ImuSample& sample) { sample.magUT = {}; }

private slots:
    void initTestCase_data() {
        QTest::addColumn<int>("kind");
        QTest::newRow("steady") << static_cast<int>(FilterKind::Steady);
        QTest::newRow("steady-fixed") << static_cast<int>(FilterKind::SteadyFixed);
    }

    void atRestItNeitherJittersNorDrifts() {
        Rig rig;
        rig.run(3.0, still);
        std::vector<double> errorsDeg(6000);
        for (double& errorDeg : errorsDeg) errorDeg = rig.run(0.01, still);
        const double worstDeg = rig.run(3600.0, still);
        qInfo("jitter %.3f, worst in an hour %.3f degrees", rms(errorsDeg), worstDeg);
        PINNA_VERIFY_BELOW(rms(errorsDeg), 0.1);
        PINNA_VERIFY_BELOW(worstDeg, 0.5);
        QVERIFY(rig.filter->status().atRest);
    }

    void quickQuarterTurnsAreFollowed() {
        for (const Vec3& axis : {kFront, kLeft, -kLeft, kUp}) {
            const auto turn = [&](double timeS) {
                return Rotation::fromVector(axis *
                                            radians(std::clamp(300 * (timeS - 5), 0.0, 90.0)));
            };
            Rig rig;
            rig.run(5.0, turn);
            const double worstDeg = rig.run(5.0, turn);
            qInfo("%.3f degrees", worstDeg);
            PINNA_VERIFY_BELOW(worstDeg, 1.0);
        }
    }

    void pitchPassesSmoothlyThroughTheVertical() {
        const auto loop = [](double timeS) { return Rotation::fromDegrees(20, -30 * timeS, 0); };
        Rig rig;
        rig.run(2.0, loop);
        PINNA_VERIFY_BELOW(rig.run(12.0, loop), 1.0);
    }

    void withoutAFieldTheBiasIsFoundAndDriftStops() {
        for (const Vec3& biasDegS : {Vec3{0, 0, 0.5}, Vec3{5, -5, 5}}) {
            Rig rig;
            rig.biasDegS = biasDegS;
            rig.fault = loseField;
            rig.run(5.0, still);
            const Rotation settled = rig.pose;
            rig.run(55.0, still);
            PINNA_VERIFY_BELOW(rig.biasErrorDegS(), 0.02);
            PINNA_VERIFY_BELOW(degrees(angleBetween(rig.pose, settled)), 0.3);
            QVERIFY(!rig.filter->status().fieldDisturbed);
        }
    }

    void aLargeBiasIsFoundWithoutEverResting() {
        Rig rig;
        rig.biasDegS = {5, -5, 5};
        rig.run(90.0, lookingAround);
        const double worstDeg = rig.run(30.0, lookingAround);
        qInfo("%.2f degrees, %.3f degrees a second", worstDeg, rig.biasErrorDegS());
        PINNA_VERIFY_BELOW(worstDeg, 2.0);
        PINNA_VERIFY_BELOW(rig.biasErrorDegS(), 0.2);
    }

    void aSlowTurnIsNoBias() {
        for (const double rateDegS : {1.0, 3.0, -8.0}) {
            const auto turn = [&](double timeS) {
                return Rotation::fromDegrees(rateDegS * timeS, 5, 0);
            };
            Rig rig;
            rig.run(5.0, turn);
            PINNA_VERIFY_BELOW(rig.run(60.0, turn), 1.0);
            PINNA_VERIFY_BELOW(rig.biasErrorDegS(), 0.1);
        }
    }

    void aMagnetIsReportedAndIgnored() {
        for (const Motion& motion : {Motion(still), Motion(lookingAround)}) {
            Rig rig;
            rig.run(10.0, motion);
            rig.fault = [](ImuSample& sample) { sample.magUT += {30, 100, 0}; };
            PINNA_VERIFY_BELOW(rig.run(30.0, motion), 1.5);
            QVERIFY(rig.filter->status().fieldDisturbed);
            rig.fault = [](ImuSample&) {};
            PINNA_VERIFY_BELOW(rig.run(5.0, motion), 1.5);
            QVERIFY(!rig.filter->status().fieldDisturbed);
        }
    }

    void aNewFieldThatStaysIsAdopted() {
        Rig rig;
        rig.fault = [](ImuSample& sample) { sample.magUT += {0, 60, 0}; };
        rig.run(10.0, still);
        rig.fault = [](ImuSample&) {};
        const auto motion = [](double timeS) { return lookingAround(timeS - 10.0); };
        rig.run(10.0, motion);
        PINNA_VERIFY_BELOW(rig.run(20.0, motion), 1.0);
    }

    void aSlowAndLateMagnetometerServesAsWell() {
        for (const bool held : {false, true}) {
            Rig rig;
            std::deque<Vec3> queueUT;
            Vec3 lastUT;
            rig.fault = [&](ImuSample& sample) {
                queueUT.push_back(sample.magUT);
                if (queueUT.size() > 20) queueUT.pop_front();
                const bool fresh = rig.count % 50 == 1;
                if (fresh) lastUT = queueUT.front();
                sample.magUT = fresh || held ? lastUT : Vec3{};
            };
            rig.run(30.0, lookingAround);
            PINNA_VERIFY_BELOW(rig.run(30.0, lookingAround), 1.0);
        }
    }

    void aTurnDuringAGapIsMadeUpAtOnce() {
        const auto elsewhere = [](double) { return Rotation::fromDegrees(120, 40, -70); };
        Rig rig;
        rig.run(10.0, still);
        rig.fault = [](ImuSample& sample) { sample.timeS += 3.0; };
        for (int i = 0; i < 5; ++i) rig.sensor.sense(elsewhere(0.0));
        rig.run(1.0, elsewhere);
        PINNA_VERIFY_BELOW(rig.run(10.0, elsewhere), 1.0);
    }
};

PINNA_TEST(SteadyTest);

}  // namespace pinna::test

#include "steady_test.moc"
