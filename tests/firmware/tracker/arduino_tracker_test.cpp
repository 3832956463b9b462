#include <climits>
#include <map>

#include "firmware/dsp/fixed.h"
#include "tests/firmware/tracker/wearing.h"
#include "tests/support/test.h"

namespace pinna::test {

class ArduinoTrackerTest : public QObject {
    Q_OBJECT

    static constexpr bool kBno055 = true;
    static constexpr bool kMpu6050 = false;
    static constexpr double kStartS = 1.2;

    static void verifyFit(const Nano& nano) {
        qInfo("flash %d B, RAM %d + %d B of stack, longest update %ld cycles", nano.flashBytes(),
              nano.staticRamBytes(), nano.stackBytes(), nano.longestWakeCycles());
        constexpr int kRoomForAnInterrupt = 64;
        PINNA_VERIFY_BELOW(nano.flashBytes(), 30'720);
        PINNA_VERIFY_BELOW(nano.staticRamBytes() + nano.stackBytes(),
                           Nano::kRamBytes - kRoomForAnInterrupt);
        QVERIFY(nano.longestWakeCycles() > 1000);
        PINNA_VERIFY_BELOW(nano.longestWakeCycles(), 8e-3 * Nano::kClockHz);
    }

    /// The EEPROM after a nod, made some way from where the tracker was switched on.
    static std::string calibrated(bool chip) {
        Wearing wearing(chip, {});
        wearing.wait(kStartS);
        wearing.turnTo(50.0, 0.0, 0.0);
        wearing.nod(50.0, 35.0);
        wearing.wait(0.7);
        return wearing.nano.eeprom();
    }

    std::map<bool, std::string> eeprom_;

private slots:
    void initTestCase() {
        for (const bool chip : {kBno055, kMpu6050}) eeprom_[chip] = calibrated(chip);
    }

    void afterAPowerCyclePinnaReadsTheTruth_data() {
        QTest::addColumn<bool>("chip");
        QTest::addColumn<QList<int>>("pins");
        QTest::addColumn<QString>("protocol");
        for (const bool chip : {kBno055, kMpu6050}) {
            const auto add = [&](const char* mode, const QList<int>& pins, const char* protocol) {
                QTest::addRow("%s, %s", chip ? "BNO055" : "MPU-6050", mode)
                    << chip << pins << QString(protocol);
            };
            add("text", {}, "bno055");
            add("polled", {7}, "kapanadze");
            add("MIDI", {6}, "mrheadtracker");
            if (chip == kMpu6050) continue;
            add("MIDI quaternion", {6, 5}, "mrheadtracker");
            add("MIDI inverse", {6, 4}, "mrheadtracker-inverse");
        }
    }

    void afterAPowerCyclePinnaReadsTheTruth() {
        const QFETCH(bool, chip);
        const QFETCH(QList<int>, pins);
        const QFETCH(QString, protocol);
        Wearing wearing(chip, {{pins.begin(), pins.end()}, protocol.toStdString()}, eeprom_[chip]);
        wearing.wait(kStartS);
        double worstDeg = wearing.errorDeg();
        const std::size_t framesBefore = wearing.heard.frames.size();
        const double startS = wearing.nano.timeS();
        for (const auto& [yaw, pitch, roll] : std::vector<std::array<double, 3>>{
                 {30, 20, 10}, {-75, -40, 25}, {-170, 10, -35}, {120, 90, 0}}) {
            wearing.turnTo(yaw, pitch, roll);
            worstDeg = std::max(worstDeg, wearing.errorDeg());
        }
        qInfo("largest error %.3f degrees", worstDeg);
        PINNA_VERIFY_BELOW(worstDeg, 1.0);
        PINNA_COMPARE_NEAR(wearing.heard.frames.size() - framesBefore,
                           100.0 * (wearing.nano.timeS() - startS), 2.0);
        QCOMPARE(wearing.heard.badFrames, 0);
        PINNA_COMPARE_NEAR(wearing.nano.baud() / wearing.protocol.baud, 1.0, 0.025);
        verifyFit(wearing.nano);
    }

    /// A larger rotation takes more steps, so the sensor is also upside down and back to front.
    void everyUpdateIsInTime_data() {
        QTest::addColumn<double>("yawDeg");
        QTest::addColumn<double>("rollDeg");
        QTest::newRow("upright") << 0.0 << 0.0;
        for (const double yawDeg : {0.0, 70.0, 160.0, -110.0})
            QTest::addRow("upside down, %g", yawDeg) << yawDeg << 170.0;
    }

    /// With presses, the dearest format, and the filter's rarer work of judging rest.
    void everyUpdateIsInTime() {
        const QFETCH(double, yawDeg);
        const QFETCH(double, rollDeg);
        Wearing wearing(kMpu6050, {{7}, "kapanadze"});
        wearing.headFromSensor = Rotation::fromDegrees(yawDeg, 4.0, rollDeg);
        wearing.wait(kStartS);
        wearing.turnTo(-130.0, 0.0, 0.0);
        wearing.nod(-130.0, 50.0);
        wearing.turnTo(40.0, 30.0, -20.0);
        wearing.press(0.1);
        wearing.wait(4.5);
        PINNA_VERIFY_BELOW(wearing.errorDeg(Rotation::fromDegrees(0.0, 30.0, -20.0)), 1.0);
        verifyFit(wearing.nano);
    }

    /// Large turns and corrections take more steps, most of all while the filter is young.
    void updatesAreInTimeWhileItIsShaken() {
        Wearing wearing(kMpu6050, {{7}, "kapanadze"}, eeprom_[kMpu6050]);
        wearing.wait(0.8);
        auto& chip = static_cast<Mpu6050Chip&>(*wearing.chip);
        chip.shakingG = 4.0;
        chip.shakingDegS = 1000.0;
        for (int i = 0; i < 4; ++i) wearing.nod(0.0, 40.0);
        QVERIFY(wearing.heard.frames.size() > 800 && wearing.nano.eeprom() != eeprom_[kMpu6050]);
        verifyFit(wearing.nano);
    }

    void aShortPressMovesTheFrontAndNotTheHorizon() {
        Wearing wearing(kBno055, {}, eeprom_[kBno055]);
        wearing.wait(kStartS);
        wearing.turnTo(70.0, 15.0, -5.0);
        wearing.nano.setGrounded(Wearing::kButton, true);
        wearing.wait(0.01);  // A spike on the wire is no press.
        wearing.nano.setGrounded(Wearing::kButton, false);
        wearing.wait(0.1);
        PINNA_VERIFY_BELOW(wearing.errorDeg(), 0.2);
        wearing.press(0.1);
        PINNA_VERIFY_BELOW(wearing.errorDeg(Rotation::fromDegrees(0.0, 15.0, -5.0)), 0.2);
        QCOMPARE(wearing.nano.eeprom(), eeprom_[kBno055]);
    }

    void aSlightNodOrNoneChangesNothing() {
        Wearing wearing(kBno055, {}, eeprom_[kBno055]);
        wearing.wait(kStartS);
        wearing.nod(0.0, 8.0);
        QVERIFY(mentions(wearing.said, "nod further"));
        wearing.press(1.05);
        QVERIFY(wearing.nano.isLit());
        wearing.wait(20.0);
        QVERIFY(mentions(wearing.said, "no second press"));
        PINNA_VERIFY_BELOW(wearing.errorDeg(), 0.2);
        QCOMPARE(wearing.nano.eeprom(), eeprom_[kBno055]);
    }

    void aPowerCutLeavesTheOldMountingOrTheNew() {
        const Rotation moved = Rotation::fromDegrees(-60.0, 70.0, 20.0);
        Wearing wearing(kBno055, {}, eeprom_[kBno055]);
        const Rotation before = std::exchange(wearing.headFromSensor, moved);
        wearing.wait(kStartS);
        wearing.nod(0.0, 30.0);
        for (const Rotation& expected : {before, moved}) {
            wearing.wait(0.15);
            QVERIFY(wearing.nano.eeprom() != eeprom_[kBno055]);
            Wearing next(kBno055, {}, wearing.nano.eeprom());
            next.headFromSensor = expected;
            next.wait(kStartS);
            next.turnTo(30.0, 20.0, 10.0);
            PINNA_VERIFY_BELOW(next.errorDeg(), 0.2);
            wearing.wait(0.05);
        }
    }

    void withoutACalibrationItSaysSoAndUsesTheChipsAxes() {
        Wearing wearing(kBno055, {}, std::string(64, 'x'));
        wearing.headFromSensor = {};
        wearing.chip->addressPin = true;
        wearing.wait(kStartS);
        wearing.turnTo(30.0, 20.0, 10.0);
        QVERIFY(mentions(wearing.said, "Not calibrated"));
        PINNA_VERIFY_BELOW(wearing.errorDeg(), 0.2);
    }

    void aSpoiltReadingIsDroppedAndALostSensorIsFoundAgain() {
        Wearing wearing(kBno055, {}, eeprom_[kBno055]);
        wearing.wait(kStartS);
        static_cast<Bno055Chip&>(*wearing.chip).flipsTopBit = true;
        wearing.wait(0.1);
        PINNA_VERIFY_BELOW(wearing.errorDeg(), 0.2);
        static_cast<Bno055Chip&>(*wearing.chip).flipsTopBit = false;

        wearing.nano.plug(nullptr);
        wearing.heard = {};
        wearing.wait(3.0);
        QVERIFY(wearing.heard.frames.empty() && mentions(wearing.said, "No sensor"));
        wearing.nano.plug(wearing.chip.get());
        wearing.wait(0.3);
        wearing.turnTo(30.0, 20.0, 10.0);
        PINNA_VERIFY_BELOW(wearing.errorDeg(), 0.2);
        QCOMPARE(wearing.heard.badFrames, 0);
    }

    void aTurnAtPowerUpIsNotTakenForTheGyroscopesOffset() {
        Wearing wearing(kMpu6050, {}, eeprom_[kMpu6050]);
        wearing.chip->addressPin = true;
        wearing.turnTo(60.0, 0.0, 0.0);
        QVERIFY(wearing.heard.frames.empty());
        wearing.wait(1.5);
        PINNA_VERIFY_BELOW(wearing.errorDeg({}), 1.0);
    }

    void theAssemblyMultipliesAsTheCDoes() {
        std::vector<std::int32_t> values{0,       1,        -1,        3,      0xFFFF,
                                         Q24_ONE, -Q30_ONE, FIXED_MAX, INT_MIN};
        std::mt19937 random(328);
        while (values.size() < 60)
            values.push_back(static_cast<std::int32_t>(random()) >> values.size() % 24);
        Nano nano(nullptr, {});
        for (int bits = 1; bits <= 31; ++bits) {
            for (const std::int32_t a : values) {
                for (const std::int32_t b : values)
                    QCOMPARE(nano.fixedMul(a, b, bits), fixed_mul(a, b, bits));
            }
        }
    }
};

PINNA_TEST(ArduinoTrackerTest);

}  // namespace pinna::test

#include "arduino_tracker_test.moc"
