#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

#include "tests/support/test.h"

namespace pinna::test {

class PortabilityTest : public QObject {
    Q_OBJECT

    /// At full length, the renderer's caches alone would fill the AVR's 16 KiB.
    static constexpr const char* kShortFilters = "-DGRID_MAX_TAPS=40";
    static constexpr const char* kShortLines = "-DMIX_LINE_HALVINGS=3";

    struct Outcome {
        bool succeeded;
        QString output;
    };

    static Outcome run(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start(program, arguments);
        const bool ended = process.waitForFinished(120'000);
        return {ended && process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0,
                process.readAll()};
    }

    static Outcome compile(const QString& compiler, QStringList arguments) {
        if (compiler == "avr-gcc") arguments << "-mmcu=atmega1284p";
        arguments << kShortLines << "-std=gnu89" << "-Os" << "-Wall" << "-Wextra" << "-Werror"
                  << "-I" PINNA_SOURCE_DIR;
        return run(compiler, arguments);
    }

    static bool lacks(const QString& program) {
        if (!QStandardPaths::findExecutable(program).isEmpty()) return false;
        noteSkipped();
        return true;
    }

    static QStringList sourcesIn(std::initializer_list<const char*> folders) {
        QStringList files;
        for (const char* name : folders) {
            const Path folder = Path(PINNA_SOURCE_DIR) / name;
            if (!exists(folder)) continue;
            for (const auto& entry : std::filesystem::directory_iterator(folder)) {
                if (entry.path().extension() == ".c") files << entry.path().c_str();
            }
        }
        return files;
    }

    static QStringList matchesOf(const QString& pattern, const QString& text) {
        QStringList found;
        for (const auto& match : QRegularExpression(pattern).globalMatch(text))
            found << match.captured();
        return found;
    }

    /// The names of the rules that the C source breaks, each with the first place.
    static QStringList offencesIn(QString code) {
        code.replace(QRegularExpression("(?s)/\\*.*?\\*/|\"(\\\\.|[^\"\\\\\\n])*\""), " ");
        // These count in whatever unit the compiler does.
        const QString whole = "sizeof\\s*(\\([^()]*\\)|\\*?[\\w.>\\[\\]-]+)\\s*\\)";
        code.replace(QRegularExpression("(\\bmem(?:set|cpy|move|cmp)\\s*\\([^;]*?,\\s*)" + whole),
                     "\\1)");
        code.remove(QRegularExpression("\\bfirmware_size\\s*\\(\\s*void\\s*\\)\\s*\\{[^}]*\\}"));
        code.remove(QRegularExpression(
            "sizeof\\s*\\(?([\\w.>-]+)\\)?\\s*/\\s*sizeof\\s*\\(?(\\*\\1|\\1\\[0\\])"));

        const std::pair<const char*, const char*> rules[] = {
            {"8-bit type", "\\bu?int(_least|_fast)?8_t\\b"},
            {"64-bit type", "\\bu?int((_least|_fast)?64|max)_t\\b"},
            {"char", "\\bchar\\b"},
            {"long long", "\\blong\\s+(unsigned\\s+)?long\\b|\\b\\d\\w*(LL|ll)[uU]?\\b"},
            {"floating point", "\\b(float|double)\\b|\\b\\d+\\.|\\.\\d|\\b\\d+[eE][-+]?\\d"},
            {"heap", "\\b(malloc|calloc|realloc|alloca|free)\\s*\\("},
            {"union", "\\bunion\\b"},
            {"bit field",
             "\\b(int|unsigned|signed|short|long|\\w+_t)(\\s+\\w+)?\\s*:\\s*\\w+\\s*[;,]"},
            {"line comment", "//"},
            {"sizeof", "\\bsizeof\\b"}};
        QStringList offences;
        for (const auto& [name, pattern] : rules) {
            const auto match = QRegularExpression(pattern).match(code);
            if (match.hasMatch())
                offences << name + (": " + code.mid(match.capturedStart(), 40).simplified());
        }
        return offences;
    }

private slots:
    void sixteenBitIntsGiveTheSameBits() {
        if (lacks("avr-gcc") || lacks("simavr") || lacks("gcc")) QSKIP("needs avr-gcc and simavr");
        const Scratch scratch;
        const QStringList sources =
            sourcesIn({"firmware/dsp", "firmware/link", "tests/firmware/avr"}) << kShortFilters;
        for (const QString compiler : {"gcc", "avr-gcc"}) {
            const Path program = scratch / compiler.toStdString();
            const Outcome build = compile(compiler, sources + QStringList{"-o", program.c_str()});
            QVERIFY2(build.succeeded, qPrintable(build.output));
        }
        const QString line = "sum \\w+ [0-9a-f]{8}";
        const QStringList wanted = matchesOf(line, run((scratch / "gcc").c_str(), {}).output);
        QVERIFY(wanted.size() > 5 && wanted.last().startsWith("sum end"));
        const Outcome simulated =
            run("simavr", {"-m", "atmega1284p", "-f", "16000000", (scratch / "avr-gcc").c_str()});
        QCOMPARE(matchesOf(line, simulated.output), wanted);
    }

    void theRestCompilesWithSixteenBitInts() {
        if (lacks("avr-gcc")) QSKIP("needs avr-gcc");
        const Scratch scratch;  // No object of the AVR may pass 32 KiB, so two parts are shrunk.
        for (const QString& file : sourcesIn({"firmware/ezdsp", "firmware/ezdsp/drivers"})) {
            const Outcome build = compile("avr-gcc", {kShortFilters, "-DUART_RING_OCTETS=256", "-c",
                                                      file, "-o", (scratch / "part.o").c_str()});
            QVERIFY2(build.succeeded, qPrintable(build.output));
        }
    }

    void nothingNeedsWhatTheBoardLacks() {
        int files = 0;
        for (const auto& entry :
             std::filesystem::recursive_directory_iterator(PINNA_SOURCE_DIR "/firmware")) {
            const Path& file = entry.path();
            if (file.extension() != ".c" && file.extension() != ".h") continue;
            if (file.string().starts_with(PINNA_SOURCE_DIR "/firmware/tracker/")) continue;
            const QStringList offences = offencesIn(QString::fromStdString(contentOf(file)));
            QVERIFY2(offences.isEmpty(), qPrintable(file.c_str() + (": " + offences.join("; "))));
            ++files;
        }
        QVERIFY(files > 20);
    }

    void theScanCatchesWhatIsPlanted() {
        const std::pair<const char*, const char*> planted[] = {
            {"uint8_t octet;", "8-bit type"},
            {"int64_t sum;", "64-bit type"},
            {"unsigned char octet;", "char"},
            {"long long sum;", "long long"},
            {"x = 1ULL << n;", "long long"},
            {"float gain;", "floating point"},
            {"double gain;", "floating point"},
            {"x = y * 0.5;", "floating point"},
            {"p = malloc(4);", "heap"},
            {"union { int16_t a; } u;", "union"},
            {"struct { uint16_t ready : 1; } s;", "bit field"},
            {"x = 1; // why", "line comment"},
            {"send(words, sizeof words);", "sizeof"},
            {"memcpy(a, b, sizeof a / 2);", "sizeof"},
            {"memset(a, 0, 2 * sizeof(int16_t));", "sizeof"}};
        for (const auto& [code, rule] : planted) {
            const QStringList offences = offencesIn(code);
            QVERIFY2(offences.size() == 1 && offences[0].startsWith(rule), code);
        }
        QCOMPARE(offencesIn("/* a char, // or 0.5 */ memset(&s->a, 0, sizeof s->a);\n"
                            "memcpy(p, q, sizeof *p); x = a ? b : c; n = sizeof t / sizeof t[0];\n"
                            "uint32_t firmware_size(void) { return sizeof(firmware_t); }"),
                 QStringList());
    }
};

PINNA_TEST(PortabilityTest);

}  // namespace pinna::test

#include "portability_test.moc"
