#include <algorithm>

#include "core/geometry/direction.h"
#include "core/signal/spectrum.h"
#include "tests/support/engine_rig.h"
#include "tests/support/pitch.h"
#include "tests/support/test.h"

namespace pinna::test {

/// What happens to sound between a source and the head, against physics.
class PropagationTest : public QObject {
    Q_OBJECT

    static constexpr GeneratedSignal kTone{Sound::Tone, 1000.0};

    static Route pass(double speedMS, double asideM) {
        return {{{0.0, {4.0 * speedMS, asideM, 0.0}}, {8.0, {-4.0 * speedMS, asideM, 0.0}}}};
    }

    static double levelOf(const Scene& scene) {
        return levelDb(
            rendered({scene, plainEars()}).between(scene.durationS - 0.1, scene.durationS).left);
    }

    Scratch scratch_;

private slots:
    void initTestCase() { writeWav(scratch_ / "impulse.wav", {0.25F}, 48'000.0); }

    void aPassingSourceIsHighAndThenLow() {
        for (const auto& [factor, comingHz, goingHz] :
             {std::tuple{1.0, 1132.0, 895.6}, {0.0, 1000.0, 1000.0}, {2.0, 1304.2, 810.9}}) {
            Scene scene = sceneOf(kTone, pass(40.0, 2.0), 8.0);
            scene.sources[0].doppler = factor;
            const Stereo sound = rendered({scene, kemar()});
            PINNA_COMPARE_NEAR(tonePitchHz(sound.between(1.5, 2.5)), comingHz, 0.3);
            PINNA_COMPARE_NEAR(tonePitchHz(sound.between(6.5, 7.5)), goingHz, 0.3);
            const double outsideDb =
                energyOutsideDb(sound.between(1.5, 2.5).left, comingHz, 100.0, 48'000.0);
            qInfo("factor %.0f: %.1f dB beyond 100 Hz", factor, outsideDb);
            PINNA_VERIFY_BELOW(outsideDb, -70.0);
        }
    }

    void aMovingListenerHearsAnotherShift() {
        Scene scene = sceneOf(kTone, Still{}, 8.0);
        scene.listener = pass(40.0, 2.0);
        const Stereo sound = rendered({scene, plainEars()});
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(1.0, 2.0)), 1000.0 * 383.0 / 343.0, 0.3);
        PINNA_COMPARE_NEAR(tonePitchHz(sound.between(6.0, 7.0)), 1000.0 * 303.0 / 343.0, 0.3);
    }

    void soundTakesItsTime() {
        const auto arrival = [&](double distanceM) {
            const Scene scene =
                sceneOf(FileSignal{scratch_ / "impulse.wav"}, Still{kFront * distanceM}, 0.5);
            return static_cast<double>(onsetOf(rendered({scene, plainEars()}).left, 0.99F));
        };
        PINNA_COMPARE_NEAR(arrival(104.9) - arrival(2.0), 0.3 * 48'000.0, 1.0);
    }

    void supersonicSpeedAndNoDistanceStayBounded() {
        const float stillPeak =
            peakOf(rendered({sceneOf(kTone, Still{kLeft * 0.125}, 0.1), kemar()}).left);
        for (const double speedMS : {0.0, 1.0, 40.0, 300.0, 343.0, 400.0, 3000.0}) {
            for (const double asideM : {0.0, 3.0}) {
                Scene scene = sceneOf(kTone, pass(speedMS, asideM), 8.0);
                scene.sources[0].gainDb = -20.0;
                const float peak = peakOf(rendered({scene, kemar()}).left);
                QVERIFY(peak > 0.0F);
                PINNA_VERIFY_BELOW(peak, 0.1 * stillPeak);
            }
        }
        QVERIFY(
            peakOf(rendered({sceneOf(kTone, Orbit{50.0, 600.0, 0.0, 0.0, {49.0, 0.0, 0.0}}, 1.0),
                             kemar()})
                       .left) < 0.5F);
    }

    void draggingDoesNotSqueal() {
        EngineRig rig(sceneOf(kTone, Still{kFront * 2.0}, 0.0));
        rig.scene.distance.exponent = 0.0;
        rig.run(0.1);
        for (int step = 0; step < 40; ++step) {  // At 60 m/s, and then back in one jump.
            rig.scene.sources[0].motion = Still{kFront * (step < 39 ? 2.0 + step : 2.0)};
            rig.update();
            rig.run(step == 38 || step == 39 ? 0.5 : 1.0 / 60.0);
        }
        PINNA_VERIFY_BELOW(
            energyOutsideDb(rig.sound.between(0.05, 1.7).left, 1000.0, 100.0, 48'000.0), -40.0);
    }

    void norDoesAJumpInAPath() {
        for (const double takesS : {0.0, 0.001, 0.01}) {
            const Route route{{{0.5, kFront * 2.0},
                               {0.5 + takesS, kFront * 30.0},
                               {1.2, kFront * 30.0},
                               {1.2 + takesS, kFront}}};
            Scene scene = sceneOf(kTone, route, 2.0);
            scene.distance.exponent = 0.0;
            PINNA_VERIFY_BELOW(
                energyOutsideDb(rendered({scene, plainEars()}).left, 1000.0, 100.0, 48'000.0),
                -40.0);
        }
    }

    void afterAJumpTheDelayIsTrueAgain() {
        Samples clicks(48'000 * 3UL);
        clicks[96'000] = 0.25F;
        writeWav(scratch_ / "late.wav", clicks, 48'000.0);
        const auto arrival = [&](double fromM) {
            EngineRig rig(sceneOf(FileSignal{scratch_ / "late.wav"}, Still{kFront * fromM}, 0.0));
            rig.run(0.1);
            rig.scene.sources[0].motion = Still{kFront * 100.0};
            rig.update();
            rig.run(2.5);
            return onsetOf(rig.sound.left, 0.5F);
        };
        for (const double fromM : {2.0, 99.5, 300.0}) QCOMPARE(arrival(fromM), arrival(100.0));
    }

    void levelFallsByTheLaw() {
        const auto levelAt = [](double distanceM, const DistanceLaw& law = {}) {
            Scene scene = sceneOf(kTone, Still{kFront * distanceM}, 0.2);
            scene.distance = law;
            scene.nearField = false;
            return levelOf(scene);
        };
        PINNA_COMPARE_NEAR(levelAt(8.0) - levelAt(2.0), -12.04, 0.01);
        PINNA_COMPARE_NEAR(levelAt(0.0) - levelAt(1.0), 0.0, 0.01);
        PINNA_COMPARE_NEAR(levelAt(8.0, {2.0, 0.5}) - levelAt(1.0), -6.02, 0.01);
    }

    void theThesisTablesGiveTheirGains() {
        Scene scene = sceneOf(kTone, Still{kFront * 2.0}, 2.5);
        scene.distance.byDistanceM = {{{5, 1.0}, {50, 0.5}, {100, 0.25}, {200, 0.1}, {800, 0.0}}};
        const double fullDb = levelOf(scene);
        for (const auto& [distanceM, gain] : {std::pair{5.0, 1.0},
                                              {50.0, 0.5},
                                              {60.0, 0.45},
                                              {100.0, 0.25},
                                              {200.0, 0.1},
                                              {800.0, 0.0}}) {
            scene.sources[0].motion = Still{kFront * distanceM};
            PINNA_COMPARE_NEAR(gainFromDb(levelOf(scene) - fullDb), gain, 1e-3);
        }
        scene.sources[0].motion = Still{kFront * 2.0};
        scene.durationS = 0.2;
        const GainTable cone{
            {{radians(45), 1.0}, {radians(90), 0.5}, {radians(135), 0.25}, {kPi, 0.0}}};
        for (const auto& [angleDeg, gain] :
             {std::pair{20.0, 1.0}, {-67.0, 0.7556}, {90.0, 0.5}, {135.0, 0.25}, {180.0, 0.0}}) {
            scene.sources[0].directivity = {cone, kPi + radians(angleDeg)};
            PINNA_COMPARE_NEAR(gainFromDb(levelOf(scene) - fullDb), gain, 1e-3);
        }
    }

    /// ISO 9613-2, table 2, for 20 °C and 70 %, at the exact centres of the octaves.
    void airAbsorbsAsTheStandardSays() {
        Scene scene = sceneOf(FileSignal{scratch_ / "impulse.wav"}, Still{kFront * 300.0}, 0.02);
        scene.doppler = 0.0;
        const Samples without = rendered({scene, plainEars()}).left;
        scene.air = Air{20.0, 70.0};
        const Samples with = rendered({scene, plainEars()}).left;
        for (const auto& [hz, dbPerKm] : {std::pair{501.0, 2.8},
                                          {1000.0, 5.0},
                                          {1995.0, 9.0},
                                          {3981.0, 22.9},
                                          {7943.0, 76.6}}) {
            PINNA_COMPARE_NEAR(1e3 * scene.air->absorptionDbPerM(hz), dbPerKm, 0.1);
            PINNA_COMPARE_NEAR(gainDbAt(without, hz, 48'000.0) - gainDbAt(with, hz, 48'000.0),
                               0.3 * dbPerKm, 0.4);
        }
    }

    void theNearFieldIsThatOfASphere() {
        const auto rayleighDb = [](double distanceM, double cosine) {
            double sum = 0.0;
            for (unsigned n = 0; n < 100; ++n) {
                sum += (2.0 * n + 1.0) / (n + 1.0) * std::pow(0.0875 / distanceM, n) *
                       std::legendre(n, cosine);
            }
            return dbFromGain(sum);
        };
        const Vec3 toward = directionDeg(65, 10);
        const auto ildDb = [&](double distanceM) {
            return levelDifferenceDb(
                rendered({sceneOf(kTone, Still{toward * distanceM}, 0.2), kemar()})
                    .between(0.1, 0.2));
        };
        const auto sphereIldDb = [&](double distanceM) {
            return rayleighDb(distanceM, toward.y) - rayleighDb(distanceM, -toward.y);
        };
        PINNA_COMPARE_NEAR(ildDb(5.0), ildDb(1.4), 0.01);
        PINNA_COMPARE_NEAR(ildDb(0.2) - ildDb(1.4), sphereIldDb(0.2) - sphereIldDb(1.4), 0.02);
    }

    void aLockedSourceGoesWithTheHead() {
        Scene scene =
            sceneOf(GeneratedSignal{Sound::White}, Still{directionDeg(40, 10) * 2.0}, 0.3);
        scene.sources[0].directivity = {directivityPresets()[2].byAngleRad, 2.0};
        const Stereo still = rendered({scene, kemar()});
        scene.sources[0].headLocked = true;
        scene.listener = pass(3.0, 1.0);
        const PoseTrack turning{{0.0, {}}, {0.3, Rotation::fromDegrees(100, 20, 10)}};
        PINNA_VERIFY_BELOW(largestDifference(rendered({scene, kemar(), turning}).left, still.left),
                           1e-5);
    }

    void theCapKeepsTheImportantAndThenTheLoud() {
        Scene scene{.maxActive = 2};
        for (const auto& [hz, priority, gainDb] : {std::tuple{500.0, 5, 0.0},
                                                   {1000.0, 2, -20.0},
                                                   {2000.0, 3, -9.0},
                                                   {3000.0, 3, -3.0}}) {
            scene.sources.push_back({.signal = GeneratedSignal{Sound::Tone, hz},
                                     .gainDb = gainDb,
                                     .priority = priority});
        }
        EngineRig rig(scene);
        const auto heard = [&] {
            rig.run(0.1);
            const Samples sound = rig.run(0.2).between(0.0, 0.2).left;
            std::vector<int> tones;
            for (const int hz : {500, 1000, 2000, 3000}) {
                if (gainDbAt(sound, hz, 48'000.0) > -20.0) tones.push_back(hz);
            }
            return tones;
        };
        QCOMPARE(heard(), (std::vector{1000, 3000}));
        QCOMPARE(rig.engine.soundingSources(), 2);
        rig.scene.distance.rangeM = 50.0;
        rig.scene.sources[1].motion = Still{kFront * 60.0};
        rig.update();
        QCOMPARE(heard(), (std::vector{2000, 3000}));
        rig.scene.maxActive = 0;
        rig.update();
        QCOMPARE(heard(), (std::vector{500, 2000, 3000}));
        QCOMPARE(rig.engine.soundingSources(), 3);
    }

    void aSourceKeepsTimeWhileOutOfRange() {
        writeWav(scratch_ / "noise.wav", randomSamples(150'000), 48'000.0);
        Scene scene = sceneOf(FileSignal{scratch_ / "noise.wav"},
                              Route{{{0.0, kFront * 100.0}, {2.0, kFront * 10.0}}}, 2.5);
        const Stereo unlimited = rendered({scene, kemar()});
        scene.distance.rangeM = 40.0;
        const Stereo sound = rendered({scene, kemar()});
        PINNA_VERIFY_BELOW(levelDb(sound.between(0.0, 1.4).left), -199.0);
        PINNA_VERIFY_BELOW(
            largestDifference(sound.between(1.6, 2.5).left, unlimited.between(1.6, 2.5).left),
            1e-4);
    }

    void pauseKeepsThePlaceAndStopForgetsIt() {
        Samples tones = sine(500.0, 0.5, 48'000.0);
        std::ranges::copy(sine(2000.0, 0.5, 48'000.0), std::back_inserter(tones));
        writeWav(scratch_ / "two.wav", tones, 48'000.0);
        EngineRig rig(sceneOf(FileSignal{scratch_ / "two.wav"}, Still{kFront}, 0.0));
        const auto pitchAfter = [&](Transport transport, double seconds) {
            rig.scene.sources[0].transport = transport;
            rig.update();
            return tonePitchHz(rig.run(seconds).between(0.1, 0.2));
        };
        PINNA_COMPARE_NEAR(pitchAfter(Transport::Playing, 0.6), 500.0, 0.1);
        QCOMPARE(pitchAfter(Transport::Paused, 1.0), 0.0);
        PINNA_COMPARE_NEAR(pitchAfter(Transport::Playing, 0.2), 2000.0, 0.1);
        QCOMPARE(pitchAfter(Transport::Stopped, 0.2), 0.0);
        PINNA_COMPARE_NEAR(pitchAfter(Transport::Playing, 0.2), 500.0, 0.1);
    }
};

PINNA_TEST(PropagationTest);

}  // namespace pinna::test

#include "propagation_test.moc"
