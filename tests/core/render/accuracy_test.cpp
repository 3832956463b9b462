#include "core/geometry/direction.h"
#include "core/hrtf/open.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

/// What comes out of the engine, against the measured responses and against physics.
class RenderAccuracyTest : public QObject {
    Q_OBJECT

    Stereo impulseFrom(const Vec3& positionM, const std::shared_ptr<const HrtfFilters>& filters,
                       const Rotation& worldFromHead = {}) const {
        Scene scene = sceneOf(FileSignal{scratch_ / "impulse.wav"}, Still{positionM}, 0.03);
        scene.doppler = 0.0;
        return rendered({scene, filters, {{0.0, worldFromHead}}});
    }

    static Stereo noiseAround(const std::shared_ptr<const HrtfFilters>& filters) {
        return rendered(
            {sceneOf(GeneratedSignal{Sound::Pink}, Orbit{1.0, 2.0 * kPi}, 1.0), filters});
    }

    Scratch scratch_;

private slots:
    void initTestCase() { writeWav(scratch_ / "impulse.wav", {0.25F}, 48'000.0); }

    void aStillSourceMatchesTheMeasuredResponses_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"kemar", "listen_1003", "ari_nh898", "hutubs_pp91",
                                 "sonicom_delay", "cipic_008_mirrored", "tuberlin_kemar_horizontal",
                                 "thk_ku100_l2702", "mesh2hrtf_generalfir"}) {
            QTest::newRow(name) << name;
        }
    }

    void aStillSourceMatchesTheMeasuredResponses() {
        QFETCH(QString, name);
        if (name != "kemar") PINNA_NEED_REFERENCE_DATA();
        const HrtfSet set =
            name == "kemar" ? kemarSet()
                            : openSet(referenceData() / "hrtf" / (name.toStdString() + ".sofa"));
        const auto filters = filtersOf(set);
        const Deviation deviation = deviationFrom(
            set, [&](const Vec3& at) { return impulseFrom(at * filters->farthestM(), filters); });
        qInfo("%.2f dB, %.1f us", deviation.spectrumDb, deviation.itdUs);
        PINNA_VERIFY_BELOW(deviation.spectrumDb, 1.0);
        PINNA_VERIFY_BELOW(deviation.itdUs, 20.0);

        PINNA_COMPARE_NEAR(loudnessDb(noiseAround(filters)), loudnessDb(noiseAround(kemar())), 1.0);
    }

    void highQualityIsCloserStill() {
        const auto filters = filtersOf(kemarSet(), Quality::High);
        const Deviation deviation = deviationFrom(kemarSet(), [&](const Vec3& at) {
            return impulseFrom(at * filters->farthestM(), filters);
        });
        qInfo("%.2f dB, %.1f us", deviation.spectrumDb, deviation.itdUs);
        PINNA_VERIFY_BELOW(deviation.spectrumDb, 0.15);
    }

    void aTurnedHeadHearsASourceAheadFromWhereGeometrySays() {
        const Stereo turned = impulseFrom(kFront, kemar(), Rotation::fromDegrees(30, 20, 10));
        const Stereo moved = impulseFrom(directionDeg(-28.45, 22.24), kemar());
        PINNA_VERIFY_BELOW(largestDifference(turned.left, moved.left), 1e-4);
        PINNA_VERIFY_BELOW(largestDifference(turned.right, moved.right), 1e-4);
        PINNA_VERIFY_BELOW(itdUs(turned), -150.0);
    }

    void aCirclingToneStaysPure() {
        for (const auto& [frequencyHz, limitDb] : {std::pair{1000.0, -60.0}, {4000.0, -52.0}}) {
            const Scene scene =
                sceneOf(GeneratedSignal{Sound::Tone, frequencyHz}, Orbit{1.4, kPi}, 4.5);
            const Stereo sound = rendered({scene, kemar()}).between(0.5, 4.5);
            for (const Samples& ear : {sound.left, sound.right}) {
                const double outsideDb = energyOutsideDb(ear, frequencyHz, 100.0, 48'000.0);
                qInfo("%.0f Hz: %.1f dB", frequencyHz, outsideDb);
                PINNA_VERIFY_BELOW(outsideDb, limitDb);
            }
        }
    }

    void aRoomResponseIsKeptOrItsCutIsAnnounced() {
        PINNA_NEED_REFERENCE_DATA();
        const HrtfSet room = openSet(referenceData() / "hrtf/3dti_brir_small.sofa");
        Warnings warnings;
        QVERIFY(formatFor(room, Quality::High, 48'000.0, warnings).taps > 28'000 &&
                warnings.empty());
        formatFor(room, Quality::Normal, 48'000.0, warnings);
        QVERIFY(mentions(warnings, "room responses"));
        QVERIFY(!holdsRoomResponses(kemarSet()));
    }
};

PINNA_TEST(RenderAccuracyTest);

}  // namespace pinna::test

#include "accuracy_test.moc"
