#include <bit>
#include <clocale>
#include <random>

#include <QProcess>

#include <fmt/core.h>

#include "core/protocols/capture.h"
#include "core/protocols/frame_sampler.h"
#include "core/protocols/osc.h"
#include "core/tracking/head_tracker.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"
#include "tests/support/wire.h"

namespace pinna::test {

class FormatsTest : public QObject {
    Q_OBJECT

    struct Example {
        std::string protocol;
        std::string bytes;
        Rotation pose = kPoseP;
        std::string lineEnd;
    };

    static std::vector<Example> examples() {
        const auto angles = Rotation::fromDegrees;
        return {
            {"mrheadtracker", hex("B03055 B0104A B0310E B01147 B03247 B01243")},
            {"mrheadtracker", hex("B0 3055 104A F8 310E 1147 3247 1243")},
            {"mrheadtracker", hex("B03071 B0107C B03137 B01142 B0320D B0124C B03327 B0134F")},
            {"mrheadtracker-inverse", hex("B03071 B01035 B0310C B01138 B03233 B01240")},
            {"supperware", hex("F0002142 4000 0830 7A35 0265 F7")},
            {"supperware", hex("F0002142 4001 0F1D 7C7C 004E 036A F7")},
            {"razor", "#YPR=-30.00,-20.00,10.00", kPoseP, "\r\n"},
            {"razor", hex("0000F0C1 0000A0C1 00002041")},
            {"hatire", hex("AAAA 0100 0000F0C1 000020C1 0000A0C1") + std::string(12, '\0') + "UU"},
            {"nvsonic", " 0.9515,-0.1893, 0.0381, 0.2393;"},
            {"teapot", hex("2402 3CE6 0271 0C1E 0F51 0007 0D0A")},
            {"teapot", "quat\t0.95\t0.04\t0.19\t0.24", angles(30.18, 20.03, 10.27), "\r\n"},
            {"teapot", "ypr\t-28.45\t-20.00\t10.00", kPoseP, "\r\n"},
            {"teapot", "euler\t-28.45\t-22.24\t1.12", kPoseP, "\r\n"},
            {"kapanadze", "-28.45,-22.24,1.12,"},
            {"bno055", "Orientation: 330.00 0.00 0.00", angles(30, 0, 0), "\r\n"},
            {"bno055", "Orientation: 330.00, 0.00, 0.00", angles(-30, 0, 0), "\r\n"},
            {"bno055", "Quaternion: 0.9515, 0.0381, 0.1893, 0.2393", kPoseP, "\r\n"},
            {"witmotion", hex("5553 1C07 390E 5515 0000 7C")},
            {"witmotion", hex("5559 CC79 E204 3B18 A11E EB")},
            {"opentrack",
             std::string(24, '\0') + hex("0000000000003EC0 00000000000034C0 00000000000024C0")},
            {"adm-osc",
             hex("2F61646D2F6C69732F79707200000000 2C666666 00000000 41F00000 C1A00000 41200000")},
            {"osc", hex("2F79707200000000 2C666666 00000000 41F00000 41A00000 41200000")},
            {"osc", encodeOsc({"/any/where", {0.9515F, 0.0381F, 0.1893F, 0.2393F}})},
            {"opentrack-osc", encodeOsc({"/bridge/quat", {0.9515F, -0.1893F, -0.2393F, 0.0381F}})},
            {"nvsonic-osc", encodeOsc({"/bridge/quat", {0.9515F, -0.1893F, 0.0381F, 0.2393F}})}};
    }

    static Decoded decoded(const std::string& protocol, const std::string& bytes) {
        return decodeCapture(*findProtocol(protocol), bytes);
    }

    static std::string times(int count, const std::string& bytes) {
        std::string all;
        while (count-- > 0) all += bytes;
        return all;
    }

    static bool allAt(const Rotation& pose, std::span<const Frame> frames) {
        return std::ranges::all_of(frames, [&](const Frame& frame) {
            return degreesApart(*frame.worldFromSensor, pose) < 0.04;
        });
    }

