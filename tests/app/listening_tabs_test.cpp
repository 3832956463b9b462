#include <QFileDialog>
#include <QListWidget>
#include <QStandardPaths>
#include <QTabWidget>

#include "app/gui/measure/abx_tab.h"
#include "app/gui/measure/pointing_tab.h"
#include "core/hrtf/files/sofa.h"
#include "tests/app/window.h"
#include "tests/support/model_listener.h"
#include "widgets/common/text_table.h"
#include "widgets/listening/trial_panel.h"

namespace pinna::test {

/// The listener here is a model, which knows only the sound that leaves the window.
class ListeningTabsTest : public QObject {
    Q_OBJECT

    Lab& lab() { return window_->lab(); }
    void press(const QString& name) { window_->find<QAbstractButton>(name).click(); }
    void type(Qt::Key key) {
        QWidget* focused = QApplication::focusWidget();
        QTest::keyClick(focused ? focused : window_.get(), key);
    }

    void showTab(int fromEnd) {
        auto& tabs = window_->find<QTabWidget>("Measurements");
        tabs.setCurrentIndex(tabs.count() - fromEnd);
    }

    void addSet(const std::string& name, double skewDeg) {
        const Path file = window_->scratch / (std::to_string(skewDeg) + ".sofa");
        writeSofa(skewedSet(name, skewDeg), file);
        window_->findChild<SetShelf*>()->add(file);
    }

