#include <csignal>
#include <cstdlib>
#include <random>

#include <fcntl.h>
#include <unistd.h>

#include "core/geometry/direction.h"
#include "core/hrtf/files/isolation.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/open.h"
#include "tests/support/test.h"

namespace pinna::test {

namespace {

/// An array of 25 × 50 × 200 floats of 0.5, as an element of a MAT file of version 5.
std::string matArray(const std::string& sixLetters) {
    const auto words = [](std::initializer_list<std::uint32_t> values) {
        std::string bytes;
        for (const std::uint32_t value : values) {
            for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(value >> shift);
        }
        return bytes;
    };
    std::string body = words({6, 8, 7, 0, 5, 12, 25, 50, 200, 0, 1, 6}) + sixLetters +
                       std::string(2, '\0') + words({7, 1'000'000});
    for (int i = 0; i < 250'000; ++i) body.append("\0\0\0\x3F", 4);
    return words({14, static_cast<std::uint32_t>(body.size())}) + body;
}

}  // namespace

class DamagedSofaTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

private slots:
    void aLibraryThatCrashesOrLoopsGivesAnError() {
        const Path file = scratch_.write("bad.sofa", "x");
        const auto crash = [](const Path&) { return std::raise(SIGSEGV), SofaContent(); };
        const auto loop = [](const Path&) {
            for (volatile bool goesOn = true; goesOn;) {
            }
            return SofaContent();
        };
        PINNA_VERIFY_REFUSED(readIsolated(file, crash), "bad.sofa: is damaged");
        PINNA_VERIFY_REFUSED(readIsolated(file, loop), "bad.sofa: is damaged");
    }

    void theChildTouchesNothingThatTheProgramHasOpen() {
        const Path file = scratch_.write("log.txt", "");
        std::FILE* const log = std::fopen(file.c_str(), "w");
        std::fputs("once", log);
        const auto quit = [](const Path&) -> SofaContent {
            std::fflush(nullptr);
            std::exit(0);
        };
        PINNA_VERIFY_REFUSED(readIsolated(file, quit), "log.txt: is damaged");

        static const int high = fcntl(fileno(log), F_DUPFD, 100);
        const auto look = [](const Path&) {
            return SofaContent{.measurements = fcntl(high, F_GETFD) < 0 ? 0U : 1U};
        };
        QCOMPARE(readIsolated(file, look).measurements, 0U);
        ::close(high);
        std::fclose(log);
        QCOMPARE(contentOf(file), "once");
    }

    void spoiltMatFilesAreReadOrRefusedByName() {
        constexpr std::size_t kHeaderBytes = 128;
        std::string whole = "MATLAB 5.0 MAT-file";
        whole.resize(kHeaderBytes - 4, ' ');
        whole += std::string("\0\1IM", 4) + matArray("hrir_l") + matArray("hrir_r");
        Warnings warnings;
        QCOMPARE(openHrtfSet(scratch_.write("whole.mat", whole), warnings).samples,
                 std::vector<float>(500'000, 0.5F));
        int refused = 0;
        for (std::size_t word = 0; word < 16; ++word) {
            std::string bytes = whole;
            bytes[kHeaderBytes + 4 * word + 3] = '\x7F';
            try {
                QCOMPARE(openHrtfSet(scratch_.write("spoilt.mat", bytes), warnings).taps, 200U);
            } catch (const FileError& error) {
                QVERIFY2(mentions(error.what(), "spoilt.mat: "), error.what());
                ++refused;
            }
        }
        QVERIFY(refused >= 4);
    }

    void spoiltBytesAreReadOrRefusedByName() {
        HrtfSet set{.sampleRate = 48'000.0, .taps = 16};
        for (const Vec3& direction : evenDirections(12)) set.measurements.push_back({direction});
        set.samples.assign(set.measurements.size() * 2 * set.taps, 0.1F);
        writeSofa(set, scratch_ / "whole.sofa");
        const std::string whole = contentOf(scratch_ / "whole.sofa");
        std::mt19937 random(1);
        int refused = 0;
        for (int trial = 0; trial < 40; ++trial) {
            std::string bytes = whole;
            for (int i = 0; i < 4; ++i)
                bytes[random() % bytes.size()] = static_cast<char>(random());
            try {
                Warnings warnings;
                QCOMPARE(
                    openHrtfSet(scratch_.write("spoilt.sofa", bytes), warnings).measurements.size(),
                    12U);
            } catch (const FileError& error) {
                QVERIFY2(mentions(error.what(), "spoilt.sofa: "), error.what());
                ++refused;
            }
        }
        QVERIFY(refused > 0);
    }

    void readingAsideSparesThisProcessTheFork() {
        const Path file = scratch_.write("bad.sofa", "x");
        const auto parentOfReader = [](const Path&) {
            return SofaContent{.measurements = static_cast<std::size_t>(getppid())};
        };
        const std::size_t self = getpid();
        QCOMPARE(readIsolated(file, parentOfReader).measurements, self);
        Warnings warnings;
        const HrtfSet here = openHrtfSet(defaultHrtfFile(), warnings);

        startReadingAside();
        const auto crash = [](const Path&) { return std::raise(SIGSEGV), SofaContent(); };
        PINNA_VERIFY_REFUSED(readIsolated(file, crash), "bad.sofa: is damaged");
        QVERIFY(readIsolated(file, parentOfReader).measurements != self);
        const Path relative = std::filesystem::relative(scratch_.write("cut.sofa", "\x89HDF"));
        QVERIFY(errorOf([&] {
                    openHrtfSet(relative, warnings);
                }).starts_with(relative.string() + ": is cut"));
        QVERIFY(openHrtfSet(defaultHrtfFile(), warnings).samples == here.samples);
    }
};

PINNA_TEST(DamagedSofaTest);

}  // namespace pinna::test

#include "damaged_sofa_test.moc"
