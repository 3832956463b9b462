#include "tests/fuzz/targets.h"
#include "tests/support/test.h"

namespace pinna::test {

/// The fuzzers' seeds, and every input with which one of them has found a fault.
class FuzzInputsTest : public QObject {
    Q_OBJECT

private slots:
    void eachIsUsedOrRefusedInWords() {
        for (const auto& [name, target] : fuzz::targets()) {
            const Path folder = Path(PINNA_SOURCE_DIR) / "tests/fuzz/inputs" / name;
            QVERIFY(!std::filesystem::is_empty(folder));
            for (const auto& entry : std::filesystem::directory_iterator(folder)) {
                const Path& file = entry.path();
                try {
                    target(contentOf(file));
                } catch (const std::exception& fault) {
                    QFAIL(qPrintable(QString("%1: %2").arg(file.c_str(), fault.what())));
                }
            }
        }
    }
};

PINNA_TEST(FuzzInputsTest);

}  // namespace pinna::test

#include "fuzz_inputs_test.moc"
