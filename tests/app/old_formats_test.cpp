#include "core/base/units.h"
#include "core/bridge/bridge_settings.h"
#include "core/calibration/calibration_file.h"
#include "core/scene/scene_file.h"
#include "tests/app/programs.h"
#include "tests/support/test.h"

namespace pinna::test {

/// Files as the first release stored them. They are never rewritten: a later version of a format
/// gets a folder of its own beside theirs.
class OldFormatsTest : public QObject {
    Q_OBJECT

    static Path stored(const char* name) {
        return Path(PINNA_SOURCE_DIR) / "tests/formats/1" / name;
    }

private slots:
    void aScene() {
        Warnings warnings;
        const Scene scene = readScene(stored("scene.json"), warnings);
        QVERIFY(warnings.empty() && scene.room);
        QCOMPARE(scene.sources.size(), 3U);
        QCOMPARE(scene.sources[1].name, "Guitar");
        QCOMPARE(scene.sources[1].gainDb, 6.0);
        PINNA_VERIFY_BELOW(norm(scene.listenerAt({3.2, scene.durationS}) - Vec3{1, 4, 0}), 1e-9);
    }

    void aCalibration() {
        const Calibration calibration = readCalibration(stored("calibration.json"));
        const ImuSample sample = calibration.corrected(
            {0.0, Vec3{1, -2, 3} * radians(1.0), {0.1, 0.2, -0.3}, {20, -20, 30}});
        PINNA_VERIFY_BELOW(norm(sample.gyroRadS) + norm(sample.accelMS2), 1e-9);
        PINNA_VERIFY_BELOW(norm(sample.magUT - Vec3{11, 1, 0}), 1e-9);
        PINNA_VERIFY_BELOW(norm(calibration.sensorFromHead() * kUp - Vec3{0, 1, 0}), 1e-9);
        QCOMPARE(calibration.flips, (Flips{.pitch = true, .z = true}));
    }

    void settingsOfSendingAndControl() {
        const BridgeSettings settings = readBridgeSettings(stored("bridge.json"));
        QCOMPARE(settings.ownPresets.at(0).format.messages, "/a -yaw");
        QCOMPARE(settings.destinations.at(0).rateHz, 25.0);
        QCOMPARE(settings.adm, (AdmSettings{4011, 4012, false, 8.0}));
        QCOMPARE(settings.bindings.at(0).control.number, 17);
    }

    /// Its ears are single impulses, 24 samples apart at the side, of 0.65 and 0.35.
    void aDatabase() {
        const Json cues = cli({"hrtf", "at", stored("database.pdb"), "--azimuth", "90",
                               "--elevation", "0", "--json"})
                              .json();
        PINNA_COMPARE_NEAR(cues["itd_us"].get<double>(), 500.0, 1.0);
        PINNA_COMPARE_NEAR(cues["ild_db"].get<double>(), 20.0 * std::log10(0.65 / 0.35), 0.01);
    }

    void aFlashChipWithThatDatabaseAndSettings() {
        const Scratch scratch;
        const QByteArray chip =
            qUncompress(QByteArray::fromStdString(contentOf(stored("flash.bin.qz"))));
        const std::string port = "sim:" + scratch.write("flash.bin", chip.toStdString()).string();
        QCOMPARE(cli({"board", "--port", port, "verify", stored("database.pdb")}).status, 0);
        const Json held = cli({"board", "--port", port, "get", "--json"}).json();
        for (const auto& [name, value] :
             {std::pair("source1.azimuth", -75.0), std::pair("source2.gain_db", -12.0),
              std::pair("predict_ms", 8.0), std::pair("room.rt60", 1.2)}) {
            PINNA_COMPARE_NEAR(held[name].get<double>(), value, 0.01);
        }
    }
};

PINNA_TEST(OldFormatsTest);

}  // namespace pinna::test

#include "old_formats_test.moc"
