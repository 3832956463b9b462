#include <algorithm>

#include "tests/app/peers.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

/// The real program on a real JACK server of the test's own, recorded by JACK's own recorder.
class JackTest : public QObject {
    Q_OBJECT

private slots:
    void theSoundFollowsAReplayedHead() {
        const JackServer server;
        QVERIFY(server.isRunning());
        const Scratch scratch;
        const auto quoted = [&](const char* name, const std::string& content) {
            return QString::fromStdString(scratch.write(name, content));
        };
        QProcess lab;
        lab.start(PINNA_BIN_DIR "/pinna",
                  {quoted("s.json", kNoiseAhead), "--audio", "jack", "--play", "--quit-after", "60",
                   "--tracker", "replay:" + quoted("turn.csv", quarterTurnLog(4.0))});
        const auto stop = qScopeGuard([&] { lab.terminate(), lab.waitForFinished(); });
        QTRY_VERIFY_WITH_TIMEOUT(JackServer::hasPort("pinna:outport 1"), 30'000);
        runProgram("jack_rec", {"-f", scratch / "heard.wav", "-d", "8", "-B", "400000",
                                "pinna:outport 0", "pinna:outport 1"});

        // Whenever the sound began, it was ahead then, and it ends on the right.
        const Stereo sound = Stereo::read(scratch / "heard.wav");
        QCOMPARE(sound.sampleRate, 44'100.0);
        const auto onset =
            std::ranges::find_if(sound.left, [](float x) { return std::abs(x) > 0.01F; });
        const double onsetS = (onset - sound.left.begin()) / sound.sampleRate;
        PINNA_COMPARE_NEAR(itdUs(sound.between(onsetS, onsetS + 0.3)), 0.0, 30.0);
        PINNA_COMPARE_NEAR(itdUs(sound.between(7.5, 8.0)), -700.0, 50.0);
    }
};

PINNA_TEST(JackTest);

}  // namespace pinna::test

#include "jack_test.moc"
