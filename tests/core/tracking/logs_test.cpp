#include "core/base/units.h"
#include "core/tracking/magnetometer_log.h"
#include "core/tracking/pose_track.h"
#include "tests/support/sensor_logs.h"
#include "tests/support/test.h"

namespace pinna::test {

class LogsTest : public QObject {
    Q_OBJECT

    /// Four seconds of nodding at up to 29 °/s: too slow to give its unit away by size.
    static SensorLog nodding() {
        SensorLog log;
        for (int i = 0; i < 400; ++i) {
            const double timeS = i / 100.0;
            const Rotation pose = Rotation::fromAngles({0.4, 0.25 * std::sin(2.0 * timeS), 0.0});
            log.push_back({timeS, kLeft * 0.5 * std::cos(2.0 * timeS),
                           pose.inverse() * kUp * kGravityMS2,
                           pose.inverse() * Vec3{20.0, 0.0, -44.0}, pose});
        }
        return log;
    }

    Path saved(SensorLog log, double time, double gyro, double accel) {
        for (ImuSample& sample : log) {
            sample.timeS *= time;
            sample.gyroRadS = sample.gyroRadS * gyro;
            sample.accelMS2 = sample.accelMS2 * accel;
        }
        writeSensorLog(log, scratch_ / "saved.csv");
        return scratch_ / "saved.csv";
    }

    Path file(const std::string& text) { return scratch_.write("log.csv", text); }
    SensorLog read(const std::string& text, const LogUnits& units = {}) {
        return readSensorLog(file(text), warnings_, units);
    }
    MagnetometerLog readField(const std::string& text) {
        return readMagnetometerLog(file(text), warnings_);
    }

    std::optional<LogUnits> guessFor(const Path& path) {
        try {
            readSensorLog(path, warnings_);
        } catch (const UnitsNeeded& needed) {
            return needed.likely;
        }
        return std::nullopt;
    }

    const std::string sixAxes_ = "t,gx,gy,gz,ax,ay,az";
    Scratch scratch_;
    Warnings warnings_;

private slots:
    void init() { warnings_.clear(); }

    void aWrittenLogReadsBackTheSame() {
        SensorLog log = nodding();
        log[0].magUT = log.back().magUT = {};
        log[0].reference = log[7].reference = std::nullopt;
        log[3].moving = false;
        const SensorLog back = readSensorLog(saved(log, 1, 1, 1), warnings_);
        QCOMPARE(back.size(), log.size());
        for (std::size_t i = 0; i < log.size(); ++i) {
            QCOMPARE(back[i].timeS, log[i].timeS);
            PINNA_VERIFY_BELOW(norm(back[i].gyroRadS - log[i].gyroRadS), 1e-7);
            PINNA_VERIFY_BELOW(norm(back[i].accelMS2 - log[i].accelMS2), 1e-6);
            PINNA_VERIFY_BELOW(norm(back[i].magUT - log[i].magUT), 1e-5);
            QCOMPARE(back[i].reference.has_value(), log[i].reference.has_value());
            QCOMPARE(back[i].moving, log[i].moving);
        }
        PINNA_VERIFY_BELOW(angleBetween(*back[9].reference, *log[9].reference), 1e-7);
        QVERIFY(warnings_.empty());
    }

    void wrongUnitsAreRefusedWithTheRightGuess_data() {
        QTest::addColumn<double>("time");
        QTest::addColumn<double>("gyro");
        QTest::addColumn<double>("accel");
        QTest::addColumn<QString>("flag");
        const double g = 1.0 / kGravityMS2;
        QTest::newRow("ms") << 1e3 << 1.0 << 1.0 << "--time-unit ms";
        QTest::newRow("ns") << 1e9 << 1.0 << 1.0 << "--time-unit ns";
        QTest::newRow("degrees") << 1.0 << degrees(1) << 1.0 << "--gyro-unit deg/s";
        QTest::newRow("g") << 1.0 << 1.0 << g << "--accel-unit g";
        QTest::newRow("all at once") << 1e6 << degrees(1) << 1e3 * g << "--accel-unit mg";
        QTest::newRow("counts") << 1e3 << degrees(32768.0 / 500) << 16384 * g << "--accel-range 2";
        QTest::newRow("gyro counts")
            << 1.0 << degrees(32768.0 / 2000) << 1.0 << "--gyro-range 2000";
    }

