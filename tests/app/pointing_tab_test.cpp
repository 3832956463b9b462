#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QListWidget>

#include "tests/app/listening_window.h"
#include "widgets/common/text_table.h"
#include "widgets/listening/trial_panel.h"

namespace pinna::test {

class PointingTabTest : public QObject {
    Q_OBJECT

    std::unique_ptr<ListeningWindow> window_;

private slots:
    void init() { window_ = std::make_unique<ListeningWindow>("Pointing test"); }
    void cleanup() { window_.reset(); }

    void aModelListenerPointsAndTakesTheWinner() {
        picture(*window_, "pointing-empty");
        window_->addSet("<b>skewed", 50.0);
        window_->addSet("true", 0.0);
        window_->find<QListWidget>().item(0)->setCheckState(Qt::Unchecked);
        window_->find<QDoubleSpinBox>("Directions per set").setValue(3);
        window_->find<QDoubleSpinBox>("Elevation within").setValue(0);
        QTest::keyClick(&window_->find<QComboBox>("Sound"), Qt::Key_Down);
        window_->press("Start pointing");
        for (int trial = 0; trial < 6; ++trial) {
            window_->type(Qt::Key_Space);
            const Stereo ahead = window_->hear();
            if (trial == 1) picture(*window_, "pointing-trial");
            window_->turnByKeys(kGlanceRad);
            window_->turnByKeys(wrapped(modelAzimuthRad(ahead, window_->hear()) - kGlanceRad));
            window_->type(Qt::Key_Space);
        }
        picture(*window_, "pointing-results");
        const auto& table = window_->find<TextTable>("Pointing results");
        const auto errorDeg = [&](int row) {
            return table.topLevelItem(row)->text(2).chopped(1).toDouble();
        };
        QCOMPARE(table.topLevelItem(0)->text(0), "true");
        PINNA_VERIFY_BELOW(errorDeg(0), 10.0);
        PINNA_COMPARE_NEAR(errorDeg(1), 50.0, 10.0);
        QVERIFY(window_->lab().hrtf.sets().front().set->name != "true");
        window_->press("Use the winner");
        QCOMPARE(window_->lab().hrtf.sets().front().set->name, "true");
    }

    void theLabShowsNothingAndIsAsItWasAfterAnEarlyStop() {
        window_->lab().document.edit(
            "Move", [](Scene& scene) { scene.sources[0].motion = Still{{0.0, 2.0, 0.0}}; });
        const Scene scene = window_->lab().document.scene();
        const auto filters = window_->lab().hrtf.ears().filters;
        Engine& engine = window_->lab().audio.playback().engine();
        window_->press("Start pointing");
        PINNA_VERIFY_BELOW(levelDb(window_->hear().left), -100.0);
        const double pausedAtS = engine.elapsedS();
        window_->type(Qt::Key_Space);
        window_->type(Qt::Key_Space);
        window_->type(Qt::Key_Space);
        engine.takeLevels();
        QTRY_VERIFY_WITH_TIMEOUT(levelDb(window_->hear().left) > -70.0, 30'000);
        PINNA_VERIFY_BELOW(engine.takeLevels().peaks[kLeftEar], 1e-6);  // What the meters show.
        QCOMPARE(engine.elapsedS(), pausedAtS);

        window_->showPage(Page::Scene);
        QVERIFY(itdUs(window_->listen()) > 600.0);
        window_->showPage(Page::Measure);
        window_->type(Qt::Key_Space);
        window_->type(Qt::Key_Escape);
        QVERIFY(window_->lab().document.scene() == scene);
        QCOMPARE(window_->lab().document.history().count(), 1);
        QVERIFY(window_->lab().hrtf.ears().filters == filters);
        QVERIFY(window_->lab().audio.isPlaying());
        QVERIFY(itdUs(window_->listen()) > 600.0);

        const Path file = window_->scratch / "results.csv";
        QTimer::singleShot(0, this, [&] {
            auto& dialog = window_->find<QFileDialog>();
            dialog.setFocus();
            dialog.selectFile(toQt(file));
            static_cast<QDialog&>(dialog).accept();
        });
        window_->press("Export CSV…");
        QCOMPARE(std::ranges::count(contentOf(file), '\n'), 3);
        QVERIFY(mentions(contentOf(file), "Simulated"));
    }

    void pointingNeedsASetAndATracker() {
        window_->findChild<SetShelf*>()->add(window_->scratch.write("bad.sofa", "nonsense"));
        QVERIFY(window_->says("bad.sofa"));
        window_->find<QListWidget>().item(0)->setCheckState(Qt::Unchecked);
        window_->press("Start pointing");
        QVERIFY(window_->says("tick at least one"));
        window_->find<QListWidget>().item(0)->setCheckState(Qt::Checked);
        window_->press("Start pointing");
        window_->type(Qt::Key_Space);
        window_->lab().tracker.disconnectTracker();
        window_->type(Qt::Key_Space);
        QVERIFY(window_->says("needs a tracker"));
        QVERIFY(window_->find<TrialPanel>().accessibleDescription().startsWith("Trial 1 of 12"));
    }
};

PINNA_TEST(PointingTabTest);

}  // namespace pinna::test

#include "pointing_tab_test.moc"
