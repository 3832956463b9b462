#include <sys/stat.h>

#include "core/geometry/direction.h"
#include "core/hrtf/files/sofa.h"
#include "core/io/audio_file.h"
#include "tests/app/programs.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

/// The programs as a script meets them, in a folder whose name has a space and an accent.
class BadInputTest : public QObject {
    Q_OBJECT

    /// Runs a line of shell, in which `cli` and `board` are the programs, in 2 GB of memory.
    Outcome shell(const std::string& line) const {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        const std::string cap;  // Sanitizers reserve terabytes.
#else
        const std::string cap = "ulimit -v 2000000; ";
#endif
        return runProgram("sh", {"-c",
                                 cap +
                                     "cd \"$1\"; bin=$2; cli() { \"$bin/pinna-cli\" \"$@\"; }; "
                                     "board() { \"$bin/pinna-board\" \"$@\"; }; " +
                                     line,
                                 "sh", folder_, PINNA_BIN_DIR});
    }

    Path put(const std::string& name, const std::string& content) const {
        return scratch_.write("où ça/" + name, content);
    }

    bool isUntouched() const {
        const auto isDraft = [](const auto& entry) { return entry.path().extension() == ".part"; };
        return contentOf(folder_ / "out") == "earlier" &&
               std::none_of(std::filesystem::directory_iterator(folder_), {}, isDraft);
    }

    static void addLines(std::initializer_list<const char*> lines) {
        QTest::addColumn<QString>("line");
        for (const char* line : lines) QTest::newRow(line) << QString(line);
    }

    Scratch scratch_;
    Path folder_ = scratch_ / "où ça";

private slots:
    void initTestCase() {
        put("scene.json", kNoiseAhead);
        put("log.csv", quarterTurnLog(1.0));
        put("poses.csv", "t,yaw,pitch,roll\n0,0,0,0\n1,30,0,0\n");
        put("curve.csv", "Hz,dB\n20,0\n1000,3\n20000,0\n");
        writeSofa(impulseSet(evenDirections(60)), folder_ / "set.sofa");
        QCOMPARE(shell("cli simulate-take set.sofa --seconds 2 --pitch 0 --excitation x.wav "
                       "--recording y.wav --head h.csv")
                     .errors,
                 "");

        std::filesystem::create_directory(folder_ / "bad folder");
        put("bad empty", "");
        put("bad prose", "Dear Sir,\nthis is no file of yours.\n");
        std::filesystem::resize_file(put("bad sparse", ""), std::uintmax_t{20} << 30);
        QCOMPARE(mkfifo((folder_ / "bad pipe").c_str(), 0600), 0);
        std::filesystem::create_symlink("/dev/zero", folder_ / "bad device");
    }

    void init() { put("out", "earlier"); }

    void everyFileArgumentRefusesTheWrongKind_data() {
        addLines({"cli render % -o out",
                  "cli render scene.json -o out --hrtf %",
                  "cli render scene.json -o out --engine board --hrtf %",
                  "cli render scene.json -o out --head %",
                  "cli render scene.json -o out --imu %",
                  "cli render scene.json -o out --eq %",
                  "cli track % -o out",
                  "cli track log.csv -o out --calibration %",
                  "cli decode razor % -o out",
                  "cli listen replay:% --seconds 1 -o out",
                  "cli listen sim --seconds 1 -o out --presets %",
                  "cli compare % poses.csv -o out",
                  "cli compare poses.csv % -o out",
                  "cli journals %",
                  "cli calibrate rest % -o out",
                  "cli calibrate mag % -o out",
                  "cli hrtf convert % -o out",
                  "cli acquire --excitation % --recording y.wav --head h.csv -o out",
                  "cli acquire --excitation x.wav --recording % --head h.csv -o out",
                  "cli acquire --excitation x.wav --recording y.wav --head % -o out",
                  "cli simulate-take % --excitation out --recording out --head out",
                  "cli anlms-experiments % -o out",
                  "cli eq design % -o out",
                  "cli eq design curve.csv --target % -o out",
                  "cli board --port sim: push %",
                  "cli board --port sim: flash %",
                  "cli board --port sim: set --scene %",
                  "cli impulse board % --port sim: -o out",
                  "cli tracker flash --port none --image %",
                  "board --flash chip --seconds 1 --headphones out --line-in %",
                  "board --flash chip --seconds 1 --headphones out --imu %"});
    }

    // Each meets the two kinds that its own reader must tell, and one of those that all share.
    void everyFileArgumentRefusesTheWrongKind() {
        QFETCH(QString, line);
        constexpr std::array kShared{"bad folder", "bad empty", "bad pipe", "bad device"};
        for (const std::string name :
             {"bad prose", "bad sparse", kShared[line.size() % kShared.size()]}) {
            const Outcome outcome =
                shell(QString(line).replace('%', ('"' + name + '"').c_str()).toStdString());
            QVERIFY2(outcome.status == 1 && mentions(outcome.errors, "error: " + name),
                     outcome.errors.c_str());
            QVERIFY(isUntouched());
        }
    }

