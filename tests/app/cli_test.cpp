#include "core/base/units.h"
#include "core/hrtf/open.h"
#include "core/tracking/pose_track.h"
#include "tests/app/programs.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

class CliTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    Path scene_ = scratch_.write("scène 1.json", kNoiseAhead);
    Path log_ = scratch_.write("turn.csv", quarterTurnLog(1.0));

private slots:
    void renderFollowsASensorLog() {
        QCOMPARE(cli({"render", scene_, "-o", scratch_ / "out.wav", "--imu", log_}).status, 0);
        const Stereo sound = Stereo::read(scratch_ / "out.wav");
        QCOMPARE(sound.left.size(), 3 * 48'000U);
        PINNA_COMPARE_NEAR(itdUs(sound.between(0.2, 0.9)), 0.0, 20.0);
        PINNA_COMPARE_NEAR(itdUs(sound.between(2.0, 2.9)), -700.0, 50.0);
    }

    void renderTakesPosesAsWritten() {
        const Path poses = scratch_.write("poses.csv", "t,yaw,pitch,roll\n0,-90,0,0\n");
        QCOMPARE(
            cli({"render", scene_, "-o", scratch_ / "out.wav", "--head", poses, "--quality", "low"})
                .status,
            0);
        PINNA_COMPARE_NEAR(itdUs(Stereo::read(scratch_ / "out.wav").between(0.0, 0.5)), 700.0,
                           50.0);
    }

    void everyDemoRendersWithoutAWarning() {
        for (const auto& demo :
             std::filesystem::directory_iterator(PINNA_SOURCE_DIR "/datasets/scenes")) {
            const Outcome outcome = cli({"render", demo.path(), "-o", scratch_ / "demo.wav"});
            QCOMPARE(outcome.errors, "");
            PINNA_COMPARE_NEAR(levelDb(Stereo::read(scratch_ / "demo.wav").left), -27.0, 7.0);
        }
    }

    void trackWritesOnePosePerRow() {
        QCOMPARE(cli({"track", log_, "-o", scratch_ / "out.csv", "--filter", "gradient"}).status,
                 0);
        QVERIFY(contentOf(scratch_ / "out.csv")
                    .starts_with("t,qw,qx,qy,qz,yaw,pitch,roll\n100,1,0,0,0,0,0,0\n"));
        Warnings warnings;
        const PoseTrack poses = readPoses(scratch_ / "out.csv", warnings);
        QCOMPARE(poses.size(), 200U);
        PINNA_COMPARE_NEAR(degrees(poses.back().pose.angles().yawRad), 90.0, 0.01);
    }

    void hrtfInfoGivesTheSetAsStored() {
        const Json info = cli({"hrtf", "info", defaultHrtfFile(), "--json"}).json();
        QVERIFY(info["directions"] == 710 && info["taps"] == 512 && info["sample_rate"] == 44'100);
        QVERIFY(info["warnings"].is_array());
    }

    void aSetIsMirroredPackedAndAskedForItsCues() {
        const auto itdAtLeft = [](const Path& file) -> double {
            return cli({"hrtf", "at", file, "--azimuth", "90", "--elevation", "-5", "--json"})
                .json()["itd_us"];
        };
        QCOMPARE(cli({"hrtf", "pack", "-o", scratch_ / "k.pdb"}).status, 0);
        PINNA_COMPARE_NEAR(itdAtLeft(scratch_ / "k.pdb"), 700.0, 30.0);
        QVERIFY(!mentions(cli({"hrtf", "info", scratch_ / "k.pdb", "--json"}).out, "mirror"));
        QCOMPARE(cli({"hrtf", "convert", scratch_ / "k.pdb", "--mirror", "-o", scratch_ / "m.sofa"})
                     .status,
                 0);
        PINNA_COMPARE_NEAR(itdAtLeft(scratch_ / "m.sofa"), -700.0, 30.0);
        QVERIFY(mentions(
            cli({"render", scene_, "--hrtf", scratch_ / "m.sofa", "-o", scratch_ / "out.wav"})
                .errors,
            "mirrored"));
    }

    void aDesignedCorrectionIsRendered() {
        const Path setting =
            scratch_.write("eq.txt", "Preamp: -6 dB\nFilter 1: ON PK Fc 40 Hz Gain 1 dB Q 1\n");
        QCOMPARE(cli({"eq", "design", setting, "-o", scratch_ / "eq.wav", "--taps", "512"}).status,
                 0);
        QCOMPARE(Stereo::read(scratch_ / "eq.wav").left.size(), 512U);
        cli({"render", scene_, "-o", scratch_ / "plain.wav"});
        cli({"render", scene_, "-o", scratch_ / "out.wav", "--eq", scratch_ / "eq.wav"});
        PINNA_COMPARE_NEAR(levelDb(Stereo::read(scratch_ / "out.wav").left) -
                               levelDb(Stereo::read(scratch_ / "plain.wav").left),
                           -6.0, 0.05);
    }

    void refusedInputLeavesEarlierOutput() {
        const Path out = scratch_.write("kept.wav", "earlier");
        const Outcome outcome = cli({"render", scene_, "-o", out, "--hrtf", log_});
        QCOMPARE(outcome.status, 1);
        QVERIFY(mentions(outcome.errors, "turn.csv: ") && outcome.out.empty());
        QCOMPARE(contentOf(out), "earlier");
        QVERIFY(mentions(cli({"render", scene_, "-o", scratch_ / "no/out.wav"}).errors,
                         "no/out.wav: cannot be written"));
    }

    void wrongUsageHasItsOwnStatus() {
        QCOMPARE(cli({}).status, 2);
        QCOMPARE(cli({"render", scene_}).status, 2);
        QCOMPARE(cli({"render", scene_, "-o", "x.wav", "--quality", "best"}).status, 2);
        QCOMPARE(cli({"--help"}).status, 0);
    }

    void notANumberIsWrongUsage() {
        QCOMPARE(cli({"hrtf", "at", "set.sofa", "--azimuth", "nan", "--elevation", "0"}).status, 2);
        QCOMPARE(cli({"track", "log.csv", "-o", "poses.csv", "--predict", "nan"}).status, 2);
        QCOMPARE(cli({"listen", "sim", "--seconds", "nan"}).status, 2);
    }
};

PINNA_TEST(CliTest);

}  // namespace pinna::test

#include "cli_test.moc"
