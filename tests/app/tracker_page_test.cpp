#include "app/gui/pages/tracker_page.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTabWidget>

#include "app/gui/pages/error_tab.h"
#include "core/base/units.h"
#include "core/calibration/calibration_file.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/app/window.h"
#include "widgets/calibration/wizard.h"
#include "widgets/common/text_table.h"

namespace pinna::test {

class TrackerPageTest : public QObject {
    Q_OBJECT

    void showTab(int index) { window_->find<QTabWidget>().setCurrentIndex(index); }

    void choose(const QString& name, int index) {
        auto& box = window_->find<QComboBox>(name);
        box.setCurrentIndex(index);
        emit box.activated(index);
    }

    void waitForSamples(double seconds) {
        std::size_t count = 0;
        const QObject scope;
        connect(&window_->lab().tracker, &TrackerSession::received, &scope,
                [&](auto readings) { count += readings.size(); });
        QVERIFY(QTest::qWaitFor([&] { return count > 500.0 * seconds; }, 60'000));
    }

    /// The total error that the table shows after a glance to one side and back.
    double shownErrorDeg() {
        waitForSamples(1.0);
        QTest::mouseClick(&window_->find<QPushButton>("Start again"), Qt::LeftButton);
        for (const double turn : {1.0, -1.0}) {
            window_->lab().turnSimulatedHead({turn, 0.4 * turn, 0.0});
            waitForSamples(0.8);
        }
        const QTreeWidgetItem* row = window_->find<TextTable>("RMS errors").topLevelItem(0);
        return row ? row->text(1).chopped(1).toDouble() : NAN;
    }

    /// Gives the wizard a twin of the flawed sensor, which runs faster than the clock.
    static void hurry(CalibrationWizard& wizard, TrackerSession& tracker) {
        tracker.disconnect(&wizard);
        const auto head = std::make_shared<SteeredHead>();
        const auto sensor = std::make_shared<SimulatedSensor>(1, SensorFlaws::ofUnit(1));
        const auto actOut = [=, &wizard](const Posture& posture) {
            head->actOut(posture);
            std::vector<TrackerReading> readings(1000);
            for (TrackerReading& reading : readings) {
                reading.raw = sensor->sense(
                    head->advance(1.0 / SimulatedSensor::kRateHz, sensor->flaws().sensorFromHead));
            }
            wizard.addReadings(readings);
        };
        connect(&wizard, &CalibrationWizard::postureWanted, &wizard, actOut);
    }

    void goThrough(Procedure::Kind kind) {
        window_->find<TrackerPage>().wizardActions().at(static_cast<int>(kind))->trigger();
        auto& wizard = window_->find<CalibrationWizard>();
        if (kind != Procedure::Kind::Nod) hurry(wizard, window_->lab().tracker);
        auto& apply = window_->find<QPushButton>("Apply", &wizard);
        QVERIFY(!apply.isEnabled());
        QTest::mouseClick(&window_->find<QPushButton>("Start", &wizard), Qt::LeftButton);
        QVERIFY(QTest::qWaitFor([&] { return apply.isEnabled(); }, 120'000));
        picture(wizard, QString("wizard-%1").arg(static_cast<int>(kind)));
        QCOMPARE(wizard.focusWidget(), &apply);
        const auto& progress = window_->find<QProgressBar>("Progress", &wizard);
        QVERIFY(QTest::qWaitFor([&] { return progress.value() == 100; }, 120'000));
        QTest::mouseClick(&apply, Qt::LeftButton);
    }

    std::unique_ptr<TestWindow> window_;

private slots:
    void init() {
        window_ = std::make_unique<TestWindow>();
        window_->showPage(Page::Tracker);
    }
    void cleanup() { window_.reset(); }

    void theWizardsBringTheErrorDownAndTheirResultIsKept() {
        TrackerSession& tracker = window_->lab().tracker;
        QVERIFY(tracker.connectTo("sim-raw"));
        showTab(1);
        QVERIFY(shownErrorDeg() > 20.0);
        using enum Procedure::Kind;
        for (const auto kind : {Rest, Level, SixPositions, Field, Nod}) goThrough(kind);
        PINNA_VERIFY_BELOW(shownErrorDeg(), 1.0);
        picture(*window_, "error-live");

        QVERIFY(tracker.connectTo("sim"));
        QVERIFY(tracker.settings().calibration == Calibration());
        QVERIFY(tracker.connectTo("sim-raw"));
        QCOMPARE(tracker.settings().calibration.mag.value().date, today());
        PINNA_VERIFY_BELOW(shownErrorDeg(), 1.0);
    }

    void aWizardSaysWhenNothingComes() {
        window_->find<TrackerPage>().wizardActions().first()->trigger();
        auto& wizard = window_->find<CalibrationWizard>();
        window_->lab().tracker.disconnectTracker();
        window_->find<QPushButton>("Start", &wizard).click();
        const auto saysSo = [](const QLabel* label) {
            return label->text().contains("Nothing comes");
        };
        QTRY_VERIFY_WITH_TIMEOUT(std::ranges::any_of(wizard.findChildren<QLabel*>(), saysSo),
                                 30'000);
    }

    void aSecondTrackerOnTheSameHeadAgrees() {
        showTab(1);
        choose("Reference", 2);
        QVERIFY(window_->lab().secondTracker.isConnected());
        PINNA_VERIFY_BELOW(shownErrorDeg(), 3.0);
    }

    void aRecordedLogComparesFiltersSideBySide() {
        const Path log = window_->scratch / "recorded.csv";
        window_->lab().tracker.startRecording(log);
        window_->lab().turnSimulatedHead({1.0, 0.3, 0.2});
        waitForSamples(1.5);
        window_->lab().tracker.stopRecording();

        showTab(1);
        window_->find<ErrorTab>().openLog(log);
        const auto& table = window_->find<TextTable>("RMS errors");
        QCOMPARE(table.topLevelItemCount(), 3);
        QCOMPARE(table.topLevelItem(2)->text(0), "madgwick");
        PINNA_VERIFY_BELOW(table.topLevelItem(0)->text(1).chopped(1).toDouble(), 2.0);
        picture(*window_, "error-filters");
    }

    void oneButtonRunsTheJournals() {
        showTab(2);
        QTest::mouseClick(&window_->find<QPushButton>("Run the journals"), Qt::LeftButton);
        QCOMPARE(window_->find<TextTable>().findItems("pass", Qt::MatchExactly, 5).size(), 13);
        picture(*window_, "journals");
    }

    void rawCountsAreAskedAbout() {
        std::string log = "t,gx,gy,gz,ax,ay,az\n";
        for (int i = 0; i <= 50; ++i) log += std::to_string(i / 100.0) + ",0,0,16384,0,0,16384\n";
        QTimer answer;
        connect(&answer, &QTimer::timeout, this, [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            if (!dialog || dialog->windowTitle() != "Units of the log") return;
            choose("Gyroscope", 4);  // ±250 °/s
            picture(*dialog, "units");
            dialog->accept();
        });
        answer.start(20);
        window_->openFile(window_->scratch.write("counts.csv", log));
        QTRY_VERIFY(
            std::abs(degrees(window_->lab().tracker.worldFromHead().angles().yawRad) - 62.5) < 0.1);
    }
};

PINNA_TEST(TrackerPageTest);

}  // namespace pinna::test

#include "tracker_page_test.moc"
