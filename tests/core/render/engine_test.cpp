#include "core/render/engine.h"

#include "core/geometry/direction.h"
#include "core/render/arranger.h"
#include "tests/support/allocations.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

/// The engine stepped by hand while its scene is edited.
class EngineTest : public QObject {
    Q_OBJECT

    struct Rig {
        explicit Rig(Scene first, const AudioFormat& chosen = {})
            : format(chosen), scene(std::move(first)), arranger(format), engine(format) {
            update();
        }

        void update(Arranger::Start start = Arranger::Start::Continue) {
            engine.play(arranger.arrange(scene, ears, start));
        }

        /// Adds to `sound`, and returns what was added.
        Stereo run(double seconds) {
            Stereo part;
            Samples out(2 * format.hostFrames);
            while (part.left.size() < seconds * format.sampleRate) {
                arranger.signalLibrary().prefetch();
                allocations +=
                    countAllocations([&] { engine.render(out, nullptr, head); }).value_or(0);
                part.append(out);
                sound.append(out);
            }
            return part;
        }

        AudioFormat format;
        Scene scene;
        Ears ears = kemar();
        Arranger arranger;
        Engine engine;
        Rotation head;
        Stereo sound;
        int allocations = 0;
    };

    static Scene lowTone() {
        return sceneOf(GeneratedSignal{Sound::Tone, 300.0}, Still{directionDeg(40, 0)}, 0.0);
    }

    /// Every kind of edit, with some sound after each.
    static void editEverything(Rig& rig) {
        const auto edit = [&](const std::function<void(Source&)>& change) {
            change(rig.scene.sources.front());
            rig.update();
            rig.run(0.12);
        };
        rig.run(0.1);
        edit([](Source& source) { source.gainDb = -20.0; });
        edit([](Source& source) { source.gainDb = 0.0; });
        edit([](Source& source) { source.motion = Still{directionDeg(-70, 20) * 2.0}; });
        edit([](Source& source) { source.muted = true; });
        edit([](Source& source) { source.muted = false; });
        edit([&](Source&) { rig.ears.filters = filtersOf(kemarSet(), Quality::High); });
        edit([&](Source&) { rig.ears.headSize = 1.3; });
        edit([&](Source&) {
            rig.ears.eq = std::make_shared<EqFilters>(
                EqFilters{{Samples(300, 0.002F), Samples(300, 0.002F)}});
        });
        edit([&](Source&) { rig.ears.eq = nullptr; });
        edit([](Source& source) { source.motion = Orbit{1.0, 2.0}; });
        edit([](Source& source) { source.signal = GeneratedSignal{Sound::Tone, 250.0}; });
        edit([&](Source&) { rig.engine.setPaused(true); });
        edit([&](Source&) { rig.engine.setPaused(false); });
        edit([&](Source&) { rig.scene.sources.erase(rig.scene.sources.begin()); });
    }

private slots:
    void noEditClicks() {
        Rig rig(lowTone());
        editEverything(rig);
        const double toneKink = largestKink(rig.sound.between(0.05, 0.1).left);
        PINNA_VERIFY_BELOW(largestKink(rig.sound.left), 2.0 * toneKink);
        PINNA_VERIFY_BELOW(levelDb(rig.run(0.05).left), -199.0);
    }

    void theAudioThreadNeverTouchesTheHeap() {
        if (!countAllocations([] {})) QSKIP("allocations cannot be counted in this build");
        Samples counted;
        QCOMPARE(countAllocations([&] { counted = randomSamples(9); }), 1);

        const Scratch scratch;
        writeWav(scratch / "long.wav", randomSamples(160'000), 8000.0);
        writeWav(scratch / "short.wav", randomSamples(999), 44'100.0);
        Scene scene = lowTone();
        for (const Signal& signal : std::vector<Signal>{
                 FileSignal{scratch / "long.wav"}, FileSignal{scratch / "short.wav", true},
                 LiveSignal{}, GeneratedSignal{Sound::Bursts}}) {
            scene.sources.push_back({.signal = signal, .motion = Orbit{2.0, 1.0}});
        }
        Rig rig(scene, {48'000.0, 441, 1});
        editEverything(rig);
        QCOMPARE(rig.allocations, 0);
    }

    void soloSilencesTheOthers() {
        Scene scene = lowTone();
        scene.sources.push_back({.signal = GeneratedSignal{Sound::Tone, 2000.0}, .solo = true});
        const Stereo sound = Rig(scene).run(0.5).between(0.1, 0.5);
        PINNA_VERIFY_BELOW(energyOutsideDb(sound.left, 2000.0, 100.0, 48'000.0), -80.0);
    }

    void pausingStopsTimeAndRewindingResetsIt() {
        Rig rig(lowTone());
        rig.run(0.2);
        rig.engine.setPaused(true);
        rig.run(0.5);
        PINNA_COMPARE_NEAR(rig.engine.elapsedS(), 0.22, 0.02);
        rig.update(Arranger::Start::Rewind);
        rig.run(0.1);
        QCOMPARE(rig.engine.elapsedS(), 0.0);
    }

    void aRefusedEditChangesNothing() {
        Rig rig(lowTone());
        Rig undisturbed(lowTone());
        rig.run(0.05), undisturbed.run(0.05);
        rig.scene.sources.push_back({.signal = FileSignal{"gone.wav"}});
        PINNA_VERIFY_REFUSED(rig.update(), "gone.wav: no such file");
        rig.scene.sources.pop_back();
        rig.update();
        PINNA_VERIFY_BELOW(largestDifference(rig.run(0.05).left, undisturbed.run(0.05).left), 1e-7);
    }

    void theBlockSizeDoesNotChangeAStillScene() {
        const Scene scene =
            sceneOf(GeneratedSignal{Sound::White}, Still{directionDeg(33, 12)}, 0.2);
        for (const auto& filters : {kemar(), filtersOf(kemarSet(), Quality::High)}) {
            const Stereo usual = rendered({scene, filters});
            for (const std::size_t frames : {1, 37, 64, 441, 8192}) {
                PINNA_VERIFY_BELOW(
                    largestDifference(rendered({scene, filters, {}, frames}).left, usual.left),
                    1e-6);
            }
        }
    }

    void liveInputComesThroughWhole() {
        for (const std::size_t frames : {256, 441}) {
            Rig rig(sceneOf(LiveSignal{2}, Still{kLeft}, 0.0), {48'000.0, frames, 2});
            const Samples tone = sine(1000.0, 0.5, 48'000.0);
            Samples in(2 * frames), out(2 * frames);
            for (std::size_t at = 0; at + frames <= tone.size(); at += frames) {
                for (std::size_t n = 0; n < frames; ++n) in[2 * n + 1] = tone[at + n];
                rig.engine.render(out, in.data(), {});
                rig.sound.append(out);
            }
            const Stereo sound = rig.sound.between(0.1, 0.4);
            PINNA_VERIFY_BELOW(energyOutsideDb(sound.left, 1000.0, 100.0, 48'000.0), -80.0);
            QVERIFY(levelDb(sound.left) > -30.0);
        }
    }

    void aLoudSceneStaysBelowFullScale() {
        Scene scene = sceneOf(GeneratedSignal{Sound::White}, Still{kLeft}, 0.3);
        scene.sources.front().gainDb = 50.0;
        const Samples left = rendered({scene, kemar()}).left;
        PINNA_COMPARE_NEAR(largestDifference(left, Samples(left.size())), 0.95, 0.03);
    }
};

PINNA_TEST(EngineTest);

}  // namespace pinna::test

#include "engine_test.moc"
