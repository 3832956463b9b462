#include "core/render/engine.h"

#include "core/geometry/direction.h"
#include "tests/support/engine_rig.h"
#include "tests/support/test.h"

namespace pinna::test {

/// The engine stepped by hand while its scene is edited.
class EngineTest : public QObject {
    Q_OBJECT

    using Rig = EngineRig;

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

    /// The settings of the scene as a whole, and of how a source sounds in it.
    static std::vector<std::pair<const char*, std::function<void(Scene&)>>> settings(
        const Scratch& scratch) {
        Samples field;
        for (const float sample : sine(300.0, 1.0, 48'000.0, 0.1))
            field.insert(field.end(), {sample, sample, 0.0F, 0.0F});
        const Path fieldFile = scratch / "field.wav";
        writeWav(fieldFile, field, 48'000.0, 4);
        return {
            {"far",
             [](Scene& s) {
                 s.sources[0].motion = Still{{60.0, 5.0, 0.0}}, s.sources[0].gainDb = 30.0;
             }},
            {"air", [](Scene& s) { s.air = Air(); }},
            {"dry air", [](Scene& s) { s.air->humidityPercent = 10.0; }},
            {"no air", [](Scene& s) { s.air.reset(); }},
            {"no Doppler", [](Scene& s) { s.doppler = 0.0; }},
            {"Doppler", [](Scene& s) { s.doppler = 3.0; }},
            {"out of range", [](Scene& s) { s.distance.rangeM = 20.0; }},
            {"near",
             [](Scene& s) {
                 s.sources[0].motion = Still{{0.2, 0.3, 0.0}}, s.sources[0].gainDb = -3.0;
             }},
            {"no near field", [](Scene& s) { s.nearField = false; }},
            {"listener", [](Scene& s) { s.listener = Orbit{1.5, 1.0}; }},
            {"law", [](Scene& s) { s.distance.exponent = 2.0; }},
            {"table", [](Scene& s) { s.distance.byDistanceM = {{{1.0, 1.0}, {9.0, 0.0}}}; }},
            {"cone",
             [](Scene& s) { s.sources[0].directivity = {{{{0.0, 1.0}, {kPi, 0.2}}}, 3.0}; }},
            {"locked", [](Scene& s) { s.sources[0].headLocked = true; }},
            {"unlocked", [](Scene& s) { s.sources[0].headLocked = false; }},
            {"paused", [](Scene& s) { s.sources[0].transport = Transport::Paused; }},
            {"resumed", [](Scene& s) { s.sources[0].transport = Transport::Playing; }},
            {"stopped", [](Scene& s) { s.sources[0].transport = Transport::Stopped; }},
            {"started", [](Scene& s) { s.sources[0].transport = Transport::Playing; }},
            {"room", [](Scene& s) { s.room = Room{0.3}; }},
            {"RT60", [](Scene& s) { s.room->rt60S = 0.2; }},
            {"size", [](Scene& s) { s.room->sizeM = {14.0, 9.0, 6.0}; }},
            {"room level", [](Scene& s) { s.room->levelDb = -10.0; }},
            {"no reflections", [](Scene& s) { s.room->earlyReflections = false; }},
            {"reflections", [](Scene& s) { s.room->earlyReflections = true; }},
            {"ambisonic", [](Scene& s) { s.panning = Panning::Ambisonic, s.ambisonicOrder = 3; }},
            {"decoder", [](Scene& s) { s.decoder = Decoder::AllRad; }},
            {"no room", [](Scene& s) { s.room.reset(); }},
            {"direct", [](Scene& s) { s.panning = Panning::Direct; }},
            {"cap",
             [](Scene& s) {
                 s.maxActive = 1;
                 s.sources.push_back({.signal = s.sources[0].signal, .priority = 1});
             }},
            {"no cap", [](Scene& s) { s.maxActive = 0; }},
            {"field", [=](Scene& s) { s.field = SoundField{fieldFile, FieldFormat::AmbiX, true}; }},
            {"field gain", [](Scene& s) { s.field->gainDb = -10.0; }},
            {"field decoder", [](Scene& s) { s.decoder = Decoder::MagLs; }},
            {"no field", [](Scene& s) { s.field.reset(); }}};
    }

private slots:
    /// A click puts energy far above the tone, where a smooth change of level or pitch puts none.
    void noSettingClicksOrTouchesTheHeap() {
        const Scratch scratch;
        Rig rig(lowTone());
        rig.run(0.2);
        const double toneKink = largestKink(rig.sound.between(0.1, 0.2).left);
        for (const auto& [name, change] : settings(scratch)) {
            const double fromS = rig.sound.left.size() / 48'000.0 - 0.01;
            change(rig.scene);
            rig.update();
            rig.run(0.8);
            const double kink = largestKink(rig.sound.between(fromS, fromS + 0.8).left);
            QVERIFY2(kink < 2.5 * toneKink,
                     qPrintable(QString("%1: %2").arg(name).arg(kink / toneKink)));
        }
        QCOMPARE(rig.allocations, 0);
    }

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

    void norOneInARoomOrThroughAmbisonics() {
        Scene scene =
            sceneOf(GeneratedSignal{Sound::White}, Still{directionDeg(33, 12) * 2.7}, 0.2);
        scene.room = Room();
        scene.air = Air();
        for (const Panning panning : {Panning::Direct, Panning::Ambisonic}) {
            scene.panning = panning;
            scene.ambisonicOrder = 2;
            const RenderJob job{scene, kemar(), {{0.0, Rotation::fromDegrees(30, 20, 10)}}};
            const Stereo usual = rendered(job);
            for (const std::size_t frames : {1, 64, 441}) {
                PINNA_VERIFY_BELOW(
                    largestDifference(rendered({scene, kemar(), job.head, frames}).left,
                                      usual.left),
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