    /// By the sound card's clock, as the scene's stands still.
    void pass(double seconds) {
        const Playback& playback = lab().audio.playback();
        const double end = playback.status().buffers + seconds / playback.format().blockS();
        QVERIFY(QTest::qWaitFor([&] { return playback.status().buffers > end; }, 30'000));
    }

    Stereo hear() {
        pass(0.15);
        Warnings warnings;
        lab().audio.playback().recorder().start(window_->scratch / "heard.wav", kStandardRate);
        pass(0.08);
        lab().audio.playback().recorder().stop(warnings);
        return Stereo::read(window_->scratch / "heard.wav");
    }

    void waitForHead() {
        const Rotation goal = Rotation::fromAngles(lab().tracker.simulator()->steering());
        QVERIFY(QTest::qWaitFor(
            [&] { return angleBetween(lab().tracker.worldFromHead(), goal) < radians(2.0); },
            30'000));
    }

    void turnByKeys(double angleRad) {
        for (long step = std::lround(std::abs(degrees(angleRad)) / 5.0); step > 0; --step)
            type(angleRad > 0.0 ? Qt::Key_A : Qt::Key_D);
        waitForHead();
    }

    static QStringList keptRows(const QString& name) {
        const QString file = QStandardPaths::locate(QStandardPaths::AppConfigLocation, name);
        return toQt(contentOf(toPath(file))).split('\n', Qt::SkipEmptyParts).mid(1);
    }

    std::unique_ptr<TestWindow> window_;

private slots:
    void init() {
        window_ = std::make_unique<TestWindow>();
        window_->showPage(Page::Measure);
        showTab(2);
    }
    void cleanup() { window_.reset(); }

    void aModelListenerPointsAndTakesTheWinner() {
        picture(*window_, "pointing-empty");
        addSet("<b>skewed</b>", 50.0);
        addSet("true", 0.0);
        window_->find<QListWidget>().item(0)->setCheckState(Qt::Unchecked);
        window_->find<QDoubleSpinBox>("Directions per set").setValue(3);
        window_->find<QDoubleSpinBox>("Elevation within").setValue(0);
        QTest::keyClick(&window_->find<QComboBox>("Sound"), Qt::Key_Down);
        press("Start pointing");
        for (int trial = 0; trial < 6; ++trial) {
            type(Qt::Key_Space);
            const Stereo ahead = hear();
            if (trial == 1) picture(*window_, "pointing-trial");
            turnByKeys(kGlanceRad);
            turnByKeys(wrapped(modelAzimuthRad(ahead, hear()) - kGlanceRad));
            type(Qt::Key_Space);
        }
        picture(*window_, "pointing-results");
        const auto& table = window_->find<TextTable>("Pointing results");
        const auto errorDeg = [&](int row) {
            return table.topLevelItem(row)->text(2).chopped(1).toDouble();
        };
        QCOMPARE(table.topLevelItem(0)->text(0), "true");
        PINNA_VERIFY_BELOW(errorDeg(0), 10.0);
        PINNA_COMPARE_NEAR(errorDeg(1), 50.0, 10.0);
        QVERIFY(lab().hrtf.sets().front().set->name != "true");
        press("Use the winner");
        QCOMPARE(lab().hrtf.sets().front().set->name, "true");
    }

    void aModelListenerTellsTwoSetsApart() {
        showTab(1);
        press("Start ABX");
        QVERIFY(window_->says("two sides are the same"));
        addSet("skewed", 50.0);
        window_->find<QDoubleSpinBox>("Trials").setValue(6);
        press("Start ABX");
        for (int trial = 0; trial < 6; ++trial) {
            type(Qt::Key_Left);  // No answer counts before X has been played.
            std::vector<double> itdsUs;
            for (const Qt::Key key : {Qt::Key_1, Qt::Key_2, Qt::Key_3}) {
                type(key);
                itdsUs.push_back(itdUs(hear()));
            }
            if (trial == 1) picture(*window_, "abx-trial");
            const bool likeA = std::abs(itdsUs[2] - itdsUs[0]) < std::abs(itdsUs[2] - itdsUs[1]);
            type(likeA ? Qt::Key_Left : Qt::Key_Right);
        }
        picture(*window_, "abx-results");
        const QTreeWidgetItem& result = *window_->find<TextTable>("ABX results").topLevelItem(0);
        QCOMPARE(result.text(3), "6");
        QCOMPARE(result.text(4), "p = 0.0156");
    }

    void theLabShowsNothingAndIsAsItWasAfterAnEarlyStop() {
        lab().document.edit("Move",
                            [](Scene& scene) { scene.sources[0].motion = Still{{0.0, 2.0, 0.0}}; });
        const Scene scene = lab().document.scene();
        const auto filters = lab().hrtf.ears().filters;
        Engine& engine = lab().audio.playback().engine();
        press("Start pointing");
        PINNA_VERIFY_BELOW(levelDb(hear().left), -100.0);
        const double pausedAtS = engine.elapsedS();
        type(Qt::Key_Space);
        type(Qt::Key_Space);
        type(Qt::Key_Space);
        engine.takeLevels();
        QTRY_VERIFY_WITH_TIMEOUT(levelDb(hear().left) > -70.0, 30'000);
        PINNA_VERIFY_BELOW(engine.takeLevels().peaks[kLeftEar], 1e-6);  // What the meters show.
        QCOMPARE(engine.elapsedS(), pausedAtS);

        window_->showPage(Page::Scene);
        QVERIFY(itdUs(window_->listen()) > 600.0);
        window_->showPage(Page::Measure);
        type(Qt::Key_Space);
        type(Qt::Key_Escape);
        QVERIFY(lab().document.scene() == scene);
        QCOMPARE(lab().document.history().count(), 1);
        QVERIFY(lab().hrtf.ears().filters == filters);
        QVERIFY(lab().audio.isPlaying());
        QVERIFY(itdUs(window_->listen()) > 600.0);

        const Path file = window_->scratch / "results.csv";
        QTimer::singleShot(0, this, [&] {
            auto& dialog = window_->find<QFileDialog>();
            dialog.setFocus();
            dialog.selectFile(toQt(file));
            static_cast<QDialog&>(dialog).accept();
        });
        press("Export CSV…");
        QCOMPARE(std::ranges::count(contentOf(file), '\n'), 3);
        QVERIFY(mentions(contentOf(file), "Simulated"));
    }

    void twoEnginesPlayOnAnotherOutputAndClosingKeepsTheAnswers() {
        showTab(1);
        QTest::keyClick(&window_->find<QComboBox>("Engine"), Qt::Key_Down);
        lab().audio.setPlaying(false);
        press("Start ABX");
        type(Qt::Key_3);
        type(Qt::Key_Right);
        type(Qt::Key_Space);
        type(Qt::Key_1);
        QVERIFY(!lab().audio.isPlaying());
        lab().audio.setOutput({AudioApi::None});
        QVERIFY(levelDb(hear().left) > -50.0);
        QVERIFY(window_->close());
        window_.reset();
        const QStringList rows = keptRows("last-abx.csv");
        QCOMPARE(rows.size(), 1);
        QVERIFY(rows[0].contains("Ambisonic order 1") && rows[0].contains("direct"));
    }

    void pointingNeedsASetAndATracker() {
        window_->findChild<SetShelf*>()->add(window_->scratch.write("bad.sofa", "nonsense"));
        QVERIFY(window_->says("bad.sofa"));
        window_->find<QListWidget>().item(0)->setCheckState(Qt::Unchecked);
        press("Start pointing");
        QVERIFY(window_->says("tick at least one"));
        window_->find<QListWidget>().item(0)->setCheckState(Qt::Checked);
        press("Start pointing");
        type(Qt::Key_Space);
        lab().tracker.disconnectTracker();
        type(Qt::Key_Space);
        QVERIFY(window_->says("needs a tracker"));
        QVERIFY(window_->find<TrialPanel>().accessibleDescription().startsWith("Trial 1 of 12"));
    }
};

PINNA_TEST(ListeningTabsTest);

}  // namespace pinna::test

#include "listening_tabs_test.moc"
