#include "core/geometry/direction.h"
#include "tests/app/programs.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

class CliAmbisonicsTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    Path out_ = scratch_ / "out.wav";
    /// Faces +x for 0.3 s, and then 60° to the left.
    Path turn_ = scratch_.write("turn.csv", "t,yaw,pitch,roll\n0,0,0,0\n0.3,0,0,0\n0.4,60,0,0\n");
    Warnings warnings_;

    Stereo render(const Path& scene, std::vector<std::string> flags = {}) {
        flags.insert(flags.begin(), {"render", scene, "-o", out_, "--json"});
        const Outcome outcome = cli(flags);
        if (outcome.status != 0) throw Error(outcome.errors);
        warnings_ = outcome.json()["warnings"].get<Warnings>();
        return Stereo::read(out_);
    }

    /// Noise of 0.8 s, in each channel by its gain.
    Path noiseFile(const std::string& name, const std::vector<double>& gains) const {
        Samples interleaved;
        for (const float sample : randomSamples(38'400)) {
            for (const double gain : gains) interleaved.push_back(0.05 * gain * sample);
        }
        writeWav(scratch_ / name, interleaved, 48'000.0, static_cast<int>(gains.size()));
        return scratch_ / name;
    }

    /// That noise from 1 m away, where distance takes nothing off.
    Path sourceAt(double azimuthDeg, const Json& more = Json::object()) const {
        const Vec3 where = directionDeg(azimuthDeg, 0.0);
        Json source{{"position", {where.x, where.y, 0.0}}};
        source["signal"]["file"] = noiseFile("mono.wav", {1.0}).string();
        Json scene{
            {"format", "pinna-scene"}, {"version", 1}, {"near_field", false}, {"doppler", 0}};
        scene["sources"].push_back(source);
        scene.update(more);
        return scratch_.write("scene.json", scene.dump());
    }

    /// It starts 60° to the left, where the head then turns.
    static void verifyTracked(const Stereo& sound, double itdAt60Us, double toleranceUs) {
        QCOMPARE(sound.left.size(), 38'400U);
        PINNA_COMPARE_NEAR(itdUs(sound.between(0.05, 0.28)), itdAt60Us, toleranceUs);
        PINNA_VERIFY_BELOW(6.0, levelDifferenceDb(sound.between(0.05, 0.28)));
        PINNA_COMPARE_NEAR(itdUs(sound.between(0.5, 0.8)), 0.0, 15.0);
        PINNA_COMPARE_NEAR(levelDifferenceDb(sound.between(0.5, 0.8)), 0.0, 0.5);
    }

private slots:
    void theAmbisonicEngineSoundsLikeTheDirectOne() {
        const Path scene = sourceAt(60.0);
        const Stereo direct = render(scene, {"--head", turn_});
        const double itd = itdUs(direct.between(0.05, 0.28));

        const Stereo magLs = render(scene, {"--head", turn_, "--engine", "ambisonic"});
        QVERIFY(warnings_.empty());
        verifyTracked(magLs, itd, 20.0);
        PINNA_COMPARE_NEAR(loudnessDb(magLs), loudnessDb(direct), 1.0);
        QVERIFY(magLs.left != direct.left);

        const Stereo allRad =
            render(scene, {"--head", turn_, "--engine", "ambisonic", "--decoder", "allrad"});
        verifyTracked(allRad, itd, 50.0);
        QVERIFY(allRad.left != magLs.left);
    }

    void flagsOverrideTheScene() {
        const Stereo direct = render(sourceAt(40.0), {"--order", "2", "--decoder", "allrad"});
        QVERIFY(mentions(warnings_, "--order has no effect"));
        QVERIFY(mentions(warnings_, "--decoder has no effect"));
        const Stereo second = render(sourceAt(40.0), {"--engine", "ambisonic", "--order", "2"});

        const Path scene = sourceAt(40.0, {{"engine", "ambisonic"}, {"order", 1}});
        QVERIFY(render(scene).left != second.left);
        QVERIFY(render(scene, {"--order", "2"}).left == second.left);
        QVERIFY(render(scene, {"--engine", "direct"}).left == direct.left);
    }

    void ambiXAndFumaFilesPlayHeadTracked() {
        const double c = std::cos(radians(60.0));
        const double s = std::sin(radians(60.0));
        const double c2 = std::cos(radians(120.0));
        const double s2 = std::sin(radians(120.0));
        const double k = std::sqrt(0.75);
        const Stereo encoded =
            render(sourceAt(60.0), {"--head", turn_, "--engine", "ambisonic", "--order", "2"});

        const Stereo ambix =
            render(noiseFile("field.wav", {1, s, 0, c, k * s2, 0, -0.5, 0, k * c2}),
                   {"--ambix", "--head", turn_});
        QVERIFY(warnings_.empty());
        verifyTracked(ambix, itdUs(encoded.between(0.05, 0.28)), 10.0);
        PINNA_COMPARE_NEAR(loudnessDb(ambix), loudnessDb(encoded), 0.3);

        const std::vector<double> fuma{std::sqrt(0.5), c, s, 0, -0.5, 0, 0, c2, s2};
        for (const Stereo& sound :
             {render(noiseFile("field.wav", fuma), {"--fuma", "--head", turn_}),
              render(noiseFile("field.amb", fuma), {"--head", turn_})}) {
            PINNA_VERIFY_BELOW(largestDifference(sound.left, ambix.left), 1e-5);
            PINNA_VERIFY_BELOW(largestDifference(sound.right, ambix.right), 1e-5);
        }
    }

    void aChannelSoundsFromItsLoudspeaker() {
        const Stereo placed = render(sourceAt(135.0)).between(0.1, 0.7);
        const Stereo heard =
            render(noiseFile("7.1.wav", {0, 0, 0, 0, 1, 0, 0, 0})).between(0.1, 0.7);
        QVERIFY(mentions(warnings_, "taken as 7.1 in WAV order"));
        PINNA_COMPARE_NEAR(itdUs(heard), itdUs(placed), 5.0);
        PINNA_COMPARE_NEAR(levelDb(heard.left), levelDb(placed.left) - 6.02, 0.2);

        // To a head turned by 60°, the left of a stereo pair is where the right one was.
        const Stereo left = render(noiseFile("stereo.wav", {1, 0}), {"--head", turn_});
        QVERIFY(warnings_.empty());
        PINNA_COMPARE_NEAR(itdUs(left.between(0.05, 0.28)), 270.0, 30.0);
        PINNA_COMPARE_NEAR(itdUs(left.between(0.5, 0.8)), -270.0, 30.0);
    }

    void wrongFlagsAndFilesAreRefused() {
        const Path file = noiseFile("five.wav", {1, 1, 1, 1, 1});
        PINNA_VERIFY_REFUSED(render(file), "five.wav: has 5 channels and no channel mask");
        PINNA_VERIFY_REFUSED(render(file, {"--ambix"}), "five.wav: has 5 channels, but AmbiX");
        QCOMPARE(cli({"render", file, "-o", out_, "--ambix", "--fuma"}).status, 2);
        QCOMPARE(cli({"render", file, "-o", out_, "--order", "8"}).status, 2);
        QCOMPARE(cli({"render", file, "-o", out_, "--decoder", "best"}).status, 2);
    }
};

PINNA_TEST(CliAmbisonicsTest);

}  // namespace pinna::test

#include "cli_ambisonics_test.moc"
