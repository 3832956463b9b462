#include "devices/audio/recorder.h"

#include <csignal>

#include <QScopeGuard>

#include <sys/resource.h>

#include "tests/support/test.h"

namespace pinna::test {

class RecorderTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    const std::vector<float> second_ = std::vector<float>(96'000, 0.25F);

private slots:
    void aWholeRecordingReplacesTheEarlierFile() {
        const Path file = scratch_.write("whole/take.wav", "earlier");
        Recorder recorder;
        Warnings warnings;
        recorder.start(file, 48'000.0);
        recorder.add(second_);
        recorder.stop(warnings);
        QCOMPARE(AudioReader(file).frames(), 48'000);
        QCOMPARE(std::distance(std::filesystem::directory_iterator(file.parent_path()), {}), 1);
    }

    void aFullDiskKeepsTheEarlierFileAndTheSoundSoFar() {
        const Path file = scratch_.write("take.wav", "earlier");
        Recorder recorder;
        recorder.start(file, 48'000.0);
        recorder.add(second_);
        const std::string failure = errorOf([&] {
            rlimit usual{};
            getrlimit(RLIMIT_FSIZE, &usual);
            const rlimit small{200'000, usual.rlim_max};
            const auto handler = std::signal(SIGXFSZ, SIG_IGN);
            const auto restore = qScopeGuard([&] {
                setrlimit(RLIMIT_FSIZE, &usual);
                std::signal(SIGXFSZ, handler);
            });
            setrlimit(RLIMIT_FSIZE, &small);
            recorder.flush();
        });
        QVERIFY2(mentions(failure, "take (cut short 1).wav: cannot be written"), failure.c_str());
        QVERIFY(!recorder.isRecording());
        QCOMPARE(contentOf(file), "earlier");
        AudioReader kept(scratch_ / "take (cut short 1).wav");
        PINNA_COMPARE_NEAR(kept.frames(), 200'000 / 8.0, 150.0);
        QCOMPARE(kept.readChannels()[1].back(), 0.25F);
    }
};

PINNA_TEST(RecorderTest);

}  // namespace pinna::test

#include "recorder_test.moc"
