#include <csignal>
#include <random>

#include "core/geometry/direction.h"
#include "core/hrtf/files/isolation.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/open.h"
#include "tests/support/test.h"

namespace pinna::test {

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
};

PINNA_TEST(DamagedSofaTest);

}  // namespace pinna::test

#include "damaged_sofa_test.moc"
