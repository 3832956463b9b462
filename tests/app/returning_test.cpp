#include <QAbstractButton>
#include <QDir>
#include <QSlider>
#include <QSplitter>
#include <QTabWidget>
#include <QToolBar>

#include "app/gui/connection/recent_trackers.h"
#include "app/gui/scene_recovery.h"
#include "app/gui/settings_folder.h"
#include "app/gui/window_memory.h"
#include "core/hrtf/open.h"
#include "tests/app/fake_tracker.h"
#include "tests/app/window.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna::test {

/// Starts as the program does, and is remembered when it goes.
class ReturningWindow : public MainWindow {
public:
    explicit ReturningWindow(const LabSetup& setup = {.audio = AudioApi::None})
        : hasStarted(lab().start(setup, memory.lastUse())) {
        memory.restore();
        show();
    }
    ~ReturningWindow() override {
        memory.save();
        theme::apply(theme::Scheme::System);
    }

    QString notices() { return lab().notices.texts().join('\n'); }
    QString tab(const QString& name) {
        return tabs().at(name)->tabText(tabs().at(name)->currentIndex());
    }

    WindowMemory memory{*this};
    bool hasStarted;
};

class ReturningTest : public QObject {
    Q_OBJECT

    static QFileInfoList copies() {
        return QDir(settingsFolder().filePath("unsaved")).entryInfoList({"*.json"}, QDir::Files);
    }

    static Path setting(const char* name) { return toPath(settingsFolder().filePath(name)); }

private slots:
    void init() { settingsFolder().mkpath("."); }
    void cleanup() { settingsFolder().removeRecursively(); }

    void theWindowReturnsAsItWasLeft() {
        const Scratch scratch;
        const Path scene = scratch.write("scène, 1.json", kNoiseAhead);
        const Path set = scratch.write("own ears.sofa", contentOf(defaultHrtfFile()));
        QList<int> heights;
        {
            ReturningWindow window;
            Lab& lab = window.lab();
            QVERIFY(lab.openScene(scene) && lab.hrtf.open(set) && lab.tracker.connectTo("sim-raw"));
            lab.hrtf.setQuality(Quality::Low);
            lab.chooseOutput({AudioApi::None});
            window.findChild<QToolBar*>()->findChild<QSlider*>()->setValue(-17);
            theme::apply(theme::Scheme::Dark);
            window.resize(window.width(), 701);
            QTest::qWait(20);
            window.splitters().at("scene-2-down")->setSizes({280, 320});
            heights = window.splitters().at("scene-2-down")->sizes();
            window.tabs().at("scene-1")->setCurrentIndex(2);
            window.tabs().at("tracker-1")->setCurrentIndex(1);
            window.showPage(Page::Hrtf);
        }
        ReturningWindow window{LabSetup()};
        Lab& lab = window.lab();
        QCOMPARE(window.notices(), "");
        QVERIFY(window.page() == Page::Hrtf && theme::isDark());
        QCOMPARE(window.height(), 701);
        QCOMPARE(window.tab("scene-1") + window.tab("tracker-1"), "RoomError");
        QCOMPARE(lab.sceneFile(), scene);
        QCOMPARE(lab.hrtf.sets().front().set->file, set);
        QVERIFY(lab.hrtf.quality() == Quality::Low && lab.use().output.api == AudioApi::None);
        QCOMPARE(lab.tracker.spec(), "sim-raw");
        QCOMPARE(window.findChild<QToolBar*>()->findChild<QSlider*>()->value(), -17);
        QCOMPARE(lab.audio.volumeDb(), -17.0);
        window.showPage(Page::Scene);
        QTRY_COMPARE(window.splitters().at("scene-2-down")->sizes(), heights);
    }

    void whatHasGoneIsNamedAndIsNoFailure() {
        {
            const Scratch scratch;
            const SerialTracker razor;
            const ReturningWindow window({.scene = scratch.write("gone.json", kNoiseAhead),
                                          .tracker = "razor:" + razor.port(),
                                          .audio = AudioApi::None});
        }
        ReturningWindow window;
        QVERIFY(window.hasStarted);
        for (const char* words : {"gone.json: no such file", "A demo stands in for gone.json",
                                  "The simulated head stands in for razor:"}) {
            QVERIFY2(window.notices().contains(words), words);
        }
        QCOMPARE(window.lab().tracker.spec(), "sim");
    }

    void noUdpPortIsOpenedUnasked() {
        const std::string spec = "opentrack:" + freeUdpPort();
        QVERIFY(ReturningWindow({.tracker = spec, .audio = AudioApi::None}).hasStarted);
        ReturningWindow window;
        QCOMPARE(window.lab().tracker.spec(), "sim");
        const auto buttons = window.lab().notices.findChildren<QAbstractButton*>();
        const auto offer = std::ranges::find(buttons, "Connect", &QAbstractButton::text);
        QVERIFY(offer != buttons.end());
        (*offer)->click();
        QTRY_COMPARE(window.lab().tracker.spec(), spec);
    }

    void settingsOfALaterVersionAreLeftAloneAndNonsenseIsNone() {
        const std::string later = "[General]\nformat=pinna-window\nversion=2\npage=board\n";
        writeFile(setting("window.ini"), later);
        QVERIFY(ReturningWindow().notices().contains("window.ini: is from a later version"));
        QCOMPARE(contentOf(setting("window.ini")), later);

        writeFile(setting("window.ini"),
                  "page=7\nvolume_db=900\ngeometry=x\ndemo=../a\n[splitters]\nscene-2-down=1\n[");
        ReturningWindow window;
        QVERIFY(window.hasStarted && window.page() == Page::Scene);
        QCOMPARE(window.lab().audio.volumeDb(), 0.0);
        QCOMPARE(window.lab().sceneTitle(), "Quartet (demo)");
    }

    /// Like the files of `OldFormatsTest`, these are never rewritten.
    void settingsOfTheFirstReleaseStillOpen() {
        for (const char* name : {"window.ini", "trackers.ini"})
            writeFile(setting(name), contentOf(Path(PINNA_SOURCE_DIR) / "tests/formats/1" / name));
        ReturningWindow window{LabSetup()};
        QCOMPARE(window.notices(), "");
        QVERIFY(window.page() == Page::Tracker && theme::isDark());
        QCOMPARE(window.tab("tracker-1"), "Error");
        const LastUse use = window.lab().use();
        QVERIFY(use.demo == "hall" && use.tracker == "sim-raw" && use.quality == Quality::Low);
        QVERIFY(use.output.api == AudioApi::None && use.volumeDb == -6.0);
        QCOMPARE(recentTrackers().value(0).spec, "razor:/dev/ttyUSB0@9600");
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
