#include <algorithm>

#include "core/render/signal_library.h"
#include "core/signal/spectrum.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

class SignalsTest : public QObject {
    Q_OBJECT

    static Samples play(const Signal& signal, double seconds) {
        SignalLibrary library(48'000.0);
        const auto stream = library.open(signal);
        Samples out(std::lround(seconds * 100) * 480);
        for (std::size_t at = 0; at < out.size(); at += 480) {
            library.prefetch();
            stream->read(std::span(out).subspan(at, 480), {});
        }
        return out;
    }

    Scratch scratch_;

private slots:
    void filesOfAnyRateAndLengthLoopWithoutASeam() {
        const Samples wanted = sine(440.0, 17.0, 48'000.0);
        for (const auto& [rate, seconds] :
             {std::pair{44'100.0, 0.5}, {96'000.0, 1.0}, {8000.0, 16.0}, {48'000.0, 16.0}}) {
            writeWav(scratch_ / "tone.wav", sine(440.0, seconds, rate), rate);
            const Samples out = play(FileSignal{scratch_ / "tone.wav", true}, 17.0);
            PINNA_VERIFY_BELOW(
                largestDifference(std::span(out).subspan(4800), std::span(wanted).subspan(4800)),
                1e-4);
        }
    }

    void aLoopKeepsToItsPoints() {
        const Samples file = randomSamples(9600);
        writeWav(scratch_ / "noise.wav", file, 48'000.0);
        const Samples out = play(FileSignal{scratch_ / "noise.wav", true, 0, 0.05, 0.15}, 0.5);
        for (std::size_t n = 0; n < out.size(); ++n)
            QCOMPARE(out[n], file[n < 2400 ? n : 2400 + (n - 2400) % 4800]);
        PINNA_VERIFY_REFUSED(play(FileSignal{scratch_ / "noise.wav", true, 0, 0.1, 0.05}, 0.01),
                             "noise.wav: lasts 0.200 s");
        PINNA_VERIFY_REFUSED(play(FileSignal{scratch_ / "noise.wav", true, 0, 0.1, 0.3}, 0.01),
                             "a loop must");
    }

    void aFileThatDoesNotLoopEndsOnTime() {
        for (const double seconds : {1.0, 16.0}) {
            writeWav(scratch_ / "once.wav", sine(440.0, seconds, 22'050.0), 22'050.0);
            const Samples out = play(FileSignal{scratch_ / "once.wav"}, seconds + 0.5);
            const Stereo sound{out, out};
            PINNA_COMPARE_NEAR(levelDb(sound.between(seconds - 0.025, seconds).left), -15.05, 0.1);
            PINNA_VERIFY_BELOW(levelDb(sound.between(seconds + 0.001, seconds + 0.5).left), -199.0);
        }
    }

    void channelsAreMixedOrChosen() {
        const Path file = scratch_ / "stereo.wav";
        writeWav(file, {0.2F, 0.6F}, 48'000.0, 2);
        QCOMPARE(play(FileSignal{file}, 0.01).front(), 0.4F);
        QCOMPARE(play(FileSignal{file, false, 2}, 0.01).front(), 0.6F);
        PINNA_VERIFY_REFUSED(play(FileSignal{file, false, 3}, 0.01), "no channel 3");
    }

    void brokenFilesAreRefused() {
        writeWav(scratch_ / "whole.wav", randomSamples(5000), 48'000.0);
        const Path cut =
            scratch_.write("cut.wav", contentOf(scratch_ / "whole.wav").substr(0, 9000));
        PINNA_VERIFY_REFUSED(play(FileSignal{cut}, 0.01), "cut.wav: is cut short");
        PINNA_VERIFY_REFUSED(play(FileSignal{scratch_.write("x.wav", "no sound in here")}, 0.01),
                             "x.wav: cannot be read as audio");
        writeWav(scratch_ / "nan.wav", {0.0F, NAN}, 48'000.0);
        PINNA_VERIFY_REFUSED(play(FileSignal{scratch_ / "nan.wav"}, 0.01), "not finite");
    }

    void testSignalsHaveTheirLevelAndColour() {
        for (const Sound sound : {Sound::Tone, Sound::White, Sound::Pink}) {
            PINNA_COMPARE_NEAR(levelDb(play(GeneratedSignal{sound}, 5.0)), -20.0, 0.3);
        }
        const auto bands = thirdOctavesDb(play(GeneratedSignal{Sound::Pink}, 10.0), 48'000.0);
        for (int band = 1; band < 18; ++band)
            PINNA_COMPARE_NEAR(bands[band] - bands[0], -1.0 * band, 1.0);
    }

    void instrumentsAreAudibleAndReachTheTreble() {
        for (const Sound sound : {Sound::Marimba, Sound::Guitar, Sound::Shaker, Sound::Bird}) {
            const Samples out = play(GeneratedSignal{sound}, 9.6);
            PINNA_COMPARE_NEAR(levelDb(out), -25.0, 8.0);
            PINNA_VERIFY_BELOW(peakOf(out), 0.7);
            const auto bands = thirdOctavesDb(out, 48'000.0);
            PINNA_VERIFY_BELOW(std::ranges::max(bands) - bands[15], 45.0);  // At 6.3 kHz.
        }
    }
};

PINNA_TEST(SignalsTest);

}  // namespace pinna::test

#include "signals_test.moc"