    void wrongUnitsAreRefusedWithTheRightGuess() {
        QFETCH(double, time);
        QFETCH(double, gyro);
        QFETCH(double, accel);
        QFETCH(QString, flag);
        const Path path = saved(nodding(), time, gyro, accel);
        PINNA_VERIFY_REFUSED(readSensorLog(path, warnings_), flag.toStdString());
        const ImuSample sample = readSensorLog(path, warnings_, guessFor(path).value())[30];
        PINNA_COMPARE_NEAR(sample.timeS, 0.3, 1e-9);
        PINNA_VERIFY_BELOW(norm(sample.gyroRadS - nodding()[30].gyroRadS), 1e-6);
        PINNA_VERIFY_BELOW(norm(sample.accelMS2 - nodding()[30].accelMS2), 1e-4);
    }

    void countsNeedBothRanges() {
        const std::string text = sixAxes_ + ",mx,my,mz\n0,0,0,13,0,0,16384,100,0,0\n";
        PINNA_VERIFY_REFUSED(read(text, {.accelRangeG = 2.0}), "--gyro-range");
        PINNA_VERIFY_REFUSED(read(text, {16.0, 250.0}), "--accel-range 2");
        PINNA_VERIFY_REFUSED(read(text, {2.0, -1.0}), "above 0");
        QCOMPARE(read(text, {2.0, 250.0, 0.15})[0].magUT.x, 15.0);
        QVERIFY(warnings_.empty());
        read(text, {2.0, 250.0});
        QVERIFY(mentions(warnings_, "--mag-step"));
    }

    void aFastTurnInDegreesShowsBySize() {
        const std::string rows = "\n0,0,0,90.5,0,0,9.8\n0.01,0,0,90.5,0,0,9.8\n";
        QCOMPARE(guessFor(file(sixAxes_ + rows)).value().gyroUnit, "deg/s");
        PINNA_VERIFY_REFUSED(read("t,gx,gy,gz (rad/s),ax,ay,az" + rows), "in the header");
        QCOMPARE(read("t,gx (°/s),gy,gz,ax,ay,az" + rows)[0].gyroRadS.z, radians(90.5));
        QCOMPARE(read(sixAxes_ + "\nms,-,-,dps,-,-,-" + rows)[1].timeS, 1e-5);
    }

    void aStatedUnitIsBelievedWithinReason() {
        const auto reading = [&](const char* az) {
            return sixAxes_ + "\n0,0,0,0,0,0," + az + "\n";
        };
        PINNA_VERIFY_REFUSED(read(reading("3")), "--accel-unit");
        QCOMPARE(read(reading("3"), {.accelUnit = "m/s2"})[0].accelMS2.z, 3.0);
        PINNA_VERIFY_REFUSED(read(reading("1"), {.accelUnit = "m/s2"}), "--accel-unit g");
        PINNA_VERIFY_REFUSED(read(reading("9.8"), {.accelUnit = "g"}), "--accel-unit m/s2");
    }

    void aLogWithoutTimesNeedsItsRate() {
        const std::string text = "gx,gy,gz,ax,ay,az\n0,0,0,0,0,9.8\n0,0,0,0,0,9.8\n";
        PINNA_VERIFY_REFUSED(read(text), "--rate");
        QCOMPARE(read(text, {.rateHz = 50.0})[1].timeS, 0.02);
    }

    void warnsOfWhatItCannotUse() {
        SensorLog log = nodding();
        for (ImuSample& sample : log) sample.timeS += sample.timeS > 1.0 ? 2.0 : 0.0;
        log[2].reference = log[5].reference = Rotation{0.0, 0.0, 0.0, 0.0};
        log[1].reference.reset();
        QVERIFY(!readSensorLog(saved(log, 1, 1, 1), warnings_)[2].reference);
        QVERIFY(mentions(warnings_, "line 4: qw, qx, qy, qz is no unit quaternion"));
        QVERIFY(mentions(warnings_, "2 rows"));
        QVERIFY(mentions(warnings_, "1 gap, the longest of 2.01 s after t = 1.000 s"));
        read(sixAxes_ + ",mx,my,mz\n0,0,0,0,0,0,9.8,0,0,0\n0.01,0,0,0,0,0,9.8,1,2,\n");
        QVERIFY(mentions(warnings_, "only 0, 0, 0"));
        QVERIFY(mentions(warnings_, "line 3: mx, my, mz lacks a number"));
    }

