#include <QImage>
#include <QLineEdit>

#include "core/base/units.h"
#include "core/hrtf/open.h"
#include "core/io/table.h"
#include "tests/app/scene_window.h"
#include "widgets/hrtf/response_plot.h"
#include "widgets/scene/scene_view.h"
#include "widgets/scene/source_list.h"

namespace pinna::test {

class ScenePageTest : public QObject {
    Q_OBJECT

    const Scene& scene() { return window_->lab().document.scene(); }
    Vec3 positionM(int source = 0) { return positionAt(scene().sources.at(source).motion, {}); }

    std::unique_ptr<SceneWindow> window_;

private slots:
    void init() { window_ = std::make_unique<SceneWindow>(); }
    void cleanup() { window_.reset(); }

    void aSourceDraggedLeftIsHeardLeftUntilThatIsUndone() {
        window_->drag({2, 0, 0}, {0, 1.5, 0});
        PINNA_VERIFY_BELOW(norm(positionM() - Vec3{0, 1.5, 0}), 0.03);
        const Stereo left = window_->listen();
        PINNA_COMPARE_NEAR(itdUs(left), 700.0, 60.0);
        QVERIFY(levelDifferenceDb(left) > 8.0);

        QTest::keyClick(window_.get(), Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(positionM(), (Vec3{2, 0, 0}));
        PINNA_COMPARE_NEAR(itdUs(window_->listen()), 0.0, 50.0);
        QTest::keyClick(window_.get(), Qt::Key_Y, Qt::ControlModifier);
        PINNA_COMPARE_NEAR(positionM().y, 1.5, 0.03);
    }

    void shiftDragsHeightAndTheListenerCanBeMoved() {
        window_->drag({2, 0, 0}, {1.5, 0, 0}, Qt::ShiftModifier);
        PINNA_VERIFY_BELOW(norm(positionM() - Vec3{2, 0, -0.5}), 0.03);
        window_->drag({}, {2, 2, 0});
        PINNA_VERIFY_BELOW(itdUs(window_->listen()), -550.0);
    }

    void whatIsDraggedCanBeTyped() {
        window_->type("Azimuth", "-90");
        PINNA_VERIFY_BELOW(norm(positionM() - Vec3{0, -2, 0}), 1e-9);
    }

    void sourcesAreAddedRenamedMutedSavedAndDeleted() {
        auto& view = window_->find<SceneView>();
        QTest::mouseDClick(&view, Qt::LeftButton, {},
                           view.camera().toScreen({-1, -1, 0}).toPoint());
        PINNA_VERIFY_BELOW(norm(positionM(1) - Vec3{-1, -1, 0}), 0.03);

        QTest::keyClick(window_.get(), Qt::Key_F2);
        QTest::keyClicks(&window_->find<QLineEdit>({}, &window_->find<SourceList>()), "Second\r");
        QTRY_COMPARE(scene().sources[1].name, "Second");
        QTest::keyClick(window_.get(), Qt::Key_M);
        QTest::keyClick(window_.get(), Qt::Key_O);
        PINNA_VERIFY_BELOW(levelDb(window_->listen().left), -150.0);  // The one solo is muted.

        QVERIFY(window_->lab().saveScene(window_->scratch / "saved.json"));
        QTest::keyClick(window_.get(), Qt::Key_Delete);
        QCOMPARE(scene().sources.size(), 1U);
        QVERIFY(window_->lab().openScene(window_->scratch / "saved.json"));
        QVERIFY(scene().sources.at(1).muted && scene().sources[1].name == "Second");
    }

    void keysTurnTheSimulatedHeadAndOneRecentres() {
        const auto yawDeg = [&] {
            return degrees(window_->lab().tracker.worldFromHead().angles().yawRad);
        };
        for (int i = 0; i < 12; ++i) QTest::keyClick(window_.get(), Qt::Key_A);
        QTRY_VERIFY_WITH_TIMEOUT(yawDeg() > 56.0, 20'000);
        PINNA_COMPARE_NEAR(itdUs(window_->listen()), -540.0, 80.0);
        QTest::keyClick(window_.get(), Qt::Key_C);
        QTRY_VERIFY(std::abs(yawDeg()) < 2.0);
    }

    void badFilesLeaveSceneHrtfAndTrackerAsTheyWere() {
        const Scratch& scratch = window_->scratch;
        const Scene before = scene();
        const auto filters = window_->lab().hrtf.ears().filters;
        window_->openFile(
            scratch.write("cut.sofa", contentOf(defaultHrtfFile()).substr(0, 50'000)));
        window_->openFile(scratch.write("mute.json", R"({"format": "pinna-scene", "version": 1,
            "sources": [{"signal": {"file": "gone.wav"}, "position": [1, 0, 0]}]})"));
        window_->openFile(scratch.write("words.wav", "not a sound at all"));
        window_->openFile(scratch.write("list.csv", "a,b\n1,2\n"));
        for (const char* words : {"cut.sofa: is cut short", "KEMAR, normal pinna stays in use",
                                  "gone.wav: no such file", "words.wav: cannot be read",
                                  "list.csv: is not a sensor log"}) {
            QVERIFY2(window_->says(words), words);
        }
        QVERIFY(scene() == before && window_->lab().hrtf.ears().filters == filters);
        QCOMPARE(window_->lab().tracker.spec(), "sim");
        QVERIFY(levelDb(window_->listen().left) > -40.0);
    }

    void anOutputThatIsNotThereIsReported() {
        QVERIFY(!window_->lab().audio.setOutput({AudioApi::Jack}));
        QVERIFY(window_->says("JACK is not running"));
        QVERIFY(levelDb(window_->listen().left) > -40.0);
    }

    void theResponsePlotShowsTheNearEarLouderAndExports() {
        window_->drag({2, 0, 0}, {0, 1.5, 0});
        auto& plot = window_->find<ResponsePlot>();
        QTRY_VERIFY(plot.accessibleName().contains(QRegularExpression("az (8\\d|9\\d)°")));
        const Scratch& scratch = window_->scratch;
        for (const char* name : {"p.csv", "p.png", "p.pdf"}) plot.exportTo(scratch / name);
        Warnings warnings;
        const Table table = Table::read(scratch / "p.csv", warnings);
        QCOMPARE(table.headerRows().at(0).at(1), "left (dB)");
        QVERIFY(table.number(240, 1) > table.number(240, 2) + 8.0);  // At 6.6 kHz.
        QCOMPARE(QImage(QString::fromStdString(scratch / "p.png")).width(), 2 * plot.width());
        QVERIFY(contentOf(scratch / "p.pdf").starts_with("%PDF"));
    }
};

PINNA_TEST(ScenePageTest);

}  // namespace pinna::test

#include "scene_page_test.moc"
