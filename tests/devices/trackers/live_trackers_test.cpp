#include <thread>

#include <QNetworkProxy>
#include <QTcpServer>

#include <RtMidi.h>
#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

#include "core/tracking/pose_track.h"
#include "devices/trackers/tracker.h"
#include "tests/app/peers.h"
#include "tests/support/wire.h"

namespace pinna::test {

/// Real ports, with the test or an outside program at the far end.
class LiveTrackersTest : public QObject {
    Q_OBJECT

    struct Listener {
        explicit Listener(const std::string& spec)
            : tracker(openSensorSource(spec, warnings), {}, pose) {}

        LinkStatus link() { return *tracker.source().linkStatus(); }
        bool reaches(LinkStatus::State state) {
            return QTest::qWaitFor([&] { return link().state == state; }, 20'000);
        }
        /// Has the far end `speak` until the tracker is at that pose.
        bool arrivesAt(const Rotation& wanted, const std::function<void()>& speak) {
            return QTest::qWaitFor(
                [&] {
                    speak();
                    for (const TrackerReading& reading : tracker.takeReadings())
                        latest = reading.northFromHead;
                    return degreesApart(latest, wanted) < 0.05;
                },
                20'000);
        }

        Warnings warnings;
        Latest<HeadPose> pose;
        Tracker tracker;
        Rotation latest;
    };

    static void sendMidi(RtMidiOut& out, const char* digits) {
        const std::string bytes = hex(digits);
        out.sendMessage(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
    }

    static double heapKb() {
        const auto heap = mallinfo2();
        return (heap.uordblks + heap.hblkhd) / 1024.0;
    }

    static constexpr const char* kRazorAtP = "#YPR=-30.00,-20.00,10.00\r\n";

private slots:
    void aBoardThatWakesLateAndInMidLineIsWaitedFor() {
        Cable cable;
        Listener listener("teapot:" + cable.device());
        std::string asked;
        QTRY_VERIFY_WITH_TIMEOUT(asked.append(cable->read(0)).size() >= 5,
                                 20'000);  // Two seconds of asking.
        QCOMPARE(listener.link().state, LinkStatus::State::Waiting);
        cable->write("8.45\t-20.00\t10.00\r\nypr\t-28.45\t-20.00\t10.00\r\n");
        QVERIFY(listener.arrivesAt(kPoseP, [] {}));
        QTRY_COMPARE(listener.link().frames, 1);
        QCOMPARE(listener.link().badFrames, 1);
    }

    void aCablePulledInMidFrameHoldsThePoseUntilItReturns() {
        Cable cable;
        Listener listener("razor:" + cable.device());
        QVERIFY(listener.arrivesAt(kPoseP, [&] { cable->write(kRazorAtP); }));
        cable->write("#YPR=50.00,0.00,1");
        QTest::qWait(100);
        const Rotation held = listener.pose.read().worldFromHead;
        cable.pull();
        QVERIFY(listener.reaches(LinkStatus::State::Lost));
        QTest::qWait(1000);
        QCOMPARE(listener.pose.read().worldFromHead, held);
        PINNA_COMPARE_NEAR(degrees(held.angles().pitchRad), 20.0, 0.01);
        cable.plugIn();
        QVERIFY(listener.arrivesAt(Rotation::fromDegrees(-75, 0, 0),
                                   [&] { cable->write("#YPR=75.00,0.00,0.00\r\n"); }));
        QVERIFY(listener.reaches(LinkStatus::State::Receiving));
    }

    void aPolledBoardIsRecognisedAndPolled() {
        Cable cable;
        Listener listener("auto:" + cable.device());
        QVERIFY(listener.arrivesAt(kPoseP, [&] {
            if (mentions(cable->read(0), "a")) cable->write("-28.45,-22.24,1.12,");
        }));
        QTRY_COMPARE(listener.link().protocol, findProtocol("kapanadze"));
    }

    void midiComesOverASerialPortAndItsTrafficShows() {
        Cable cable;
        Listener listener("mrheadtracker:" + cable.device());
        cable->write(hex("B03055 B0104A"));
        QVERIFY(listener.arrivesAt(Rotation::fromDegrees(29.99, 0, 0), [] {}));
        QTRY_COMPARE(listener.link().lastBytes, hex("B03055 B0104A"));
        QCOMPARE(listener.link().baud, 31'250);
    }

    void aPortInUseIsNotOneWithoutPermission() {
        Cable cable;
        {
            const Listener first("razor:" + cable.device());
            PINNA_VERIFY_REFUSED(Listener("razor:" + cable.device()),
                                 cable.device() + ": is in use");
        }
        // Root may open anything, so there the program runs as nobody.
        std::filesystem::permissions(cable->device(), std::filesystem::perms::none);
        const int program = open(PINNA_BIN_DIR "/pinna-cli", O_RDONLY);
        const auto closer = qScopeGuard([&] { close(program); });
        std::vector<std::string> words{"/proc/self/fd/" + std::to_string(program), "listen",
                                       "razor:" + cable->device(), "--seconds", "1"};
        if (geteuid() == 0)
            words.insert(words.begin(), {"--reuid=65534", "--regid=65534", "--clear-groups"});
        const Outcome outcome = runProgram("setpriv", words);
        QCOMPARE(outcome.status, 1);
        QVERIFY2(mentions(outcome.errors,
                          cable->device() + ": you have no permission to use it; join the group "),
                 outcome.errors.c_str());
    }

    void aSupperwareOnJackIsStartedLostAndFoundAgain() {
        const JackServer server;
        QVERIFY(server.isRunning());
        std::optional<Listener> listener;
        for (const bool isAtP : {true, false}) {
            {
                RtMidiIn in(RtMidi::UNIX_JACK, "Head Tracker in");
                RtMidiOut out(RtMidi::UNIX_JACK, "Head Tracker out");
                in.ignoreTypes(false);
                in.openVirtualPort("midi");
                out.openVirtualPort("midi");
                if (!listener) listener.emplace("supperware:Head Tracker");
                std::vector<unsigned char> message;
                QVERIFY(QTest::qWaitFor([&] { return in.getMessage(&message), !message.empty(); },
                                        20'000));
                QCOMPARE(std::string(message.begin(), message.end()),
                         hex("F0002142 0000 28 01 05 03 40 F7"));
                QVERIFY(listener->arrivesAt(isAtP ? kPoseP : Rotation(), [&] {
                    sendMidi(out, isAtP ? "F0002142 4001 0F1D 7C7C 004E 036A F7"
                                        : "F0002142 4000 0000 0000 0000 F7");
                }));
            }
            QVERIFY(listener->reaches(LinkStatus::State::Lost));
        }
    }

    void oscFromAnOutsideProgramIsRecognisedAndRecorded() {
        const Scratch scratch;
        const std::string port = freeUdpPort();
        std::jthread sender([&](const std::stop_token& stop) {
            while (!stop.stop_requested())
                runProgram("oscsend", {"127.0.0.1", port, "/phone/pose", "fff", "30", "20", "10"});
        });
        const Outcome outcome = cli(
            {"listen", "auto:" + port, "--seconds", "2", "-o", scratch / "poses.csv", "--json"});
        QVERIFY2(outcome.status == 0, outcome.errors.c_str());
        QCOMPARE(outcome.json()["protocol"].get<std::string>(), "osc");
        Warnings warnings;
        PINNA_VERIFY_BELOW(
            degreesApart(readPoses(scratch / "poses.csv", warnings).back().pose, kPoseP), 0.001);
    }

    void silenceAndATakenUdpPortAreErrors() {
        const std::string spec = "opentrack:" + freeUdpPort();
        const Outcome outcome = cli({"listen", spec, "--seconds", "0.1"});
        QVERIFY(outcome.status == 1 && mentions(outcome.errors, "it sent nothing"));
        const Listener first(spec);
        PINNA_VERIFY_REFUSED(Listener{spec}, "in use by another program");
    }

    void aProxyOfTheSystemIsNotUsed() {
        QTcpServer proxy;
        QVERIFY(proxy.listen(QHostAddress::LocalHost));
        const std::string port = freeUdpPort();
        QNetworkProxy::setApplicationProxy(
            {QNetworkProxy::Socks5Proxy, "127.0.0.1", proxy.serverPort()});
        const auto restorer = qScopeGuard([] { QNetworkProxy::setApplicationProxy({}); });
        Listener listener("osc:" + port);
        QVERIFY(listener.arrivesAt(kPoseP, [&] {
            runProgram("oscsend", {"127.0.0.1", port, "/pose", "fff", "30", "20", "10"});
        }));
        QVERIFY(!proxy.waitForNewConnection() && !proxy.hasPendingConnections());
    }

    void decodeWritesACapturesPoses() {
        const Scratch scratch;
        const Path capture =
            scratch.write("capture", std::string("20.00,1\r\n") + kRazorAtP + kRazorAtP);
        const Outcome outcome = cli({"decode", "razor", capture, "-o", scratch / "poses.csv"});
        QVERIFY2(outcome.status == 0 && mentions(outcome.errors, "1 bad frame"),
                 outcome.errors.c_str());
        Warnings warnings;
        const PoseTrack poses = readPoses(scratch / "poses.csv", warnings);
        QCOMPARE(poses.at(1).timeS, 0.02);
        PINNA_VERIFY_BELOW(degreesApart(poses[0].pose, kPoseP), 0.001);
    }

    void aFloodAndAnEndlessLineDoNotGrowMemory() {
        const std::string port = freeUdpPort();
        Cable cable;
        Listener flooded("opentrack:" + port);
        Listener droned("razor:" + cable.device());
        QUdpSocket socket;
        const QByteArray datagram =
            QByteArray(24, '\0') +
            QByteArray::fromHex("0000000000003EC0 00000000000034C0 00000000000024C0");
        const auto send = [&] {
            socket.writeDatagram(datagram, QHostAddress::LocalHost, std::stoi(port));
        };
        const auto floodUntil = [&](long frames, long bytes) {
            while (flooded.link().frames < frames) send();
            while (droned.link().bytes < bytes)
                cable->write(std::string(1024, '7')), std::this_thread::yield();
        };
        floodUntil(30'000, 200'000);
        const double beforeKb = heapKb();
        floodUntil(130'000, 3'200'000);
        PINNA_VERIFY_BELOW(heapKb() - beforeKb, 500);
        QVERIFY(flooded.arrivesAt(kPoseP, send));
        QVERIFY(droned.arrivesAt(kPoseP, [&] { cable->write(kRazorAtP); }));
    }
};

PINNA_TEST(LiveTrackersTest);

}  // namespace pinna::test

#include "live_trackers_test.moc"
