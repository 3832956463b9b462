#include "core/base/units.h"
#include "core/calibration/calibration_file.h"
#include "core/tracking/simulated_head.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/app/programs.h"
#include "tests/support/sensor_logs.h"
#include "tests/support/test.h"

namespace pinna::test {

class CliTrackingTest : public QObject {
    Q_OBJECT

    /// A log of a flawed sensor, with swapped magnetometer axes, in each posture for that long.
    Path logOf(const std::string& name, const std::vector<Posture>& postures, double eachS) const {
        SensorFlaws flaws = SensorFlaws::ofUnit(7);
        flaws.softIron = flaws.softIron * Matrix3{{kLeft, kFront, -kUp}};
        SimulatedSensor sensor(1, flaws);
        SimulatedHead head;
        SensorLog log;
        for (const Posture& posture : postures) {
            head.actOut(posture, flaws.sensorFromHead);
            for (int i = 0; i < 500 * eachS; ++i) log.push_back(sensor.sense(head.advance(0.002)));
        }
        writeSensorLog(log, scratch_ / name);
        return scratch_ / name;
    }

    Scratch scratch_;

private slots:
    void fourCalibrationsInOneFileBringTheErrorDown() {
        using enum Posture::Kind;
        std::vector<Posture> faces;
        for (const Vec3& axis : {kFront, -kFront, kLeft, -kLeft, kUp, -kUp})
            faces.push_back({AxisUp, axis});
        const Path file = scratch_ / "sensor.json";
        const Path tumble = logOf("tumble.csv", {{Tumble}}, 25.0);
        const Path nod = logOf("nod.csv", {{LookAhead}, {LookDown}}, 3.0);

        // Movement is judged in windows of 0.2 s, and the one that holds the nod's start is named.
        const QString refusal = QString::fromStdString(cli({"calibrate", "rest", nod}).errors);
        PINNA_COMPARE_NEAR(refusal.section("nod.csv: the sensor moved at ", 1).left(3).toDouble(),
                           2.9, 0.11);
        QCOMPARE(cli({"calibrate", "rest", nod, "--until", "2.9", "-o", file}).status, 0);
        QCOMPARE(cli({"calibrate", "accel", logOf("faces.csv", faces, 2.5), "-o", file}).status, 0);
        QVERIFY(mentions(cli({"calibrate", "mag", tumble}).errors, "y, x, -z"));
        const Json mag =
            cli({"calibrate", "mag", tumble, "--fix-axes", "-o", file, "--json"}).json();
        QVERIFY(mag["coverage_percent"] > 80 && mag["spread_percent"] < 2 &&
                mag["matrix"].size() == 3);
        QCOMPARE(cli({"calibrate", "nod", nod, "-o", file}).status, 0);

        const auto errorDeg = [&](std::vector<std::string> flags) -> double {
            flags.insert(flags.begin(), {"track", nod, "-o", scratch_ / "poses.csv"});
            cli(flags);
            return cli({"compare", scratch_ / "poses.csv", nod, "--json"}).json()["total_rms_deg"];
        };
        QVERIFY(errorDeg({}) > 20.0);
        PINNA_VERIFY_BELOW(errorDeg({"--calibration", file}), 1.0);
        const Json both =
            cli({"compare", nod, "--filters", "steady,gyro", "--calibration", file, "--json"})
                .json();
        QCOMPARE(both["filters"].size(), 2U);
    }

    void tooLittleCoverageNeedsForce() {
        const Path nod =
            logOf("nod.csv", {{Posture::Kind::LookAhead}, {Posture::Kind::LookDown}}, 1.0);
        const Outcome refused = cli({"calibrate", "mag", nod, "-o", scratch_ / "none.json"});
        QVERIFY(refused.status == 1 && mentions(refused.errors, "coverage"));
        QVERIFY(!std::filesystem::exists(scratch_ / "none.json"));
        QCOMPARE(cli({"calibrate", "mag", nod, "--force"}).status, 0);
    }

    void aNodFromTwoReadingsFindsASensorUpsideDown() {
        const Json q =
            cli({"calibrate", "nod", "--idle", "0,0,-9.8", "--nod", "-4.9,0,-8.5", "--json"})
                .json()["sensor_from_head"];
        PINNA_COMPARE_NEAR(std::abs(q[1].get<double>()), 1.0, 1e-9);
        QCOMPARE(cli({"calibrate", "nod", "--idle", "0,0,1", "--nod", "-0.02,0,1"}).status, 1);
        QCOMPARE(cli({"calibrate", "nod", "--idle", "0,0,1"}).status, 2);
    }

    void journalsGiveTheirVerdictAsTheStatus() {
        QCOMPARE(cli({"journals", logOf("rest.csv", {{Posture::Kind::LookAhead}}, 20.0), "--filter",
                      "gyro"})
                     .status,
                 1);
        QVERIFY(cli({"journals", "--json"}).json()["passed"] == true);
    }

    void journalsRefuseALogThatIsMostlyAGap() {
        const Outcome refused = cli(
            {"journals", scratch_.write("gap.csv", quarterTurnLog(1.0) + "1e6,0,0,0,0,0,9.81\n")});
        QCOMPARE(refused.status, 1);
        QVERIFY(mentions(refused.errors, "gap.csv: the journals need a sample each second"));
    }
};

PINNA_TEST(CliTrackingTest);

}  // namespace pinna::test

#include "cli_tracking_test.moc"
