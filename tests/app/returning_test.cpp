#include <QAbstractButton>
#include <QDir>
#include <QStandardPaths>

#include "app/gui/scene_recovery.h"
#include "app/gui/window_memory.h"
#include "tests/app/window.h"

namespace pinna::test {

class ReturningTest : public QObject {
    Q_OBJECT

    static QFileInfoList copies() {
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation) +
                          "/unsaved");
        return folder.entryInfoList({"*.json"}, QDir::Files);
    }

private slots:
    void theWindowReturnsOnItsPageAndAtItsHeight() {
        {
            TestWindow window;
            window.showPage(Page::Hrtf);
            window.resize(window.width(), 701);
            rememberWindow(window);
        }
        TestWindow window;
        restoreWindow(window);
        QVERIFY(window.page() == Page::Hrtf);
        QCOMPARE(window.height(), 701);
    }

    void unsavedWorkIsOfferedAfterACrashAndOnlyThen() {
        Path file;
        std::string leftByTheCrash;
        TestWindow next;
        {
            TestWindow window;
            const SceneRecovery recovery(window.lab(), &window);
            window.lab().document.edit("Rename",
                                       [](Scene& scene) { scene.sources[0].name = "précieux"; });
            QTRY_COMPARE_WITH_TIMEOUT(copies().size(), 1, 20'000);
            file = copies()[0].filesystemFilePath();
            leftByTheCrash = contentOf(file);
            const SceneRecovery beside(next.lab(), &next);
            QVERIFY(!next.says("Recover"));
        }
        QVERIFY(copies().empty());

        writeFile(file, leftByTheCrash);
        const SceneRecovery recovery(next.lab(), &next);
        const auto buttons = next.lab().notices.findChildren<QAbstractButton*>();
        const auto recover = std::ranges::find(buttons, "Recover", &QAbstractButton::text);
        QVERIFY(recover != buttons.end());
        picture(next, "recovery");
        (*recover)->click();
        QTRY_COMPARE(next.lab().document.scene().sources.at(0).name, "précieux");
        QVERIFY(!next.lab().document.history().isClean() && next.lab().sceneFile().empty());
        QVERIFY(!std::filesystem::exists(file) && copies().size() == 1);
    }
};

PINNA_TEST(ReturningTest);

}  // namespace pinna::test

#include "returning_test.moc"