    void aLaterVersionIsRefused() {
        put("s.json", R"({"format": "pinna-scene", "version": 2})");
        put("c.json", R"({"format": "pinna-calibration", "version": 2})");
        put("b.json", R"({"format": "pinna-bridge", "version": 2})");
        for (const char* line :
             {"cli render s.json -o out", "cli track log.csv -o out --calibration c.json",
              "cli calibrate nod --idle 0,0,1 --nod 1,0,1 -o c.json",
              "cli listen sim --seconds 1 -o out --presets b.json"}) {
            QVERIFY2(mentions(shell(line).errors, ".json: is of version 2"), line);
        }
        QVERIFY(isUntouched());
    }

    void aFullDiskLeavesWhatWasSaved_data() {
        addLines({"cli render scene.json --hrtf set.sofa -o out", "cli track log.csv -o out",
                  "cli compare h.csv h.csv -o out",
                  "cli calibrate nod --idle 0,0,1 --nod 1,0,1 -o out",
                  "cli hrtf convert set.sofa -o out", "cli hrtf pack set.sofa -o out",
                  "cli eq design curve.csv -o eq.wav --parametric out",
                  "cli simulate-take set.sofa --seconds 1 --excitation a --recording b --head out",
                  "cli board practice-image -o out",
                  "board --flash new-chip --seconds 0.1 --headphones out"});
    }

    void aFullDiskLeavesWhatWasSaved() {
        QFETCH(QString, line);
        for (const std::string blocks : {"0", "2"}) {
            if (blocks != "0" && line.contains("calibrate")) continue;  // It would fit.
            const Outcome outcome = shell("ulimit -f " + blocks + "; " + line.toStdString());
            QVERIFY2(outcome.status == 1 && mentions(outcome.errors, ": cannot be written"),
                     outcome.errors.c_str());
            QVERIFY(isUntouched());
        }
    }

    void aCrowdOfStreamedFilesIsRefused() {
        const std::string source =
            R"({"signal": {"file": "x.wav", "loop_start": 1}, "position": [1, 0, 0]})";
        std::string scene =
            R"({"format": "pinna-scene", "version": 1, "duration": 1, "sources": [)" + source;
        for (int i = 0; i < 2000; ++i) scene += "," + source;
        put("crowd.json", scene + "]}");
        if (shell("ulimit -n 2100").status != 0) QSKIP("too few files may be open");
        const Outcome outcome =
            shell("ulimit -n 2100; cli render crowd.json --hrtf set.sofa -o out");
        QVERIFY2(mentions(outcome.errors, "crowd.json: more than 2000 sources"),
                 outcome.errors.c_str());
        QVERIFY(isUntouched());
    }

    void numbersThatAreNoneAreWrongUsage() {
        for (const std::string flag :
             {"board --flash chip --seconds=", "cli board --port sim: monitor --seconds=",
              "cli calibrate rest log.csv --from="}) {
            for (const char* value : {"nan", "inf", "-1e300"})
                QVERIFY2(shell(flag + value).status == 2, (flag + value).c_str());
        }
    }

    void theLocaleChangesNothing() {
        put("charmap", "CHARMAP\n<U002C> \\x2c\n<U002E> \\x2e\nEND CHARMAP\n");
        put("rules",
            "LC_NUMERIC\ndecimal_point \"<U002C>\"\nthousands_sep \"<U002E>\"\ngrouping 3\nEND "
            "LC_NUMERIC\n");
        // The C library leaks its copy of LOCPATH.
        const std::string german =
            "env -i ASAN_OPTIONS=detect_leaks=0 LOCPATH=\"$PWD\" LC_NUMERIC=comma ";
        if (shell("localedef -c -i ./rules -f ./charmap ./comma; " + german + "printf %.1f 1")
                .out != "1,0")
            QSKIP("localedef makes no locale here");
        const std::string job = "\"$bin/pinna-cli\" track \"$PWD/log.csv\" --predict 20.5 -o ";
        QCOMPARE(shell("env -i LANG=C " + job + "plain.csv && " + german + job + "out").errors, "");
        QCOMPARE(contentOf(folder_ / "out"), contentOf(folder_ / "plain.csv"));
    }

    void aNameCannotSteerTheTerminal() {
        HrtfSet set = impulseSet(evenDirections(12));
        set.attributes["License"] = "free\x1B[2J";
        writeSofa(set, folder_ / "loud.sofa");
        QVERIFY(mentions(shell("cli hrtf info loud.sofa").out, "free [2J"));
    }

    void lineInOfAnyLengthPlaysInLittleMemory() {
        // Eleven hours of 16-bit silence, which take no room on the disk.
        const std::string header(
            "RIFF\x24\0\0\xE0WAVEfmt \x10\0\0\0\1\0\1\0\x80\xBB\0\0\0\x77\1\0\2\0\x10\0"
            "data\0\0\0\xE0",
            44);
        std::filesystem::resize_file(put("long.wav", header), 44 + std::uintmax_t{0xE0000000});
        QCOMPARE(
            shell("board --flash chip --seconds 0.1 --line-in long.wav --headphones out").status,
            0);
        QCOMPARE(AudioReader(folder_ / "out").frames(), 4800);
    }
};

PINNA_TEST(BadInputTest);

}  // namespace pinna::test

#include "bad_input_test.moc"
