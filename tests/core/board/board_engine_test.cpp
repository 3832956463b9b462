#include "core/board/board_engine.h"

#include "core/geometry/direction.h"
#include "firmware/dsp/generator.h"
#include "tests/firmware/renderer_rig.h"
#include "tests/support/pitch.h"
#include "tests/support/test.h"

namespace pinna::test {

class BoardEngineTest : public QObject {
    Q_OBJECT

    static Stereo onBoard(const RenderJob& job, Warnings& warnings, bool doppler = false) {
        Stereo sound;
        renderOnBoard(
            job, packedKemar(), {}, [&](std::span<const float> piece) { sound.append(piece); },
            warnings, {}, doppler);
        return sound;
    }

    static Samples generated(generator_kind_t kind) {
        generator_t generator;
        generator_start(&generator, 1);
        std::vector<std::int16_t> words(28'800);
        for (std::size_t at = 0; at < words.size(); at += RENDERER_BLOCK)
            generator_fill(&generator, kind, 997, &words[at]);
        Samples samples(words.size());
        std::ranges::transform(words, samples.begin(), fromCodec);
        return samples;
    }

private slots:
    void aStillSceneIsTheFirmwaresOutputFromTheFirstFrame() {
        const Scratch scratch;
        const Samples noise = codecNoise(4800, 0.25F);
        writeWav(scratch / "in.wav", noise, RENDERER_RATE_HZ);
        const Vec3 positionM{1.0, 2.0, -0.5};
        const Rotation head = Rotation::fromDegrees(25, -10, 5);
        RenderJob job{sceneOf(FileSignal{scratch / "in.wav"}, Still{positionM}, 0.1)};
        job.head = {{0.0, head}};
        Warnings warnings;
        renderOnBoard(job, packedKemar(), equaliserOf(tenBandEq()), scratch / "out.wav", warnings);

        RendererRig rig(&packedKemar());
        rig.equalise(tenBandEq());
        rig.settle(placementOf(positionM, -dbFromGain(norm(positionM))), head);
        QVERIFY(identical(Stereo::read(scratch / "out.wav"), rig.play(noise)));
        QVERIFY(warnings.empty());
    }

    void aCirclingToneStaysPure() {
        for (const double hz : {1000.0, 4000.0}) {
            Warnings warnings;
            const Stereo sound = onBoard(
                {sceneOf(GeneratedSignal{Sound::Tone, hz}, Orbit{1.0, kPi}, 2.1)}, warnings);
            const double strayDb =
                energyOutsideDb(sound.between(0.1, 2.1).left, hz, 100.0, 48'000.0);
            qInfo("%.0f Hz: %.1f dB", hz, strayDb);
            // The ITD moves in steps, whose share of a period grows with the frequency.
            PINNA_VERIFY_BELOW(strayDb, -50.0 + dbFromGain(hz / 1000.0));
            QVERIFY(levelDifferenceDb(sound.between(0.4, 0.6)) > 3.0);
            QVERIFY(levelDifferenceDb(sound.between(1.4, 1.6)) < -3.0);
        }
    }

    void whatTheBoardCannotDoIsSaid() {
        RenderJob job{sceneOf(GeneratedSignal{Sound::White}, Still{kLeft}, 0.05)};
        job.scene.sources[0].gainDb = 20.0;
        job.scene.sources.resize(5, job.scene.sources[0]);
        Warnings warnings;
        PINNA_VERIFY_REFUSED(onBoard(job, warnings), "5 audible sources");
        job.scene.sources[2].muted = true;
        QCOMPARE(onBoard(job, warnings).left.size(), 2400U);
        QVERIFY(mentions(warnings, "clipped") && mentions(warnings, "+12 dB"));
    }

    void theRestOfTheSceneThatItLacksIsSaidToo() {
        RenderJob job{
            sceneOf(GeneratedSignal{}, Route{{{0.0, kLeft * 0.5}, {1.0, kLeft * 900.0}}}, 0.01)};
        Scene& scene = job.scene;
        scene.room = Room{.rt60S = 0.06};
        scene.air.emplace();
        scene.field.emplace();
        scene.panning = Panning::Ambisonic;
        for (int i = 0; i < 20; ++i)
            scene.distance.byDistanceM.points.push_back({1.0 * i, 1.0 / (1 + i)});
        scene.sources.resize(5, scene.sources[0]);
        scene.maxActive = 3;
        Warnings off, on;
        onBoard(job, off);
        for (const char* limit :
             {"5 audible sources", "8 of the 20 points", "near field", "switched off",
              "early reflections", "shortest RT60", "air", "sound field", "Ambisonics"})
            QVERIFY2(mentions(off, limit), limit);
        scene.room->response = "hall.wav";
        onBoard(job, on, true);
        for (const char* limit : {"time of flight", "between 0.5 and 1.5", "measured room"})
            QVERIFY2(mentions(on, limit), limit);
    }

    void aPassingSourceIsHeardHighAndThenLow() {
        const Route pass{{{0.0, {80.0, 1.0, 0.0}}, {4.0, {-80.0, 1.0, 0.0}}}};
        RenderJob job{sceneOf(GeneratedSignal{Sound::Tone, 1000.0}, pass, 4.0)};
        job.scene.distance.exponent = 0.0;
        Warnings warnings;
        const auto verify = [&](bool doppler, double beforeHz, double afterHz) {
            const Stereo sound = onBoard(job, warnings, doppler);
            const double before = tonePitchHz(sound.between(0.3, 1.3));
            const double after = tonePitchHz(sound.between(2.7, 3.7));
            qInfo("%.2f Hz, then %.2f Hz", before, after);
            PINNA_COMPARE_NEAR(before, beforeHz, 0.003 * beforeHz);
            PINNA_COMPARE_NEAR(after, afterHz, 0.003 * afterHz);
        };
        verify(true, 1132.0, 896.0);
        verify(false, 1000.0, 1000.0);
        job.scene.doppler = 0.5;
        verify(true, 343e3 / 323.0, 343e3 / 363.0);
        job.scene.doppler = 1.0;
        std::swap(job.scene.listener, job.scene.sources[0].motion);
        verify(true, 383e3 / 343.0, 303e3 / 343.0);
    }

    void supersonicSpeedAndNoDistanceStayBounded() {
        const Route through{{{0.0, kFront * 250.0}, {0.5, {}}, {0.6, {}}, {1.1, kFront * -250.0}}};
        RenderJob job{sceneOf(GeneratedSignal{Sound::Tone, 1000.0}, through, 1.1)};
        job.scene.distance.exponent = 0.0;
        Warnings warnings;
        const Stereo sound = onBoard(job, warnings, true);
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(0.1, 0.45)), 1500.0, 5.0);
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(0.75, 1.1)), 500.0, 5.0);
        QVERIFY(!mentions(warnings, "clipped"));
    }

    void levelsAreTheScenesOwn() {
        RenderJob job{sceneOf(GeneratedSignal{Sound::Tone}, Still{kLeft}, 0.1)};
        const auto heard = [&] {
            Warnings warnings;
            return onBoard(job, warnings).between(0.05, 0.1);
        };
        const double nearDb = levelDb(heard().left);
        Source& source = job.scene.sources[0];
        job.scene.listener = Still{{3.0, -2.0, 1.0}};
        source.motion = Still{{3.0, 18.0, 1.0}};
        source.gainDb = 15.0;
        source.directivity = {directivityPresets()[3].byAngleRad, radians(-30.0), radians(25.0)};
        job.scene.distance = {2.0, 1.5, 21.0};
        const double gain = job.scene.distance.gainAt(20.0) * source.directivity.gainToward(-kLeft);
        PINNA_COMPARE_NEAR(levelDb(heard().left), nearDb + 15.0 + dbFromGain(gain), 0.05);
        source.transport = Transport::Paused;
        QVERIFY(heard().left == Samples(2400));
    }

    void aSourceLockedToTheHeadIgnoresHeadAndListener() {
        RenderJob job{sceneOf(GeneratedSignal{Sound::Tone}, Still{{1.0, 2.0, 0.5}}, 0.1)};
        Warnings warnings;
        const Stereo plain = onBoard(job, warnings);
        job.scene.sources[0].headLocked = true;
        job.scene.listener = Orbit{5.0, 3.0};
        job.head = {{0.0, Rotation::fromDegrees(70, 10, -20)}};
        QVERIFY(identical(onBoard(job, warnings), plain));
    }

    void aRoomHasSabinesLevelFromAnywhereInside() {
        for (const double distanceM : {1.0, 3.5}) {
            RenderJob job{sceneOf(GeneratedSignal{Sound::White}, Still{kLeft * distanceM}, 1.5)};
            const auto heard = [&] {
                Stereo sound;
                Warnings warnings;
                renderOnBoard(
                    job, uniformDatabase({1.0F}), {},
                    [&](std::span<const float> piece) { sound.append(piece); }, warnings);
                return sound.between(0.5, 1.5).left;
            };
            const Samples dry = heard();
            job.scene.room.emplace();
            Samples tail = heard();
            std::ranges::transform(tail, dry, tail.begin(), std::minus());
            const double absorbingM2 = 0.161 * 320.0 / 0.6;
            PINNA_COMPARE_NEAR(levelDb(tail) - levelDb(dry),
                               dbFromPower(16.0 * kPi * square(distanceM) / absorbingM2), 1.0);
        }
    }

    void placementsAndSamplesRoundAndClamp() {
        const placement_t placement = placementOf(directionDeg(-100.126, 20.004) * 2.0, 1.0);
        QCOMPARE(placement.azimuth, -10'013);
        QCOMPARE(placement.elevation, 2000);
        QCOMPARE(placement.gain, 100);
        QCOMPARE(placementOf({}, 90.0).gain, 6000);
        QCOMPARE(placementOf(kUp * 1e5, -120.0).gain, PLACEMENT_SILENT);
        QCOMPARE(toCodec(1.0F), 32'767);
        QCOMPARE(toCodec(-7.0F), -32'768);
        QCOMPARE(toCodec(fromCodec(-123)), -123);
    }

    void anEqualiserIsHeldOrRefused() {
        const auto ofBoth = [](const ParametricEq& eq) { return equaliserOf({eq, eq}); };
        const EqBand steep{EqBand::Shape::HighShelf, 1000.0, 20.0};
        QCOMPARE(ofBoth({}).sections, 0);
        QCOMPARE(ofBoth({-20.0, {{}, steep}}).sections, 2);
        PINNA_VERIFY_REFUSED(ofBoth({0.0, {steep}}), "too much gain");
        PINNA_VERIFY_REFUSED(ofBoth({0.0, std::vector<EqBand>(11)}), "11 bands");
        PINNA_VERIFY_REFUSED(ofBoth({0.0, {{EqBand::Shape::Peak, 1000.0, 3.0, 1e12}}}), "stable");
    }

    void theGeneratorsKeepTheirLevelAndPitch() {
        const Samples tone = generated(GENERATOR_TONE);
        PINNA_VERIFY_BELOW(
            largestDifference(tone, sine(997.0, 0.6, 48'000.0, 0.1 * std::sqrt(2.0))), 1e-4);
        PINNA_COMPARE_NEAR(levelDb(generated(GENERATOR_NOISE)), -20.0, 0.1);
        const Samples bursts = generated(GENERATOR_BURSTS);
        PINNA_COMPARE_NEAR(levelDb({bursts.begin() + 480, bursts.begin() + 11'520}), -20.0, 0.2);
        QVERIFY(Samples(bursts.begin() + 12'000, bursts.end()) == Samples(16'800));
        QVERIFY(generated(GENERATOR_OFF) == Samples(28'800));
    }
};

PINNA_TEST(BoardEngineTest);

}  // namespace pinna::test

#include "board_engine_test.moc"
