#include <csignal>

#include "devices/bridge/pose_sender.h"
#include "devices/stopwatch.h"
#include "tests/app/osc_dump.h"
#include "tests/support/allocations.h"

namespace pinna::test {

/// Poses on their way to liblo's and JACK's own programs.
class SendingTest : public QObject {
    Q_OBJECT

    static Destination to(const std::string& text) {
        return Destination::parse(text, builtInPresets());
    }

private slots:
    void aThousandPosesAreThinnedToTheRate() {
        OscDump dump;
        PoseSender sender(to("ambibin:" + dump.port));
        const Stopwatch clock;
        for (int i = 0; i < 1000; ++i) {
            clock.sleepUntil(1e-3 * i);
            sender.offer({Rotation::fromDegrees(0.1 * i, 0.0, 0.0)});
        }
        const double takenS = clock.elapsedS();
        sender.finish();

        const auto sent = dump.valuesAt("/ypr");
        QCOMPARE(sent.size(), sender.activity().count);
        QVERIFY(sent.size() > 2);
        QVERIFY(sent.size() <= std::ceil(50.0 * takenS) + 1);  // 51, unless this machine is late.
        for (int i = 1; i < sent.size(); ++i) QVERIFY(sent[i][0] > sent[i - 1][0]);
        PINNA_COMPARE_NEAR(sent.back()[0], 99.9, 1e-4);
    }

    void aWaitingPoseGivesWayToANewerOne() {
        OscDump dump;
        Destination slow = to("ambibin:" + dump.port);
        slow.rateHz = 1.0;
        const auto sender = std::make_shared<PoseSender>(slow);
        PoseFanOut fanOut;
        fanOut.setSenders({nullptr, sender});
        fanOut.offer({});
        QTRY_COMPARE_WITH_TIMEOUT(sender->activity().count, 1, 30'000);
        const auto offerMany = [&] {
            for (int yaw = 1; yaw <= 90; ++yaw)
                fanOut.offer({Rotation::fromDegrees(yaw, 0.0, 0.0)});
        };
        QCOMPARE(countAllocations(offerMany).value_or(0), 0);
        QTRY_VERIFY_WITH_TIMEOUT(dump.has("/ypr fff 90.0"), 30'000);
        QVERIFY(dump.valuesAt("/ypr").size() <= 3);
    }

    void listenPassesOnWhatItWrites() {
        OscDump dump;
        const Scratch scratch;
        const Path presets =
            scratch.write("own.json",
                          "{\"format\": \"pinna-bridge\", \"version\": 1, \"presets\": [{\"name\": "
                          "\"mine\", \"messages\": \"/mine -yaw\"}]}");
        const std::string in = freeUdpPort();
        std::jthread tracker([&](const std::stop_token& stop) {
            while (!stop.stop_requested()) oscSend(in, {"/head", "fff", "30", "20", "10"});
        });
        const Outcome outcome = cli(
            {"listen", "--send", "ambibin:127.0.0.1:" + dump.port, "osc:" + in, "--seconds", "2",
             "-o", scratch / "poses.csv", "--send", "scenerotator:localhost:" + dump.port, "--send",
             "mine:" + dump.port, "--presets", presets, "--send-rate", "10", "--json"});
        QVERIFY2(outcome.status == 0, outcome.errors.c_str());
        QVERIFY(mentions(contentOf(scratch / "poses.csv"), "0.9515"));
        const auto angles = dump.valuesAt("/ypr");
        QCOMPARE(angles.size(), outcome.json()["sent"][0].get<int>());
        QCOMPARE(angles.back(), (QList{30.0, 20.0, 10.0}));
        QCOMPARE(dump.valuesAt("/mine").back(), QList{-30.0});
        const QList conjugate{0.9515, -0.0381, -0.1893, -0.2393};
        const auto quaternion = dump.valuesAt("/SceneRotator/quaternions").back();
        for (int i = 0; i < 4; ++i) PINNA_COMPARE_NEAR(quaternion.at(i), conjugate[i], 1e-4);
    }

    void aBadDestinationIsRefused() {
        const Scratch scratch;
        for (const auto& [destination, words] :
             {std::pair{"nobody:9000", "no preset \"nobody\""},
              {"ambibin:127.0.0.1:70000", "is no UDP port"},
              {"mrheadtracker:no such port", "no such MIDI port"}}) {
            const Outcome outcome = cli({"listen", "sim", "--seconds", "0.1", "-o",
                                         scratch / "poses.csv", "--send", destination});
            QCOMPARE(outcome.status, 1);
            QVERIFY2(mentions(outcome.errors, words), outcome.errors.c_str());
            QVERIFY(!std::filesystem::exists(scratch / "poses.csv"));
        }
    }

    void midiReachesAJackPortThatGoesAndComesBack() {
        const JackServer server;
        QVERIFY(server.isRunning());
        std::optional<PoseSender> sender;
        const auto offer = [&] { sender->offer({Rotation::fromDegrees(30.0, 20.0, 10.0)}); };
        for (int visit = 0; visit < 2; ++visit) {
            QProcess monitor;
            monitor.start("stdbuf", {"-oL", "jack_midi_dump"});
            const auto leave = [&] {  // On any other signal it leaves the server waiting for it.
                if (monitor.processId() > 0) kill(monitor.processId(), SIGINT);
                monitor.waitForFinished();
            };
            const auto stop = qScopeGuard(leave);
            QTRY_VERIFY_WITH_TIMEOUT(JackServer::hasPort("midi-monitor:input"), 30'000);
            if (!sender) sender.emplace(to("mrheadtracker:midi-monitor"));

            QString bytes;
            const auto hear = [&] {
                offer();
                while (monitor.canReadLine())
                    bytes += monitor.readLine().split(':').value(1).left(9);
                return bytes.contains("b0 30 55 b0 10 4a b0 31 0e b0 11 47 b0 32 47 b0 12 43");
            };
            QTRY_VERIFY2_WITH_TIMEOUT(hear(), qPrintable(bytes), 30'000);
            leave();
            QTRY_VERIFY_WITH_TIMEOUT((offer(), !sender->activity().problem.empty()), 30'000);
        }
    }
};

PINNA_TEST(SendingTest);

}  // namespace pinna::test

#include "sending_test.moc"
