#include <algorithm>
#include <numeric>

#include "core/geometry/direction.h"
#include "core/render/room_response.h"
#include "core/signal/spectrum.h"
#include "tests/support/decay.h"
#include "tests/support/engine_rig.h"
#include "tests/support/test.h"

namespace pinna::test {

/// Impulse responses of rendered rooms, measured as those of real ones are.
class RoomTest : public QObject {
    Q_OBJECT

    Scene clickIn(const Room& room, const Vec3& atM, double seconds) const {
        Scene scene = sceneOf(FileSignal{scratch_ / "impulse.wav"}, Still{atM}, seconds);
        scene.room = room;
        return scene;
    }

    static Samples bandAround(double frequencyHz, const Samples& signal) {
        Samples taps(96);
        for (int n = 0; n < 96; ++n)
            taps[n] =
                square(std::sin(kPi * n / 96)) * std::cos(2.0 * kPi * frequencyHz * n / 48'000.0);
        return convolved(signal, taps);
    }

    Scratch scratch_;

private slots:
    void initTestCase() { writeWav(scratch_ / "impulse.wav", {0.25F}, 48'000.0); }

    void theReverberationTimeIsTheSetting() {
        for (const double rt60S : {0.2, 0.6, 2.5}) {
            const Stereo sound =
                rendered({clickIn({rt60S}, {2.0, 0.7, 0.3}, 1.3 * rt60S), kemar()});
            qInfo("%.1f s: %.3f s and %.3f s", rt60S, reverberationTimeS(sound.left),
                  reverberationTimeS(sound.right));
            PINNA_COMPARE_NEAR(reverberationTimeS(sound.left) / rt60S, 1.0, 0.1);
            PINNA_COMPARE_NEAR(reverberationTimeS(sound.right) / rt60S, 1.0, 0.1);
        }
        const Samples dull = rendered({clickIn({1.5, 0.5}, {3.0, 0.7, 0.3}, 2.0), kemar()}).left;
        PINNA_COMPARE_NEAR(reverberationTimeS(bandAround(500.0, dull)), 1.5, 0.15);
        PINNA_COMPARE_NEAR(reverberationTimeS(bandAround(8000.0, dull)), 0.75, 0.075);
    }

    void theRoomIsAsLoudAsTheSourceAtTheCriticalDistance() {
        for (const double rt60S : {0.4, 1.5}) {
            const Vec3 atM = directionDeg(25, 5) * 0.057 * std::sqrt(320.0 / rt60S);
            Scene scene = clickIn({rt60S}, atM, 2.0);
            const double all = energyOf(rendered({scene, plainEars()}).left);
            scene.room.reset();
            const double direct = energyOf(rendered({scene, plainEars()}).left);
            const double unit =
                energyOf(plainEars().filters->at(kFront).taps[kLeftEar]) * square(0.25);
            PINNA_COMPARE_NEAR(dbFromPower((all - direct) / unit * dot(atM, atM)), 0.0, 1.0);
        }
    }

    void theTailIsAnotherAtEachEar() {
        const Stereo tail =
            rendered({clickIn({1.0}, kFront * 2.0, 0.6), kemar()}).between(0.08, 0.6);
        const double energy = std::sqrt(energyOf(tail.left) * energyOf(tail.right));
        for (int lag = -48; lag <= 48; ++lag) {
            const double product = std::inner_product(tail.left.begin() + 48, tail.left.end() - 48,
                                                      tail.right.begin() + 48 + lag, 0.0);
            PINNA_VERIFY_BELOW(std::abs(product) / energy, 0.15);
        }
    }

    void reflectionsArriveWhenAndWhenceGeometrySays() {
        const Room room{1.0, 1.0, {12.0, 9.0, 5.0}, Vec3{1.0, 0.5, 1.0}};
        const Vec3 atM{2.0, 1.0, 0.3};
        const Rotation worldFromHead = Rotation::fromDegrees(60, 0, 0);
        Scene scene = clickIn(room, atM, 0.06);
        const Stereo sound = rendered({scene, plainEars(), {{0.0, worldFromHead}}});

        // The walls stand at x = 7 and −5, y = 5 and −4, z = 3.5 and −1.5.
        const double wallDb = 10.0 * std::log10(std::exp(-0.161 * 540.0 / 426.0));  // Eyring
        scene.room.reset();
        for (const Vec3& imageM : {Vec3{12, 1, 0.3},
                                   {-12, 1, 0.3},
                                   {2, 9, 0.3},
                                   {2, -9, 0.3},
                                   {2, 1, 6.7},
                                   {2, 1, -3.3}}) {
            scene.sources.push_back(
                {.signal = scene.sources[0].signal, .motion = Still{imageM}, .gainDb = wallDb});
        }
        const Stereo images = rendered({scene, plainEars(), {{0.0, worldFromHead}}});
        for (const auto ear : {&Stereo::left, &Stereo::right}) {
            const double shared = std::inner_product(
                (images.*ear).begin() + 480, (images.*ear).end(), (sound.*ear).begin() + 480, 0.0);
            PINNA_COMPARE_NEAR(shared / energyOf(std::span(images.*ear).subspan(480)), 1.0, 0.1);
        }
        PINNA_VERIFY_BELOW(
            largestDifference(std::span(sound.left).first(960), std::span(images.left).first(960)),
            1e-4);
    }

    void sourcesBeyondTheSixteenthAreAsReverberant() {
        Scene scene = clickIn({0.6}, {2.0, 0.7, 0.3}, 0.8);
        const double reflectedDb = levelDb(rendered({scene, plainEars()}).left);
        for (std::size_t i = 0; i < Arranger::kMostReflected; ++i) {
            scene.sources.push_back({.signal = LiveSignal{}, .priority = 1});
        }
        PINNA_COMPARE_NEAR(levelDb(rendered({scene, plainEars()}).left), reflectedDb, 0.7);
    }

    void aMeasuredResponseIsAppliedWithoutLatency() {
        Samples response = randomSamples(9000);
        for (float& sample : response) sample *= 0.05F;
        writeWav(scratch_ / "room.wav", response, 48'000.0);
        Scene scene =
            clickIn({.response = scratch_ / "room.wav", .responseAsIs = true}, kFront, 0.25);
        scene.doppler = 0.0;
        Samples wet = rendered({scene, kemar()}).right;
        scene.room.reset();
        std::ranges::transform(wet, rendered({scene, kemar()}).right, wet.begin(), std::minus());
        for (float& sample : response) sample *= 0.25F;
        const std::size_t latency = Engine({}).latencyFrames();
        PINNA_VERIFY_BELOW(
            largestDifference(std::span(wet).subspan(latency, response.size()), response), 1e-6);
    }

    void itsOwnDirectSoundIsCut() {
        Samples response(8000);
        response[700] = 1.0F;
        response[700 + 4410] = 0.5F;
        writeWav(scratch_ / "echo.wav", response, 44'100.0);
        const auto late = lateResponseOf({.response = scratch_ / "echo.wav"}, *kemar());
        PINNA_COMPARE_NEAR(onsetOf(late[kLeftEar], 0.2F), 4800.0, 2.0);

        PINNA_VERIFY_REFUSED(lateResponseOf({.response = scratch_ / "impulse.wav"}, *kemar()),
                             "impulse.wav: holds next to no reflections");
        writeWav(scratch_ / "three.wav", randomSamples(300), 48'000.0, 3);
        PINNA_VERIFY_REFUSED(lateResponseOf({.response = scratch_ / "three.wav"}, *kemar()),
                             "has 3 channels");
    }

    void aSofaFileGivesItsRoom() {
        PINNA_NEED_REFERENCE_DATA();
        const Path file = referenceData() / "hrtf/3dti_brir_small.sofa";
        const HrtfSet set = openSet(file);
        const Stereo measured = measuredPair(set, 0);
        const Stereo sound = rendered({clickIn({.response = file}, kFront * 2.0, 0.8), kemar()});
        const double wantedS =
            reverberationTimeS(measured.between(0.05, 0.55).left) * 48'000.0 / set.sampleRate;
        PINNA_COMPARE_NEAR(reverberationTimeS(sound.between(0.05, 0.55).left) / wantedS, 1.0, 0.15);
    }
};

PINNA_TEST(RoomTest);

}  // namespace pinna::test

#include "room_test.moc"