    void mergesASensorLoggerFolderFromThePast() {
        const auto write = [&](const std::string& name, const std::string& rows) {
            return scratch_.write("phone/" + name, "time,seconds_elapsed,z,y,x\n" + rows);
        };
        const Path gyro = write("Gyroscope.csv", "1,0.01,.3,.2,.1\n2,0.02,0,0,0\n3,0.03,0,0,0\n");
        PINNA_VERIFY_REFUSED(readSensorLog(gyro.parent_path(), warnings_), "TotalAcceleration.csv");
        write("TotalAcceleration.csv", "1,0.012,9.1,0,1\n2,0.021,9.2,0,2\n3,0.031,9.3,0,3\n");
        write("Magnetometer.csv", "1,0.015,-40,5,20\n2,0.035,-41,6,21\n");
        for (const Path& path : {gyro, gyro.parent_path()}) {
            const SensorLog log = readSensorLog(path, warnings_);
            QCOMPARE(log.size(), 3U);
            QCOMPARE(log[0].gyroRadS, (Vec3{0.1, 0.2, 0.3}));
            QCOMPARE(log[1].accelMS2, (Vec3{1.0, 0.0, 9.1}));
            QCOMPARE(log[2].accelMS2.x, 2.0);
            QCOMPARE(log[1].magUT, (Vec3{20.0, 5.0, -40.0}));
            QVERIFY(!log[0].hasField() && !log[2].hasField());
            const MagnetometerLog field = readMagnetometerLog(path, warnings_);
            QCOMPARE(field.fields, (std::vector<Vec3>{{20, 5, -40}, {21, 6, -41}}));
            QCOMPARE(field.unitUT, 1.0);
            QCOMPARE(field.samples.size(), 3U);
        }
        QVERIFY(warnings_.empty());
    }

    void findsTheFieldInAMagnetometerLog() {
        const std::vector<Vec3> wanted{{4, -5, 6}, {1, 2, 3}};
        for (const char* text : {"4 -5 6\n0 0 0\n1 2 3\n", "0.1,4,-5,6\n0.2,1,2,3\n",
                                 "Z;x;y\n6;4;-5\n3;1;2\n", "Mag: 4 -5 6\nMag: 1 2 3\n"}) {
            QCOMPARE(readField(text).fields, wanted);
            QVERIFY(!readField(text).unitUT);
        }
        const MagnetometerLog gauss = readField("x (G),y (G),z (G)\n4,-5,6\n1,2,3\n");
        QCOMPARE(gauss.fields, wanted);
        QCOMPARE(gauss.unitUT, 100.0);
        QVERIFY(warnings_.empty());
        QCOMPARE(readField("1 4 -5 6 9\n2 1 2 3 9\n").fields, wanted);
        QVERIFY(mentions(warnings_, "columns 2, 3 and 4"));
        PINNA_VERIFY_REFUSED(readField("2 4 5 6\n1 1 2 3\n"), "name them mx, my, mz");
        PINNA_VERIFY_REFUSED(readField("ax,ay,az\n1,2,3\n"), "no columns mx");
        PINNA_VERIFY_REFUSED(readField("0 0 0\n0 0 0\n"), "only 0, 0, 0");
    }

    void theFieldOfASensorLogNeedsNoOtherUnits() {
        QCOMPARE(readMagnetometerLog(saved(nodding(), 1, 1, 1), warnings_).samples.size(), 400U);
        const MagnetometerLog log = readMagnetometerLog(saved(nodding(), 1, 1, 1670), warnings_);
        QCOMPARE(log.fields.size(), 400U);
        QVERIFY(log.samples.empty() && !log.unitUT);
        QVERIFY(mentions(warnings_, "only the magnetometer was read"));
    }

    void posesSayWhichAngleIsMissing() {
        const PoseTrack track = readPoses(file("t,yaw,pitch\n-,-,-\n0,30,10\n"), warnings_);
        PINNA_VERIFY_BELOW(angleBetween(track[0].pose, Rotation::fromDegrees(30, 10, 0)), 1e-9);
        QVERIFY(mentions(warnings_, "no column roll"));
    }

    void readsRealRecordings() {
        PINNA_NEED_REFERENCE_DATA();
        for (const auto& entry : std::filesystem::directory_iterator(referenceData() / "imu")) {
            if (entry.path().stem() == "peers") continue;
            const SensorLog log = readSensorLog(entry, warnings_);
            QVERIFY(warnings_.empty());
            QCOMPARE(guessFor(saved(log, 1, degrees(1), 1)).value().gyroUnit, "deg/s");
        }
        const SensorLog xio = readSensorLog(referenceData() / "imu/xio_sensor_data.csv", warnings_);
        QCOMPARE(xio.size(), 9000U);
        QCOMPARE(xio[0].gyroRadS.y, radians(-0.1517251));
        QCOMPARE(xio[0].accelMS2.z, 0.9970807 * kGravityMS2);
        const auto fields = [&](const char* name) {
            return readMagnetometerLog(referenceData() / "magnetometer" / name, warnings_).fields;
        };
        QCOMPARE(fields("bazhin_mag_out.txt").size(), 347U);
        QCOMPARE(fields("nexus5_magnetometer.txt")[0], (Vec3{80.60455, -91.46271, 375.7431}));
    }
};

PINNA_TEST(LogsTest);

}  // namespace pinna::test

#include "logs_test.moc"
