#include <algorithm>
#include <random>

#include "core/base/statistics.h"
#include "core/calibration/acted_out.h"
#include "core/calibration/calibration_file.h"
#include "core/calibration/ellipsoid.h"
#include "core/calibration/field_axes.h"
#include "core/calibration/inertial.h"
#include "core/tracking/head_tracker.h"
#include "core/tracking/magnetometer_log.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class CalibrationTest : public QObject {
    Q_OBJECT

    static SensorLog record(const SensorFlaws& flaws, double seconds,
                            const std::function<Rotation(double)>& poseAtS) {
        SimulatedSensor sensor(1, flaws);
        SensorLog log;
        while (log.size() < seconds * 500.0)
            log.push_back(sensor.sense(poseAtS(log.size() / 500.0)));
        return log;
    }

    static Rotation tumbling(double timeS) {
        return Rotation::fromDegrees(31.0 * timeS, 67.0 * timeS, 151.0 * timeS);
    }

    /// Readings of a 50 µT field from the given directions, with noise.
    static std::vector<Vec3> readings(const std::vector<Vec3>& directions,
                                      const SensorFlaws& flaws) {
        std::mt19937 random(1);
        std::normal_distribution noise(0.0, 0.5);
        std::vector<Vec3> fields;
        for (const Vec3& direction : directions) {
            fields.push_back(flaws.softIron * direction * 50.0 + flaws.hardIronUT +
                             Vec3{noise(random), noise(random), noise(random)});
        }
        return fields;
    }

