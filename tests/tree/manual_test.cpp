#include <QDir>
#include <QFileInfo>

#include "tests/tree/source_tree.h"

namespace pinna::test {

/// Whatever the manual points at is there.
class ManualTest : public QObject {
    Q_OBJECT

    static QStringList pages() { return filesUnder("docs", {".md"}) << "README.md"; }

    static QStringList anchorsOf(const QString& page) {
        QStringList anchors;
        for (const QString& heading : captures(sourceText(page), "^#+ (.+)"))
            anchors << heading.toLower().remove(QRegularExpression("[^\\w -]")).replace(' ', '-');
        return anchors;
    }

private slots:
    void everyLinkLeadsSomewhere() {
        for (const QString& page : pages()) {
            for (const QString& link : captures(sourceText(page), "\\]\\((?!https:)([^)]+)\\)")) {
                const QString file = link.section('#', 0, 0);
                const QString anchor = link.section('#', 1);
                const QString target =
                    file.isEmpty() ? page : QDir::cleanPath(QFileInfo(page).path() + "/" + file);
                QVERIFY2(QDir(PINNA_SOURCE_DIR).exists(target) &&
                             (anchor.isEmpty() || anchorsOf(target).contains(anchor)),
                         qPrintable(page + ": " + link));
            }
        }
    }

    void theReadmeLeadsToEveryPage() {
        for (const QString& page : filesUnder("docs", {".md"}))
            QVERIFY2(sourceText("README.md").contains("(" + page + ")"), qPrintable(page));
    }

    void everyTestThatItCitesExists() {
        QStringList known;
        for (const QString& file : filesUnder("tests", {".cpp"})) {
            const QString code = sourceText(file);
            for (const QString& name : captures(code, "^PINNA_TEST\\((\\w+)\\)")) {
                known << name;
                for (const QString& slot : captures(code, "^    void (\\w+)\\(\\)"))
                    known << name + "::" + slot;
            }
        }
        for (const QString& page : pages()) {
            for (const QString& cited : captures(sourceText(page), "`(\\w+Test(::\\w+)?)`"))
                QVERIFY2(known.contains(cited), qPrintable(page + ": " + cited));
        }
    }
};

PINNA_TEST(ManualTest);

}  // namespace pinna::test

#include "manual_test.moc"
