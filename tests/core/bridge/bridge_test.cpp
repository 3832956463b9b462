#include <cstring>

#include "core/bridge/bridge_settings.h"
#include "core/bridge/osc_pattern.h"
#include "core/bridge/pacer.h"
#include "tests/support/test.h"

namespace pinna::test {

/// What goes out, against the worked examples of the receiving programs.
class BridgeTest : public QObject {
    Q_OBJECT

    const HeadPose pose_{Rotation::fromDegrees(30.0, 20.0, 10.0)};

    static std::string sent(const std::string& preset, const HeadPose& pose,
                            std::size_t index = 0) {
        return encoderFor(Destination::parse(preset, builtInPresets()).format)(pose).at(index);
    }
    static QByteArray hex(const std::string& bytes) {
        return QByteArray::fromStdString(bytes).toHex(' ').toUpper();
    }
    static std::vector<double> numbers(const std::string& datagram) {
        return *decodeOsc(datagram)->front().numbers();
    }

private slots:
    void oscPresetsMatchByteForByte() {
        const HeadPose toFourDecimals{{0.9515, 0.0381, 0.1893, 0.2393}};
        QCOMPARE(hex(sent("scenerotator", toFourDecimals)),
                 hex("/SceneRotator/quaternions") +
                     " 00 00 00 2C 66 66 66 66 00 00 00 3F 73 95 "
                     "81 BD 1C 0E BF BE 41 D7 DC BE 75 0B 0F");
        for (const char* preset : {"ambibin", "rotator"}) {
            QCOMPARE(hex(sent(preset, pose_)),
                     "2F 79 70 72 00 00 00 00 2C 66 66 66 00 00 00 00 41 F0 00 00 41 A0 00 00 41 "
                     "20 00 00");
        }
        QCOMPARE(hex(sent("adm-osc", pose_)),
                 "2F 61 64 6D 2F 6C 69 73 2F 79 70 72 00 00 00 00 2C 66 66 66 00 00 00 00 41 F0 00 "
                 "00 C1 A0 00 00 41 20 00 00");
    }

    void aSceneTurnedByTheInverseStaysInTheRoom() {
        const auto angles = numbers(sent("binauraliser", pose_));
        const Vec3 heard = Rotation::fromDegrees(angles[0], angles[1], angles[2]) * kFront;
        PINNA_COMPARE_NEAR(degrees(azimuthOf(heard)), -28.45, 0.005);
        PINNA_COMPARE_NEAR(degrees(elevationOf(heard)), 22.24, 0.005);
        PINNA_COMPARE_NEAR(angles[2], 1.12, 0.005);
    }

    void midiMatchesByteForByte() {
        QCOMPARE(hex(sent("mrheadtracker", pose_)),
                 "B0 30 55 B0 10 4A B0 31 0E B0 11 47 B0 32 47 B0 12 43");
        QCOMPARE(hex(sent("mrheadtracker-quaternion", pose_)),
                 "B0 30 71 B0 10 7C B0 31 37 B0 11 42 B0 32 0D B0 12 4C B0 33 27 B0 13 4F");
        // Half a turn wraps to 0, and level is 8192.
        QCOMPARE(hex(sent("mrheadtracker", {Rotation::fromDegrees(180.0, 0.0, 0.0)})),
                 "B0 30 00 B0 10 00 B0 31 00 B0 11 40 B0 32 00 B0 12 40");
        const std::string inverse = sent("mrheadtracker-inverse", pose_);
        PINNA_COMPARE_NEAR((128 * inverse[5] + inverse[2]) * 360.0 / 16'384.0 - 180.0, -28.45,
                           0.03);
    }

    void opentrackMatchesByteForByte() {
        QCOMPARE(hex(sent("opentrack", pose_)),
                 hex(std::string(24, '\0')) +
                     " 00 00 00 00 00 00 3E C0 00 00 00 00 00 00 34 C0 00 00 00 00 00 00 24 C0");
    }