    static bool isUdp(const Example& example) {
        return findProtocol(example.protocol)->link == Link::Udp;
    }

private slots:
    void everyWorkedExampleGivesItsPose() {
        for (const auto& [protocol, bytes, pose, lineEnd] : examples()) {
            for (const std::string& capture : {bytes, bytes + lineEnd}) {
                const Decoded result = decoded(protocol, capture);
                QVERIFY2(result.frames.size() == 1 && result.badFrames == 0 &&
                             allAt(pose, result.frames),
                         (protocol + capture).c_str());
            }
        }
    }

    void howeverTheBytesAreSplit() {
        for (const Example& example : examples()) {
            if (isUdp(example)) continue;
            QVERIFY2(forAll([&] {
                         const auto reader = findProtocol(example.protocol)->makeReader({});
                         Decoded result;
                         for (std::string rest = times(4, example.bytes + example.lineEnd);
                              !rest.empty();) {
                             const int size = anyInteger(1, 40);
                             reader->feed(rest.substr(0, size), result);
                             rest.erase(0, size);
                         }
                         reader->end(result);
                         return result.frames.size() == 4 && result.badFrames == 0 &&
                                allAt(example.pose, result.frames);
                     }),
                     example.protocol.c_str());
        }
    }

    void afterATornFrameOrNoise() {
        std::mt19937 random(1);
        for (const Example& example : examples()) {
            const std::string frame = example.bytes + example.lineEnd;
            std::vector<std::string> faults;
            for (std::size_t size = 1; size < frame.size(); ++size) {
                // Datagrams are torn off whole; in a capture, whole numbers of one would pass for
                // the next.
                if (!isUdp(example) || size % 4 != 0) faults.push_back(frame.substr(0, size));
                std::string noise(3 * size, '\0');
                for (char& byte : noise) byte = static_cast<char>(random());
                faults.push_back(noise);
            }
            for (const std::string& fault : faults) {
                const auto frames =
                    decoded(example.protocol, times(5, frame) + fault + times(5, frame)).frames;
                const auto right = std::ranges::count_if(
                    frames, [&](const Frame& one) { return allAt(example.pose, {&one, 1}); });
                const bool recovers = right >= 9 && std::ssize(frames) - right <= 1 &&
                                      allAt(example.pose, std::span(frames).last(4));
                QVERIFY2(recovers, (example.protocol + " " +
                                    QByteArray::fromStdString(fault).toHex().toStdString())
                                       .c_str());
            }
        }
    }

    void eachFormatIsRecognisedAndNoiseIsNot() {
        for (const Example& example : examples()) {
            // These look just like a plainer one.
            if (example.protocol.ends_with("inverse") || example.bytes.starts_with("/bridge"))
                continue;
            std::vector<std::string> pieces(8, example.bytes + example.lineEnd);
            if (!isUdp(example) && example.bytes.size() > 19) pieces.front().erase(0, 5);
            QCOMPARE(recogniseProtocol(isUdp(example) ? Link::Udp : Link::Serial, pieces),
                     findProtocol(example.protocol));
        }
        QCOMPARE(recogniseProtocol(Link::Serial,
                                   std::vector{times(8, "Raw:0,0,8192,0,0,1440,200,0,-400\r\n")}),
                 findProtocol("motioncal"));
        QCOMPARE(recogniseProtocol(Link::Serial,
                                   std::vector{times(8, "0.01,0,0,0.5,0,0,9.81,20,0,-40\n")}),
                 findProtocol("sensorlog"));
        std::mt19937 random(2);
        std::string noise(4096, '\0');
        for (char& byte : noise) byte = static_cast<char>(random());
        QCOMPARE(recogniseProtocol(Link::Serial, std::vector{noise}), nullptr);
    }

    void theMixedAnglesOfTheMpu6050AreUndone() {
        QVERIFY(forAll([] {
            const double pitch = anyNumber(-80, 80);
            const double roll = anyNumber(-80, 80);
            const Rotation pose = Rotation::fromDegrees(anyNumber(-180, 180), pitch, roll);
            const auto line = fmt::format("ypr\t{:.4f}\t{:.4f}\t{:.4f}\n",
                                          degrees(pose.inverse().angles().yawRad), -pitch, roll);
            return allAt(pose, {&decoded("teapot", line).frames.at(0), 1});
        }));
    }

