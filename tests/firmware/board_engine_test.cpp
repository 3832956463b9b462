#include "core/board/board_engine.h"

#include "core/geometry/direction.h"
#include "firmware/dsp/generator.h"
#include "tests/firmware/renderer_rig.h"
#include "tests/support/test.h"

namespace pinna::test {

class BoardEngineTest : public QObject {
    Q_OBJECT

    static Stereo onBoard(const RenderJob& job, Warnings& warnings) {
        Stereo sound;
        renderOnBoard(
            job, packedKemar(), {}, [&](std::span<const float> piece) { sound.append(piece); },
            warnings);
        return sound;
    }

    static Samples generated(generator_kind_t kind) {
        generator_t generator;
        generator_start(&generator, 1);
        std::vector<std::int16_t> words(28'800);
        for (std::size_t at = 0; at < words.size(); at += RENDERER_BLOCK)
            generator_fill(&generator, kind, 997, &words[at], RENDERER_BLOCK);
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
        rig.settle(placementOf(positionM, 0.0), head);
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

    void placementsAndSamplesRoundAndClamp() {
        const placement_t placement = placementOf(directionDeg(-100.126, 20.004) * 2.0, 1.0);
        QCOMPARE(placement.azimuth, -10'013);
        QCOMPARE(placement.elevation, 2000);
        QCOMPARE(placement.gain, -502);
        QCOMPARE(placementOf({}, 60.0).gain, 1200);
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