private slots:
    void restFindsTheBiasAndNoticesMovement() {
        const SensorFlaws flaws = SensorFlaws::ofUnit(2);
        const GyroCalibration gyro =
            calibrateGyro(record(flaws, 4.0, [](double) { return Rotation(); }));
        PINNA_VERIFY_BELOW(degrees(norm(gyro.biasRadS - flaws.gyroBiasRadS)), 0.01);
        PINNA_COMPARE_NEAR(degrees(gyro.noiseRadS), 0.1, 0.01);

        const auto nudged = [](double timeS) {
            return Rotation::fromDegrees(std::clamp(20.0 * (timeS - 2.45), 0.0, 2.0), 0, 0);
        };
        const auto creeping = [](double timeS) { return Rotation::fromDegrees(4.0 * timeS, 0, 0); };
        PINNA_VERIFY_REFUSED(calibrateGyro(record(flaws, 4.0, nudged)), "moved at 2.4 s");
        PINNA_VERIFY_REFUSED(calibrateGyro(record(flaws, 4.0, creeping)), "moved");
        PINNA_VERIFY_REFUSED(calibrateGyro(record(flaws, 0.5, nudged)), "too short");
    }

    void sixLeaningPositionsGiveOffsetAndScale() {
        SensorFlaws flaws = SensorFlaws::ofUnit(3);
        flaws.sensorFromHead = {};
        const auto onFaces = [](double timeS) {
            return Rotation::fromDegrees(0, 6, -4) *
                   Rotation::between(Faces::axis(static_cast<int>(timeS / 2.0)), kUp);
        };
        const AccelCalibration accel =
            Faces(findRests(record(flaws, 12.0, onFaces), Support::Table)).sixPositions();
        PINNA_VERIFY_BELOW(norm(accel.offsetMS2 - flaws.accelOffsetMS2), 0.01);
        for (int i = 0; i < 3; ++i)
            PINNA_COMPARE_NEAR(accel.scale[i] * flaws.accelGain[i], 1.0, 0.001);
        PINNA_VERIFY_REFUSED(
            Faces(findRests(record(flaws, 8.0, onFaces), Support::Table)).sixPositions(), "+z, −z");

        flaws.accelGain = {1.0, 1.0, 1.0};
        PINNA_VERIFY_BELOW(
            norm(actOut(Procedure::Kind::Level, flaws, {}).accel->offsetMS2 - flaws.accelOffsetMS2),
            0.02);
    }

    void aSideOnceCountedStaysCountedHoweverSoonTheSensorMoves() {
        SimulatedSensor sensor;
        const auto procedure = Procedure::create(Procedure::Kind::SixPositions, {});
        for (int i = 0; procedure->guidance().progress == 0.0; ++i) {
            QVERIFY(i < 2 * SimulatedSensor::kRateHz);
            procedure->add(sensor.sense({}));
        }
        for (int i = 1; i < 200; ++i) procedure->add(sensor.sense(Rotation::fromDegrees(0, i, 0)));
        QCOMPARE(procedure->guidance().finding, "1 of 6 sides: +z");
    }

    void aNodRecoversAnyMounting() {
        const auto isRecovered = [](const Rotation& sensorFromHead, double nodDeg) {
            const Vec3 down = sensorFromHead * Rotation::fromDegrees(0, nodDeg, 0).inverse() * kUp;
            return degrees(angleBetween(
                       calibrateNod(sensorFromHead * kUp * 9.81, down * 9.7).sensorFromHead,
                       sensorFromHead)) < 1e-5;
        };
        QVERIFY(forAll([&] {
            const Rotation mounting = anyRotation();
            return isRecovered(mounting, anyNumber(10.1, 90.0));
        }));
        for (const Vec3& axis : {kFront, kLeft, kUp})
            QVERIFY(isRecovered(Rotation::fromVector(axis * kPi), 30.0));
        PINNA_VERIFY_REFUSED(calibrateNod(kUp, directionDeg(180, 85)), "5.0° is too small");
        PINNA_VERIFY_REFUSED(calibrateNod(kUp, Vec3{}), "zero");
    }

    void wildSamplesDoNotBendTheField() {
        QVERIFY(forAll([] {
            const SensorFlaws flaws = SensorFlaws::ofUnit(anyInteger(1, 1000));
            const double wildness = std::pow(10.0, anyNumber(1.0, 3.7));
            const std::vector<Vec3> directions = evenDirections(400);
            std::vector<Vec3> fields = readings(directions, flaws);
            for (std::size_t i = 0; i < fields.size(); i += 50)
                fields[i] += anyDirection() * wildness;
            const FieldFit fit = fitField(fields);
            return fit.objection().empty() &&
                   std::ranges::all_of(directions, [&](const Vec3& truth) {
                       const Vec3 exact = flaws.softIron * truth * 50.0 + flaws.hardIronUT;
                       return degrees(angleBetween(fit.calibration.corrected(exact), truth)) < 1.0;
                   });
        }));
    }

    void aPatchARingOrRestIsNoCalibration() {
        const SensorFlaws flaws = SensorFlaws::ofUnit(4);
        const auto objectionTo = [&](const std::function<bool(const Vec3&)>& isVisited) {
            std::vector<Vec3> directions = evenDirections(20'000);
            std::erase_if(directions, std::not_fn(isVisited));
            return fitField(readings(directions, flaws)).objection();
        };
        for (const double capDeg : {5.0, 15.0, 30.0, 50.0, 70.0}) {
            QVERIFY(mentions(objectionTo([&](const Vec3& v) {
                                 return degrees(angleBetween(v, {1, 2, 3})) < capDeg;
                             }),
                             "coverage"));
        }
        QVERIFY(mentions(objectionTo([](const Vec3& v) { return std::abs(v.z + 0.7) < 0.01; }),
                         "coverage"));
        QVERIFY(
            mentions(fitField(readings(std::vector(2000, kUp), flaws)).objection(), "coverage"));
        QCOMPARE(objectionTo([](const Vec3& v) { return v.z > -0.3; }), "");
    }

    void aLongRestDoesNotOutweighTheTurning() {
        const SensorFlaws flaws = SensorFlaws::ofUnit(5);
        std::vector<Vec3> directions = evenDirections(600);
        directions.resize(4000, kFront);
        const FieldFit fit = fitField(readings(directions, flaws));
        QCOMPARE(fit.objection(), "");
        PINNA_VERIFY_BELOW(norm(fit.calibration.offset - flaws.hardIronUT), 0.3);
    }

    void realLogsAreFittedAsWellAsByLeastSquares() {
        PINNA_NEED_REFERENCE_DATA();
        for (const auto& [name, spread, coverage] : {std::tuple{"bazhin_mag_out.txt", 0.0206, 0.84},
                                                     {"nexus5_magnetometer.txt", 0.0142, 0.92}}) {
            Warnings warnings;
            const auto fields =
                readMagnetometerLog(referenceData() / "magnetometer" / name, warnings).fields;
            const MagCalibration mag = fitField(fields).calibration;
            std::vector<double> strengths;
            for (const Vec3& field : fields) strengths.push_back(norm(mag.corrected(field)));
            const double spreadOfAll = std::sqrt(square(rms(strengths) / mean(strengths)) - 1.0);
            qInfo("%s: spread %.2f %%, coverage %.0f %%", name, 100.0 * spreadOfAll,
                  100.0 * mag.coverage);
            PINNA_VERIFY_BELOW(spreadOfAll, 1.1 * spread);
            PINNA_COMPARE_NEAR(mag.coverage, coverage, 0.06);
        }
    }

    void swappedAndFlippedAxesAreFound() {
        for (const auto& [wiring, words] : {std::pair{Matrix3(), "x, y, z"},
                                            {Matrix3{{kLeft, kFront, -kUp}}, "y, x, -z"},
                                            {Matrix3{{kFront, -kLeft, kUp}}, "x, -y, z"},
                                            {Matrix3{{kLeft, kUp, kFront}}, "z, x, y"}}) {
            SensorFlaws flaws = SensorFlaws::ofUnit(6);
            flaws.softIron = flaws.softIron * wiring;
            const SensorLog log = record(flaws, 20.0, tumbling);
            std::vector<Vec3> fields;
            for (const ImuSample& sample : log) fields.push_back(sample.magUT);
            const MagCalibration mag = fitField(fields).calibration;
            QCOMPARE(describeAxes(findFieldAxes(log, mag).value()), words);
            QVERIFY(!findFieldAxes(std::span(log).first(200), mag));
        }
    }

    void aHardIronOffsetIsTakenOffBeforeTheHeading() {
        TrackingSettings settings;
        settings.calibration.mag = MagCalibration{{0.0, 15.0, 0.0}};
        for (const auto& [x, y, yawDeg] : {std::tuple{20.0, 15.0, 0.0},
                                           {0.0, -5.0, 90.0},
                                           {-20.0, 15.0, 180.0},
                                           {0.0, 35.0, -90.0}}) {
            const Rotation pose =
                HeadTracker(settings).update({0.0, {}, kUp * 9.81, {x, y, -40.0}}).northFromHead;
            PINNA_VERIFY_BELOW(angleBetween(pose, Rotation::fromDegrees(yawDeg, 0, 0)), 1e-6);
        }
    }

    void aFlawedSensorTracksWellOnceCalibratedAndSaved() {
        const Scratch scratch;
        for (unsigned unit = 1; unit <= 4; ++unit) {
            const SensorFlaws flaws = SensorFlaws::ofUnit(unit);
            writeCalibration(actOutAll(flaws), scratch / "c.json");
            HeadTracker tracker({.calibration = readCalibration(scratch / "c.json")});
            TrackerReading last;
            for (const ImuSample& sample : record(flaws, 10.0, [](double t) {
                     return Rotation::fromDegrees(8 * t, 2 * t, t);
                 })) {
                last = tracker.update(sample);
            }
            PINNA_VERIFY_BELOW(degrees(angleBetween(last.northFromHead, *last.raw.reference)), 1.0);
            tracker.recentre();
            PINNA_VERIFY_BELOW(
                degrees(angleBetween(tracker.worldFromHead(), Rotation::fromDegrees(0, 20, 10))),
                0.5);
        }
    }
};

PINNA_TEST(CalibrationTest);

}  // namespace pinna::test

#include "calibration_test.moc"
