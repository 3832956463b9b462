#include "tests/app/simulated_line.h"
#include "tests/firmware/renderer_rig.h"

namespace pinna::test {

class CliBoardTest : public QObject {
    Q_OBJECT

    Outcome board(std::vector<std::string> arguments, const std::string& port = {}) const {
        arguments.insert(arguments.begin(),
                         {"board", "--port", port.empty() ? "sim:" + file("flash.bin") : port});
        return cli(arguments);
    }

    std::string file(const std::string& name) const { return (scratch_ / name).string(); }

    Scratch scratch_;

private slots:
    void initTestCase() {
        Warnings warnings;
        pack(kemarSet(), {.stepDeg = 30.0}, warnings).database.write(file("set.pdb"));
    }

    void aBlankBoardIsFedAndThenPlaysAlone() {
        QCOMPARE(board({"info", "--json"}).json()["faults"].dump(), "[\"database\"]");
        QCOMPARE(board({"verify", file("set.pdb")}).status, 1);
        QCOMPARE(board({"push", file("set.pdb")}).status, 0);
        QCOMPARE(cli({"board", "practice-image", "-o", file("practice.bin")}).status, 0);
        QCOMPARE(board({"flash", file("practice.bin")}).status, 0);
        QCOMPARE(board({"verify", file("set.pdb")}).status, 0);
        QCOMPARE(board({"set", "source1.azimuth=-90", "source2.gain_db=-200", "--save"}).status, 0);
        QCOMPARE(board({"set", "source1.azimuth=10"}).status, 0);
        QCOMPARE(board({"get", "--json"}).json()["source1.azimuth"].get<double>(), -90.0);
        const Json info = board({"info", "--json"}).json();
        QVERIFY(info["faults"].empty() && info["boot_image"] && info["simulated"]);

        writeWav(file("in.wav"), codecNoise(96'000, 0.25F), 48'000.0);
        scratch_.write("turn.csv", quarterTurnLog(1.0));
        const Outcome run =
            runProgram(PINNA_BIN_DIR "/pinna-board",
                       {"--flash", file("flash.bin"), "--seconds", "2", "--line-in", file("in.wav"),
                        "--headphones", file("out.wav"), "--imu", file("turn.csv")});
        QVERIFY2(run.status == 0 && mentions(run.errors, "a practice image"), run.errors.c_str());
        const Stereo sound = Stereo::read(file("out.wav"));
        PINNA_VERIFY_BELOW(itdUs(sound.between(0.8, 1.0)), -600.0);
        PINNA_COMPARE_NEAR(itdUs(sound.between(1.7, 1.9)), 0.0, 40.0);  // Now it is behind.
    }

    void theStageIsSetSavedAndItsLimitsSaid() {
        const std::string port = "sim:" + file("stage.bin");
        const Outcome set = board({"set", "doppler=on", "room.rt60=1.2", "source1.gain_db=20",
                                   "source4.directivity=45:1,180:0", "--save"},
                                  port);
        QVERIFY2(set.status == 0 && mentions(set.errors, "at most +12 dB"), set.errors.c_str());
        const Json held = board({"get", "--json"}, port).json();
        QVERIFY(held["doppler"] == 1 && held["room.rt60"] == 1.2);
        QVERIFY(held["source4.directivity"] == "45:1,180:0");
    }

    void mistakesAreNamed() {
        const Outcome image = board({"flash", file("set.pdb")});
        QVERIFY(image.status == 1 && mentions(image.errors, "set.pdb: does not start with"));
        const Outcome port = board({"info"}, file("no-such-port"));
        QVERIFY(port.status == 1 && mentions(port.errors, "no-such-port"));
        QVERIFY(mentions(board({"set", "colour=red"}).errors, "no parameter \"colour\""));
        QCOMPARE(cli({"board", "info"}).status, 2);
    }

    void aSerialLineWorksUntilItIsPulled() {
        SimulatedLine line;
        QCOMPARE(board({"push", file("set.pdb")}, line.port()).status, 0);
        QCOMPARE(board({"verify", file("set.pdb")}, line.port()).status, 0);

        QProcess monitor;
        monitor.start(PINNA_BIN_DIR "/pinna-cli",
                      {"board", "--port", line.port().c_str(), "monitor"});
        QVERIFY(monitor.waitForReadyRead());
        line.pull();
        QVERIFY(monitor.waitForFinished());
        QCOMPARE(monitor.exitCode(), 1);
        QVERIFY(monitor.readAllStandardError().contains(line.port().c_str()));
    }

    void theBoardEngineRendersAScene() {
        const Path scene = scratch_.write("noise.json", kNoiseAhead);
        scratch_.write("turn.csv", quarterTurnLog(1.0));
        const Outcome run = cli({"render", scene, "--engine", "board", "--hrtf", file("set.pdb"),
                                 "--imu", file("turn.csv"), "-o", file("board.wav")});
        QVERIFY2(run.status == 0, run.errors.c_str());
        const Stereo sound = Stereo::read(file("board.wav"));
        PINNA_COMPARE_NEAR(itdUs(sound.between(0.5, 1.0)), 0.0, 25.0);
        PINNA_VERIFY_BELOW(itdUs(sound.between(1.7, 2.0)), -600.0);
    }
};

PINNA_TEST(CliBoardTest);

}  // namespace pinna::test

#include "cli_board_test.moc"
