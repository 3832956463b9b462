#include <atomic>
#include <random>
#include <thread>

#include <pinna/pinna.h>

#include "core/geometry/direction.h"
#include "core/hrtf/files/sofa.h"
#include "tests/support/allocations.h"
#include "tests/support/pitch.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class ApiTest : public QObject {
    Q_OBJECT

    using Buffer = std::array<float, 256>;

    Scratch scratch_;
    std::unique_ptr<api::Renderer> renderer_;

    /// `eachFrame` runs before each update, with the time. `buffers` says how many follow it.
    Stereo play(
        double seconds, const std::function<void(double)>& eachFrame = {},
        const std::function<int()>& buffers = [] { return 6; }) {
        Stereo sound;
        Buffer buffer{};
        while (sound.left.size() < seconds * 48'000.0) {
            if (eachFrame) eachFrame(renderer_->elapsedS());
            renderer_->update();
            for (int i = buffers(); i > 0; --i) {
                renderer_->render(buffer.data());
                sound.append(buffer);
            }
        }
        return sound;
    }

    /// What is heard once the changes have settled.
    Stereo settled() { return play(0.4).between(0.3, 0.4); }
    double settledDb() { return levelDb(settled().left); }

    api::SourceId startTone(double frequencyHz, api::Vector position) {
        const api::SourceId source = renderer_->createToneSource(frequencyHz, position);
        renderer_->startSource(source);
        return source;
    }

    api::SourceId startFile(const Samples& samples, api::Playback playback) {
        writeWav(scratch_ / "signal.wav", samples, 48'000.0);
        const auto source =
            renderer_->createFileSource(scratch_ / "signal.wav", {2, 0, 0}, playback);
        renderer_->startSource(source);
        return source;
    }

    static Samples lowThenHigh(double lowS, double highS) {
        Samples samples = sine(500.0, lowS, 48'000.0);
        std::ranges::copy(sine(1000.0, highS, 48'000.0), std::back_inserter(samples));
        return samples;
    }

    static void verifyRefused(const std::function<void()>& call, const std::string& words) {
        try {
            call();
        } catch (const api::Error& error) {
            QVERIFY2(mentions(error.what(), words), error.what());
            return;
        }
        QFAIL(words.c_str());
    }

private slots:
    void init() {
        renderer_ = std::make_unique<api::Renderer>(48'000.0, 128, 2);
        renderer_->setFramePeriod(6);
    }

    void movesShiftThePitchByTheDopplerFactor() {
        for (const double factor : {0.0, 1.0, 2.0}) {
            const double startS = renderer_->elapsedS();
            const api::SourceId car = startTone(1000.0, {150, 0, 0});
            renderer_->setSourceDoppler(car, factor);
            const Stereo sound = play(2.0, [&](double timeS) {
                renderer_->moveSource(car, {150.0 - 30.0 * (timeS - startS), 0, 0});
            });
            PINNA_COMPARE_NEAR(tonePitchHz(sound.between(1.4, 2.0)),
                               1000.0 * 343.0 / (343.0 - factor * 30.0), 1.0);
            renderer_->deleteSource(car);
        }
    }

    void aMovingListenerHearsItToo() {
        startTone(1000.0, {100, 0, 0});
        const Stereo sound =
            play(1.5, [&](double timeS) { renderer_->moveListener({30.0 * timeS, 0, 0}); });
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(0.8, 1.5)), 1000.0 * (343.0 + 30.0) / 343.0,
                           1.0);
    }

    /// A game at 60 frames a second, which is 6.25 buffers, and each frame up to 4 ms late.
    void unevenFramesKeepThePitchSteady() {
        const api::SourceId car = startTone(1000.0, {5, 0, 0});
        std::mt19937 random(1);
        int frame = 0;
        int rendered = 0;
        const Stereo sound = play(
            4.0, [&](double) { renderer_->moveSource(car, {5.0 + 40.0 * frame++ / 60.0, 0, 0}); },
            [&] {
                const int due = static_cast<int>(6.25 * frame + random() % 150 / 100.0);
                return due - std::exchange(rendered, due);
            });
        double worstHz = 0.0;
        for (int piece = 150; piece < 399; ++piece) {
            const double pitchHz = tonePitchHz(sound.between(0.01 * piece, 0.01 * (piece + 1)));
            worstHz = std::max(worstHz, std::abs(pitchHz - 1000.0 * 343.0 / 383.0));
        }
        qInfo("the pitch wavers by %.1f Hz at most", worstHz);
        PINNA_VERIFY_BELOW(worstHz, 0.003 * 896.0);
    }

    void placingChangesTheLevelAndNotThePitch() {
        const api::SourceId source = startTone(1000.0, {2, 0, 0});
        const double nearDb = settledDb();
        renderer_->placeSource(source, {8, 0, 0});
        const Stereo jump = play(0.2);
        PINNA_VERIFY_BELOW(energyOutsideDb(jump.left, 1000.0, 150.0, 48'000.0), -40.0);
        PINNA_COMPARE_NEAR(settledDb(), nearDb - 12.04, 0.1);
        renderer_->placeListener({4, 0, 0});
        PINNA_COMPARE_NEAR(settledDb(), nearDb - 6.02, 0.1);
    }

    void volumesAndTablesGiveTheirGains() {
        const api::SourceId source = startTone(1000.0, {2, 0, 0});
        const double fullDb = settledDb();
        const auto gain = [&] { return gainFromDb(settledDb() - fullDb); };
        renderer_->setSourceVolume(source, 0.5);
        renderer_->setVolume(0.5);
        PINNA_COMPARE_NEAR(gain(), 0.25, 0.005);
        renderer_->setDistanceGain({0, 8}, {1.0, 0.0});  // 0.75 in place of 0.5.
        PINNA_COMPARE_NEAR(gain(), 0.375, 0.005);
        renderer_->setDistanceGain({}, {});

        renderer_->setSourceAngularGain(source, {0, 180}, {1.0, 0.2});
        PINNA_COMPARE_NEAR(gain(), 0.25, 0.005);
        renderer_->setSourceType(source, api::SourceType::Directional);
        PINNA_COMPARE_NEAR(gain(), 0.25 * 0.2, 0.002);
        renderer_->setSourceFront(source, {0, 3, 4});
        PINNA_COMPARE_NEAR(gain(), 0.25 * 0.6, 0.002);
        renderer_->setSourceVolume(source, 0.0);
        PINNA_VERIFY_BELOW(gain(), 1e-6);
    }

    void nothingIsHeardBeforeTheUpdate() {
        const api::SourceId source = renderer_->createToneSource(1000.0, {1, 0, 0});
        PINNA_VERIFY_BELOW(settledDb(), -150.0);
        renderer_->startSource(source);
        Buffer buffer{};
        for (int i = 0; i < 20; ++i) renderer_->render(buffer.data());
        QVERIFY(buffer == Buffer{});
        PINNA_VERIFY_BELOW(-50.0, settledDb());
    }

    void aPausedSourceGoesOnAndAStoppedOneBeginsAgain() {
        const api::SourceId source = startFile(lowThenHigh(0.6, 3.0), api::Playback::Once);
        PINNA_COMPARE_NEAR(tonePitchHz(settled()), 500.0, 1.0);
        renderer_->pauseSource(source);
        PINNA_VERIFY_BELOW(settledDb(), -150.0);
        renderer_->startSource(source);
        const Stereo resumed = play(0.4);
        PINNA_COMPARE_NEAR(tonePitchHz(resumed.between(0.05, 0.12)), 500.0, 1.0);
        PINNA_COMPARE_NEAR(tonePitchHz(resumed.between(0.3, 0.4)), 1000.0, 1.0);

        renderer_->stopSource(source);
        renderer_->startSource(source);
        PINNA_COMPARE_NEAR(tonePitchHz(settled()), 500.0, 1.0);
        renderer_->stopSource(source);
        PINNA_VERIFY_BELOW(settledDb(), -150.0);
        renderer_->startSource(source);
        PINNA_COMPARE_NEAR(tonePitchHz(settled()), 500.0, 1.0);

        renderer_->setPaused(true);
        PINNA_VERIFY_BELOW(settledDb(), -150.0);
        const double pausedAtS = renderer_->elapsedS();
        play(0.1);
        QCOMPARE(renderer_->elapsedS(), pausedAtS);
        renderer_->setPaused(false);
        PINNA_COMPARE_NEAR(tonePitchHz(settled()), 1000.0, 1.0);
    }

    void aLongFileIsReadAheadByTheUpdates() {
        startFile(lowThenHigh(15.0, 1.0), api::Playback::Loop);
        const Stereo sound = play(16.5);
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(15.1, 15.9)), 1000.0, 1.0);
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(16.1, 16.5)), 500.0, 1.0);
        QVERIFY(renderer_->takeWarnings().empty());
        play(10.0, {}, [] { return 4000; });
        QVERIFY(mentions(renderer_->takeWarnings(), "call update more often"));
    }

    void theCapKeepsTheSourceOfHigherPriority() {
        const api::SourceId low = startTone(500.0, {2, 0, 0});
        renderer_->setSourcePriority(startTone(1300.0, {2, 0, 0}), 2);
        renderer_->setActiveSources(1);
        PINNA_VERIFY_BELOW(energyOutsideDb(settled().left, 1300.0, 100.0, 48'000.0), -50.0);
        renderer_->setSourcePriority(low, 1);
        PINNA_VERIFY_BELOW(energyOutsideDb(settled().left, 500.0, 100.0, 48'000.0), -50.0);
    }

    /// With a set whose ITD is 625 µs times the sine of the angle to the left.
    void frontUpAndHeadTurnTheListener() {
        writeSofa(impulseSet(evenDirections(400)), scratch_ / "impulses.sofa");
        renderer_->setHrtfSet(scratch_ / "impulses.sofa");
        renderer_->placeSource(startFile(randomSamples(48'000), api::Playback::Loop), {0, 0, 3});
        renderer_->setVolume(0.1);
        PINNA_COMPARE_NEAR(itdUs(settled()), 0.0, 10.0);
        renderer_->setListenerUp({5, -1, 1});  // The right ear goes down by 45°.
        PINNA_COMPARE_NEAR(itdUs(settled()), 625.0 * std::sqrt(0.5), 10.0);
        renderer_->setListenerFront({0, 0, 2});
        renderer_->setListenerUp({-1, 0, 0});
        PINNA_COMPARE_NEAR(itdUs(settled()), 0.0, 10.0);
        QVERIFY(renderer_->turnHead(std::cos(radians(15.0)), 0, 0, std::sin(radians(15.0))));
        QVERIFY(!renderer_->turnHead(0, 0, 0, 0));
        PINNA_COMPARE_NEAR(itdUs(settled()), -625.0 * 0.5, 10.0);
    }

    void theRoomDiesAwayInItsTime() {
        Samples burst = randomSamples(4800);
        renderer_->setVolume(0.1);
        renderer_->setRoom({12, 9, 5}, {1, 0, 0});
        renderer_->setReverberation(1.0);
        const api::SourceId source = startFile(burst, api::Playback::Once);
        const Stereo sound = play(1.0);
        PINNA_COMPARE_NEAR(
            levelDb(sound.between(0.3, 0.5).left) - levelDb(sound.between(0.8, 1.0).left), 30.0,
            3.0);

        renderer_->setReverberation(0.0);
        renderer_->stopSource(source);
        renderer_->startSource(source);
        PINNA_VERIFY_BELOW(levelDb(play(0.5).between(0.3, 0.5).left), -120.0);
    }

    void inputIsRenderedWithoutAllocating() {
        const api::SourceId source = renderer_->createInputSource(1, {0, 2, 0});
        renderer_->startSource(source);
        renderer_->setReverberation(0.3);
        const Samples tone = sine(750.0, 1.0, 48'000.0);
        Stereo sound;
        Buffer in{};
        Buffer out{};
        for (std::size_t done = 0; done + 128 <= tone.size(); done += 128) {
            for (std::size_t n = 0; n < 128; ++n) in[2 * n + 1] = tone[done + n];
            if (done < 4800) renderer_->moveSource(source, {done * 1e-5, 2, 0});
            renderer_->update();
            const auto count = countAllocations([&] {
                renderer_->turnHead(1, 0, 0, 0);
                renderer_->render(out.data(), in.data());
            });
            QCOMPARE(count.value_or(0), 0);
            sound.append(out);
        }
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(0.7, 0.95)), 750.0, 0.5);
    }

    void editsOnOneThreadLeaveTheSoundOfAnotherWhole() {
        startTone(1000.0, {2, 0, 0});
        renderer_->update();
        Stereo sound;
        std::atomic<bool> done = false;
        std::jthread audio([&] {
            Buffer buffer{};
            for (int i = 0; i < 3750; ++i) {
                renderer_->render(buffer.data());
                sound.append(buffer);
            }
            done = true;
        });
        while (!done) {
            const api::SourceId silent = renderer_->createInputSource(0, {1, 1, 0});
            renderer_->startSource(silent);
            renderer_->moveSource(silent, {1, 2, 0});
            renderer_->update();
            renderer_->deleteSource(silent);
        }
        audio.join();
        PINNA_VERIFY_BELOW(energyOutsideDb(sound.between(0.5, 10.0).left, 1000.0, 20.0, 48'000.0),
                           -80.0);
    }

    void badArgumentsAreRefusedAndChangeNothing() {
        api::Renderer& r = *renderer_;
        const api::SourceId source = startTone(1000.0, {2, 0, 0});
        const api::SourceId deleted = startTone(500.0, {1, 0, 0});
        r.deleteSource(deleted);
        const double beforeDb = settledDb();

        verifyRefused([] { const api::Renderer unmade(0.0); }, "the sample rate is 0");
        verifyRefused([] { const api::Renderer unmade(48'000.0, -1); }, "frames in a buffer is -1");
        verifyRefused([&] { r.startSource(deleted); }, "has no source");
        verifyRefused([&] { r.createFileSource(scratch_ / "none.wav", {}); }, "none.wav");
        verifyRefused([&] { r.createInputSource(2, {}); }, "no input channel 2");
        verifyRefused([&] { r.createToneSource(30'000.0, {}); }, "from 1 to 24000");
        verifyRefused([&] { r.setHrtfSet(scratch_.write("bad.sofa", "no set")); }, "bad.sofa");
        verifyRefused([&] { r.moveSource(source, {NAN, 0, 0}); }, "a coordinate is nan");
        verifyRefused([&] { r.placeListener({INFINITY, 0, 0}); }, "a coordinate is inf");
        verifyRefused([&] { r.setSourceVolume(source, -1.0); }, "the volume is -1");
        verifyRefused([&] { r.setSourcePriority(source, 6); }, "from 1 to 5");
        verifyRefused([&] { r.setSourceDoppler(source, 5.0); }, "from 0 to 4");
        verifyRefused([&] { r.setSourceFront(source, {}); }, "is no direction");
        verifyRefused([&] { r.setSourceAngularGain(source, {90, 10}, {1, 1}); }, "must rise");
        verifyRefused([&] { r.setDistanceGain({1, 2}, {1}); }, "lengths 2 and 1");
        verifyRefused([&] { r.setReverberation(-1.0); }, "the reverberation time is -1");
        verifyRefused([&] { r.setRoom({10, 0, 4}, {}); }, "a side of the room is 0");
        verifyRefused([&] { r.setFramePeriod(65); }, "from 1 to 64");
        r.setListenerFront({0, 0, -1});
        verifyRefused([&] { r.update(); }, "parallel");
        r.setListenerFront({1, 0, 0});
        PINNA_COMPARE_NEAR(settledDb(), beforeDb, 0.01);
    }
};

PINNA_TEST(ApiTest);

}  // namespace pinna::test

#include "api_test.moc"