    void positionsAreOnTheReceiversAxes() {
        const HeadPose moved{{}, {0.5, 0.25, -0.125}};
        std::array<double, 3> leftUpBackCm{};
        std::memcpy(leftUpBackCm.data(), sent("opentrack", moved).data(), sizeof leftUpBackCm);
        QCOMPARE(leftUpBackCm, (std::array{25.0, -12.5, -50.0}));
        const OscMessage rightFrontUp{"/adm/lis/xyz", {-0.05F, 0.1F, -0.025F}};
        QCOMPARE(decodeOsc(sent("adm-osc-position", moved, 1))->front(), rightFrontUp);
    }

    void messagesCanBeEdited() {
        const auto messages = OscPattern(" /a -yaw 0.5*pitch+1 +roll-4 7;/b -2*y qw; ")
                                  .filledWith({pose_.worldFromHead, {0.0, 3.0, 0.0}});
        QCOMPARE(messages.size(), 2U);
        QCOMPARE(messages[0], (OscMessage{"/a", {-30.0F, 11.0F, 6.0F, 7.0F}}));
        QCOMPARE(messages[1].numbers()->at(0), -6.0);
        PINNA_COMPARE_NEAR(messages[1].numbers()->at(1), 0.9515, 1e-4);

        for (const std::string word : {"jaw", "2yaw", "yaw2", "yaw*2", "nan", "1,5*x", "1e40"}) {
            PINNA_VERIFY_REFUSED(OscPattern("/a " + word), word + "\" is no argument");
        }
        PINNA_VERIFY_REFUSED(OscPattern("ypr yaw"), "no OSC address");
        PINNA_VERIFY_REFUSED(OscPattern(" ; "), "no message");
        PINNA_VERIFY_REFUSED(Destination::parse("ambibim:9000", builtInPresets()), "ambibin");
    }

    void noSecondHoldsMoreThanTheRateAndOne() {
        Pacer pacer(50.0);
        std::vector<double> timesS;
        for (int ms = 0; ms < 10'000; ++ms) {
            const bool isHeldUp = ms > 2000 && ms % 1500 < ms / 100;
            if (isHeldUp || 1e-3 * ms < pacer.dueS()) continue;
            pacer.sent(timesS.emplace_back(1e-3 * ms));
        }
        PINNA_COMPARE_NEAR(timesS[100], 2.0, 0.002);
        for (std::size_t i = 51; i < timesS.size(); ++i) QVERIFY(timesS[i] - timesS[i - 51] > 1.0);
    }

    void settingsAreKept() {
        BridgeSettings settings;
        settings.keepPreset("mine", {Encoding::Osc, "/head -yaw", true}, "studio:8000");
        settings.destinations = {
            Destination::parse("mine", settings.presets()),
            {"mrheadtracker", PoseFormat{Encoding::MidiAngles}, "port", 100.0}};
        settings.adm = {5001, 5002, true, 12.5};
        settings.midiPort = "knobs";
        settings.bindings = {{{false, 3, 21}, {MidiAction::Gain, 2}},
                             {{true, 16, 60}, {MidiAction::Recentre}}};
        const Scratch scratch;
        writeBridgeSettings(settings, scratch / "bridge.json");
        QCOMPARE(readBridgeSettings(scratch / "bridge.json"), settings);
        QCOMPARE(settings.destinations[0].where, "studio:8000");

        PINNA_VERIFY_REFUSED(settings.keepPreset("ambibin", {Encoding::Opentrack}, ""), "built-in");
        const Path bad =
            scratch.write("bad.json",
                          "{\"format\": \"pinna-bridge\", \"version\": 1, \"presets\": [{\"name\": "
                          "\"a\", \"messages\": \"/a jaw\"}]}");
        PINNA_VERIFY_REFUSED(readBridgeSettings(bad), "bad.json: \"jaw\"");
    }
};

PINNA_TEST(BridgeTest);

}  // namespace pinna::test

#include "bridge_test.moc"