    void aSupperwareMatrixIsOnItsOwnAxes() {
        const auto own = [](const Vec3& v) { return std::array{-v.y, v.x, v.z}; };
        const std::array columns{own(kPoseP * Vec3{0, -1, 0}), own(kPoseP * Vec3{1, 0, 0}),
                                 own(kPoseP * kUp)};
        std::string message = hex("F0002142 4002");
        for (int i = 0; i < 9; ++i) {
            const long bits = std::lround(2048 * columns[i % 3][i / 3]) & 0x3FFF;
            message += {static_cast<char>(bits >> 7), static_cast<char>(bits & 127)};
        }
        QVERIFY(allAt(kPoseP, {&decoded("supperware", message + "\xF7").frames.at(0), 1}));
        QCOMPARE(findProtocol("supperware")->start, hex("F0 00 21 42 00 00 28 01 05 03 40 F7"));
    }

    void theRazorsAnswerSaysWhereFloatsStart() {
        const std::string frame = hex("0000F0C1 0000A0C1 00002041");
        const auto frames =
            decoded("razor", frame.substr(4) + "#SYNCH00\r\n" + times(3, frame)).frames;
        QVERIFY(frames.size() == 3 && allAt(kPoseP, frames));
    }

    void opentrackGivesAPositionInMetres() {
        std::string datagram;
        for (const double value : {10.0, 20.0, 30.0, 0.0, 0.0, 0.0}) {
            for (int i = 0; i < 8; ++i)
                datagram += static_cast<char>(std::bit_cast<std::uint64_t>(value) >> 8 * i);
        }
        PINNA_VERIFY_BELOW(
            norm(*decoded("opentrack", datagram).frames.at(0).positionM - Vec3{-0.3, 0.1, 0.2}),
            1e-12);
    }

    void oscKeepsToOneAddressAndOpensBundles() {
        const auto reader = findProtocol("osc")->makeReader("/head");
        const std::string head = encodeOsc({"/head", {30, 20, 10}});
        Decoded result;
        reader->feed(encodeOsc({"/hand", {1.0F, 2.0F, 3.0F}}), result);
        reader->feed("#bundle" + std::string(12, '\0') + static_cast<char>(head.size()) + head,
                     result);
        reader->feed(encodeOsc({"/head", {NAN, 0.0F, 0.0F}}), result);
        reader->feed(head.substr(0, 18), result);
        QVERIFY(result.frames.size() == 1 && allAt(kPoseP, result.frames));
        QCOMPARE(result.badFrames, 2);
    }

    void rawLinesGoThroughTheFilterWhateverEndsThem() {
        for (const char* end : {"\n", "\r", "\r\n"}) {
            const auto frames =
                decoded("motioncal",
                        times(51, std::string("Raw:0,0,8192,0,0,1440,200,0,-400") + end))
                    .frames;
            QCOMPARE(frames.size(), 51U);
            PINNA_VERIFY_BELOW(norm(frames[0].raw->accelMS2 - kUp * kGravityMS2), 1e-9);
            PINNA_VERIFY_BELOW(norm(frames[0].raw->magUT - Vec3{20, 0, -40}), 1e-9);
            FrameSampler sampler(findProtocol("motioncal")->rateHz);
            HeadTracker tracker({.useMagnetometer = false});
            Rotation pose;
            for (const Frame& frame : frames)
                pose = tracker.update(sampler.sample(frame)).northFromHead;
            PINNA_VERIFY_BELOW(degreesApart(pose, Rotation::fromDegrees(45, 0, 0)), 0.1);
        }
    }

