#include "app/gui/measure/acquisition_tab.h"

#include "core/board/parameters.h"
#include "core/geometry/direction.h"
#include "tests/app/dialog_answers.h"
#include "tests/app/peers.h"
#include "tests/app/window.h"
#include "widgets/board/self_test_view.h"

namespace pinna::test {

class AcquisitionTabTest : public QObject {
    Q_OBJECT

    static constexpr int kWaitMs = 120'000;

    void press(const QString& name) {
        auto& pressed = window_->find<QAbstractButton>(name);
        QVERIFY2(pressed.isEnabled(), qPrintable(name));
        pressed.click();
    }
    void type(const QString& name, double value) {
        window_->find<QDoubleSpinBox>(name).setValue(value);
    }
    void chooseMicrophones() {
        QTest::keyClick(&window_->find<QComboBox>("Subject"), Qt::Key_Down);
    }

    void pressAndChoose(const QString& name, const Path& file) {
        const DialogAnswers answers(file);
        press(name);
    }

    double recordedS() const {
        return session_->source() ? session_->source()->take().durationS() : 0.0;
    }

    std::unique_ptr<TestWindow> window_;
    AcquisitionSession* session_ = nullptr;

private slots:
    void init() {
        std::filesystem::remove(BoardSession::simulatedPort().substr(4));
        window_ = std::make_unique<TestWindow>();
        window_->showPage(Page::Measure);
        session_ = &window_->find<AcquisitionTab>().session();
        session_->edit([this](TakePlan& plan) { plan.takesFolder = window_->scratch / "takes"; });
    }
    void cleanup() { window_.reset(); }

    void theSimulatedSubjectGoesToSofaToTheSceneAndToTheBoard() {
        type("Turn each way", 60.0);
        type("Look up and down", 10.0);
        type("Tracker delay", 30.0);
        type("Speed", 10.0);
        picture(*window_, "ears-set-up");
        press("Next");
        press("Check");
        QTRY_COMPARE_WITH_TIMEOUT(session_->findings().size(), 3U, kWaitMs);
        QVERIFY2(mentions(session_->findings().back().text, "Left is left"),
                 session_->findings().back().text.c_str());
        picture(*window_, "ears-check");
        press("Next");
        type("Duration", 12.0);
        press("Record");
        QTRY_VERIFY_WITH_TIMEOUT(session_->estimate(), kWaitMs);
        const TakeEstimate& estimate = *session_->estimate();
        PINNA_COMPARE_NEAR(estimate.raw.trackerDelayS, 0.030, 0.002);
        PINNA_VERIFY_BELOW(medianFigure(estimate, QualityFigure::TrueErrorDb).value(), -20.0);
        QVERIFY(window_->find<QLabel>("Result").text().contains("Median true error"));

        const Path file = window_->scratch / "mine.sofa";
        pressAndChoose("Save as SOFA…", file);
        QVERIFY(!session_->hasUnsavedSet());
        type("Azimuth", 40.0);
        picture(*window_, "ears-result");
        const auto itdOf = [](const Path& set) {
            return cli({"hrtf", "at", set, "--azimuth", "45", "--elevation", "0", "--json"})
                .json()["itd_us"]
                .get<double>();
        };
        const double trueItdUs = itdOf(defaultHrtfFile());
        PINNA_COMPARE_NEAR(itdOf(file), trueItdUs, 25.0);

        press("Listen in the scene");
        QVERIFY(!window_->findChild<AcquisitionTab*>()->isVisible());
        QVERIFY(mentions(window_->lab().hrtf.sets().front().set->name, "Simulated ears"));
        window_->lab().document.edit("Drag", [](Scene& scene) {
            scene.sources[0].motion = Still{directionDeg(-45.0, 0.0) * 2.0};
        });
        PINNA_COMPARE_NEAR(itdUs(window_->listen()), -trueItdUs, 50.0);

        window_->showPage(Page::Board);
        press("Simulated board");
        QTRY_VERIFY_WITH_TIMEOUT(window_->find<SelfTestView>().text().contains("No database"),
                                 kWaitMs);
        press("Push the HRTF set that is heard");
        QTRY_VERIFY_WITH_TIMEOUT(window_->find<SelfTestView>().text().contains("taps"), kWaitMs);
        window_->lab().board.connection()->set(parseAssignment("source1.azimuth=45"));
        window_->lab().board.connection()->set(parseAssignment("source2.azimuth=45"));
        QTRY_VERIFY_WITH_TIMEOUT(std::abs(itdUs(window_->listen()) - trueItdUs) < 60.0, kWaitMs);
    }

