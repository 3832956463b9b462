#include <map>

#include "tests/tree/source_tree.h"

namespace pinna::test {

/// The rules of docs/architecture.md. The build cannot hold them: it searches the whole tree for
/// headers.
class LayersTest : public QObject {
    Q_OBJECT

    /// Each `#include` below `folder` that `isAllowed` refuses, with its file.
    static QString faultsUnder(
        const QString& folder,
        const std::function<bool(const QString& file, const QString& included)>& isAllowed) {
        QString faults;
        for (const QString& file : filesUnder(folder, {".c", ".cpp", ".h"})) {
            for (const QString& included : captures(sourceText(file), "^#include [\"<](.+)[\">]")) {
                if (!isAllowed(file, included)) faults += file + " includes " + included + "\n";
            }
        }
        return faults;
    }

private slots:
    void noLayerReachesUpward() {
        const std::map<QString, QString> forbidden{
            {"firmware", "core/|devices/|widgets/|app/|api/|tests/"},
            {"firmware/dsp", "firmware/(ezdsp|tracker)/"},
            {"firmware/link", "firmware/(ezdsp|tracker)/"},
            {"firmware/ezdsp", "firmware/tracker/"},
            {"firmware/tracker", "firmware/ezdsp/"},
            {"core", "devices/|widgets/|app/|api/|tests/|firmware/(ezdsp|tracker)/|Q[A-Zt]|Rt"},
            {"devices", "widgets/|app/|api/|tests/"},
            {"widgets", "devices/|app/|api/|tests/"},
            {"app", "api/|tests/"},
            {"app/cli", "widgets/|app/(gui|board)/"},
            {"app/board", "widgets/|app/(gui|cli)/"},
            {"app/gui", "app/(cli|board)/"},
            {"api", "devices/|widgets/|app/|tests/|Q[A-Zt]"},
            {"api/pinna", "core/|firmware/|api/"}};
        for (const auto& [folder, starts] : forbidden) {
            const QRegularExpression upward("^(" + starts + "|\\.\\./)");
            const QString faults =
                faultsUnder(folder, [&](const QString&, const QString& included) {
                    return !included.contains(upward);
                });
            QVERIFY2(faults.isEmpty(), qPrintable(faults));
        }
    }

    void eachFolderUsesOnlyThoseBeforeIt() {
        for (const QString layer : {"core", "devices"}) {
            const QStringList rows =
                captures(sourceText("docs/architecture.md"), "^\\| In `" + layer + "/` \\|(.*)");
            QCOMPARE(rows.size(), 1);
            const QStringList order = captures(rows.front(), "`(\\w+)`");
            // A file that lies in no folder comes before them all.
            const auto rankOf = [&](const QString& file) {
                return order.indexOf(file.section('/', 1, 1));
            };
            const QString faults =
                faultsUnder(layer, [&](const QString& file, const QString& included) {
                    const bool isListed = file.count('/') == 1 || rankOf(file) >= 0;
                    return isListed &&
                           (!included.startsWith(layer + "/") || rankOf(included) <= rankOf(file));
                });
            QVERIFY2(faults.isEmpty(), qPrintable(faults));
        }
    }
};

PINNA_TEST(LayersTest);

}  // namespace pinna::test

#include "layers_test.moc"