    void rowsOfALogKeepTheirTimesAndLoseTheirFragments() {
        const Decoded result =
            decoded("sensorlog",
                    "3,0,0,9.81,20,0,-40\nt,gx,gy,gz,ax,ay,az,mx,my,mz\n"
                    "1.5,0.1,0.2,0.3,0,0,9.81,20,0,-40\r\n1.6,0.1,0\n1.7,0,0,0,0,0,9.81,,,\n");
        QCOMPARE(result.frames.size(), 2U);
        QCOMPARE(result.badFrames, 2);
        QCOMPARE(result.frames[0].raw->gyroRadS, (Vec3{0.1, 0.2, 0.3}));
        QCOMPARE(result.frames[1].raw->timeS, 1.7);
        QVERIFY(result.frames[0].raw->hasField() && !result.frames[1].raw->hasField());
    }

    void oneChangedControllerIsAPose() {
        const auto frames = decoded("mrheadtracker", hex("B03055 B0104A")).frames;
        PINNA_COMPARE_NEAR(degrees(frames.at(0).worldFromSensor->angles().yawRad), 29.99, 0.005);
    }

    void quaternionsThatCannotBeAreDroppedAndCounted() {
        const Decoded result = decoded(
            "bno055",
            "Quaternion: 1, 0, -2, 0\r\nCalibration: 3, 3, 3, 3\r\nQuaternion: 0, 0, 0, 0\r\n");
        QCOMPARE(result.frames.size(), 0U);
        QCOMPARE(result.badFrames, 2);
    }

    void aQuaternionAndItsNegativeAreNoMovement() {
        FrameSampler sampler(100.0);
        HeadTracker tracker({.predictionS = 0.05});
        for (const Frame& frame :
             decoded("nvsonic", " 0.9515,-0.1893, 0.0381, 0.2393;-0.9515, 0.1893,-0.0381,-0.2393;")
                 .frames) {
            PINNA_VERIFY_BELOW(
                degreesApart(tracker.update(sampler.sample(frame)).northFromHead, kPoseP), 0.02);
        }
    }

    void sentOrientationsAreSmoothedAndRecentredAcrossTheBack() {
        const auto yaw = [](double deg) { return Rotation::fromDegrees(deg, 0, 0); };
        PINNA_VERIFY_BELOW(degreesApart(slerp(yaw(179), yaw(-179), 0.5), yaw(180)), 1e-4);
        const auto recentred = [](const Rotation& centre, const Rotation& next) {
            FrameSampler sampler(100.0);
            HeadTracker tracker({});
            tracker.update(sampler.sample({centre}));
            tracker.recentre();
            return tracker.update(sampler.sample({next})).worldFromHead;
        };
        PINNA_VERIFY_BELOW(degreesApart(recentred(yaw(170), yaw(-170)), yaw(20)), 1e-4);
        PINNA_VERIFY_BELOW(degreesApart(recentred(yaw(90), Rotation::fromDegrees(90, 20, 0)),
                                        Rotation::fromDegrees(0, 20, 0)),
                           1e-4);
    }

    void aGermanLocaleChangesNothing() {
        const Scratch locales;
        QCOMPARE(QProcess::execute(
                     "localedef", {"-i", "de_DE", "-f", "ISO-8859-1", (locales / "de_DE").c_str()}),
                 0);
        qputenv("LOCPATH", (locales / "").c_str());
        const auto restore = qScopeGuard([] { std::setlocale(LC_NUMERIC, "C"); });
        QVERIFY(std::setlocale(LC_NUMERIC, "de_DE") && *std::localeconv()->decimal_point == ',');
        const auto frames = decoded("razor", "#YPR=-30.50,0.00,0.00\r\n").frames;
        PINNA_COMPARE_NEAR(degrees(frames.at(0).worldFromSensor->angles().yawRad), 30.5, 1e-9);
    }

    void aCaptureOfTheWrongKindIsNamed() {
        const Scratch scratch;
        Warnings warnings;
        const Path file = scratch.write("wit.bin", times(9, hex("5553 1C07 390E 5515 0000 7C")));
        PINNA_VERIFY_REFUSED(readCapture(*findProtocol("nvsonic"), file, warnings),
                             "wit.bin: holds no frame of nvsonic; it looks like witmotion");
    }
};

PINNA_TEST(FormatsTest);

}  // namespace pinna::test

#include "formats_test.moc"
