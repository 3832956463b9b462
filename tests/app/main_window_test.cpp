#include <QCheckBox>
#include <QLabel>
#include <QMessageBox>
#include <QTimer>
#include <QWindow>

#include "tests/app/scene_window.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"
#include "widgets/scene/source_list.h"

namespace pinna::test {

class MainWindowTest : public QObject {
    Q_OBJECT

    static int lightnessRange(const QImage& image) {
        int lightest = 0;
        int darkest = 255;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                lightest = std::max(lightest, image.pixelColor(x, y).lightness());
                darkest = std::min(darkest, image.pixelColor(x, y).lightness());
            }
        }
        return lightest - darkest;
    }

private slots:
    void cleanup() { theme::apply(theme::Scheme::System); }

    void namesStayText() {
        SceneWindow window;
        const std::string name = "<b>a&b %1 [*]";
        QVERIFY(window.lab().openScene(window.scratch.write(name + ".json", kNoiseAhead)));
        QCOMPARE(window.windowHandle()->title(), "<b>a&b %1 [*].json — Pinna");
        window.lab().document.edit("Rename", [&](Scene& scene) { scene.sources[0].name = name; });
        QTRY_COMPARE(window.windowHandle()->title(), "<b>a&b %1 [*].json* — Pinna");
        QVERIFY(window.find<SourceList>().topLevelItem(0)->toolTip(0).contains("&lt;b&gt;a&amp;b"));

        window.openFile(window.scratch.write(name + ".wav", "no sound"));
        const QLabel& notice = window.find<QLabel>({}, &window.lab().notices);
        QVERIFY(notice.text().contains("<b>a&b %1 [*].wav: cannot be read"));
        QCOMPARE(notice.textFormat(), Qt::PlainText);
    }

    void aFileDialogAsksAboutANameAsText() {
        SceneWindow window;
        const QString file = toQt(window.scratch.write("<h1>old.json", "{}"));
        std::optional<Qt::TextFormat> format;
        QTimer answer;
        connect(&answer, &QTimer::timeout, this, [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (const auto* box = qobject_cast<QMessageBox*>(dialog)) format = box->textFormat();
            if (!dialog) return;
            QTimer::singleShot(0, dialog, format ? &QDialog::reject : &QDialog::accept);
        });
        answer.start(50);
        QVERIFY(!askFileToSave(&window, "Save", "Scenes (*.json)", file));
        QVERIFY(format == Qt::PlainText);
    }

    void spacePressesWhatTheKeyboardHasReachedAndOtherwisePlays() {
        SceneWindow window;
        window.find<QCheckBox>("Locked to the head").setFocus(Qt::TabFocusReason);
        QTest::keyClick(window.windowHandle(), Qt::Key_Space);
        QVERIFY(window.scene().sources[0].headLocked && window.lab().audio.isPlaying());
        window.view().setFocus();
        QTest::keyClick(window.windowHandle(), Qt::Key_Space);
        QVERIFY(!window.lab().audio.isPlaying());
    }

    void noSourceIsDeletedUnseen() {
        SceneWindow window;
        window.showPage(Page::Tracker);
        QTest::keyClick(&window, Qt::Key_Delete);
        QTest::keyClick(&window, Qt::Key_M);
        QVERIFY(window.scene().sources.size() == 1 && window.scene().sources[0].muted);
        window.showPage(Page::Scene);
        QTest::keyClick(&window, Qt::Key_Delete);
        QVERIFY(window.scene().sources.empty());
    }

    void boxesCanBeSeenInTheDark() {
        SceneWindow window;
        theme::apply(theme::Scheme::Dark);
        window.lab().document.select(0);
        auto& list = window.find<SourceList>();
        const QRect cell = list.visualRect(list.model()->index(0, SourceList::kMute));
        QTRY_VERIFY(list.palette().base().color().lightness() < 64);
        QVERIFY(lightnessRange(list.viewport()->grab(cell).toImage()) > 80);
    }

    void designGoesOnBesideTheWindowAndTheLastEditIsHeard() {
        SceneWindow window;
        SceneDocument& document = window.lab().document;
        document.edit("Engine", [](Scene& scene) { scene.panning = Panning::Ambisonic; });
        QVERIFY(window.lab().audio.feed().isBehind());
        for (const double leftM : {-2.0, -1.0, 1.0, 2.0})
            document.move(window.scene().sources[0].id, {0.0, leftM, 0.0});

        // A refusal meanwhile loses none of them.
        document.addSource(FileSignal{window.scratch / "gone.wav"});
        QVERIFY(window.says("gone.wav: no such file") && window.scene().sources.size() == 1);
        QVERIFY(levelDifferenceDb(window.listen()) > 8.0);
    }

    void aTimeToQuitMustBeANumber() {
        const Outcome outcome = runProgram(PINNA_BIN_DIR "/pinna", {"--quit-after", "nan"});
        QCOMPARE(outcome.status, 2);
        QVERIFY(mentions(outcome.errors, "--quit-after: nan is not a number"));
    }
};

PINNA_TEST(MainWindowTest);

}  // namespace pinna::test

#include "main_window_test.moc"