    void aCancelledTakeIsKeptAndCanBeOpened() {
        type("Speed", 5.0);
        press("Next");
        press("Next");
        type("Duration", 30.0);
        press("Record");
        QTRY_VERIFY_WITH_TIMEOUT(recordedS() > 6.0, kWaitMs);
        QVERIFY(session_->recording()->estimate.presentPair());
        QVERIFY(session_->recording()->guide.coveredShare() > 0.05);
        picture(*window_, "ears-record");
        const double heardS = recordedS();
        press("Cancel");
        const Path folder = window_->scratch / "takes/take-001";
        QVERIFY(window_->says(toQt(folder)) && !session_->estimate());
        Warnings warnings;
        QCOMPARE(readTake(takeFilesIn(folder), warnings).durationS(), heardS);
        QCOMPARE(warnings, Warnings());

        session_->open(window_->scratch / "takes");
        QVERIFY(window_->says("excitation.wav: no such file"));
        pressAndChoose("Open a take…", folder);
        QVERIFY(session_->estimate() && session_->estimate()->sitter);

        // The set that it gave is lost neither to a wrong folder, nor to a new take, nor on
        // closing.
        pressAndChoose("Open a take…", window_->scratch / "takes");
        QVERIFY(session_->estimate());
        press("Back");
        {
            const DialogAnswers answers(QMessageBox::Cancel);
            press("Record");
            QVERIFY(!session_->source() && !window_->close());
            QCOMPARE(answers.questions().filter(toQt(folder)).size(), 2);
        }
        const DialogAnswers answers(window_->scratch / "kept.sofa", QMessageBox::Save);
        QVERIFY(window_->close());
        QVERIFY(
            mentions(openHrtfSet(window_->scratch / "kept.sofa", warnings).name, "Simulated ears"));
    }

    void withoutASoundCardNothingStarts() {
        chooseMicrophones();
        picture(*window_, "ears-devices");
        press("Next");
        press("Check");
        QVERIFY(window_->says("needs a sound card") && !session_->source());
    }

    void aTakeThroughAJackLoopbackBorrowsOutputAndTracker() {
        const JackServer server;
        QVERIFY(server.isRunning());
        const auto leave = qScopeGuard([this] { window_.reset(); });
        Lab& lab = window_->lab();
        QVERIFY(lab.audio.setOutput({AudioApi::Jack}));
        TrackingSettings settings = lab.tracker.settings();
        settings.predictionS = 0.03;
        lab.tracker.configure(settings);
        chooseMicrophones();
        press("Next");
        press("Next");
        press("I face the loudspeaker: recentre");
        press("Record");
        QVERIFY2(session_->source(), qPrintable(lab.notices.texts().join('\n')));
        QCOMPARE(lab.tracker.settings().predictionS, 0.0);
        for (const char* input : {"pinna:inport 0", "pinna:inport 1"})
            QCOMPARE(runProgram("jack_connect", {"pinna:outport 0", input}).status, 0);
        lab.turnSimulatedHead({radians(30.0)});
        QTRY_VERIFY_WITH_TIMEOUT(
            session_->recording() && session_->recording()->estimate.presentPair() &&
                degrees(azimuthOf(session_->recording()->guide.present())) < -28.0,
            30'000);
        picture(*window_, "ears-loopback");

        QVERIFY(lab.tracker.connectTo("sim"));
        QTRY_VERIFY_WITH_TIMEOUT(window_->says("What was recorded is in"), kWaitMs);
        QVERIFY(window_->says("The tracker or its settings were changed"));
        QTRY_COMPARE_WITH_TIMEOUT(lab.audio.playback().output().api, AudioApi::Jack, kWaitMs);
        QCOMPARE(lab.tracker.settings().predictionS, 0.03);
        Warnings warnings;
        const Take take = readTake(takeFilesIn(session_->folder()), warnings);
        QCOMPARE(take.sampleRate, 44'100.0);
        QVERIFY(peakOf(take.ears[kRightEar]) > 0.05F);
        QVERIFY(!simulatedSitterOf(session_->folder()));
    }
};

PINNA_TEST(AcquisitionTabTest);

}  // namespace pinna::test

#include "acquisition_tab_test.moc"
