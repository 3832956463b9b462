#include <QCheckBox>

#include "core/geometry/direction.h"
#include "firmware/link/settings.h"
#include "tests/app/simulated_line.h"
#include "tests/app/window.h"
#include "widgets/board/board_form.h"
#include "widgets/board/self_test_view.h"

namespace pinna::test {

class BoardPageTest : public QObject {
    Q_OBJECT

    static constexpr int kPatienceMs = 60'000;

    void press(const QString& name) {
        QTest::mouseClick(&window_->find<QAbstractButton>(name), Qt::LeftButton, {}, {8, 8});
    }

    BoardSession& board() { return window_->lab().board; }
    QString selfTest() { return window_->find<SelfTestView>().text(); }

    /// Asked of the board itself.
    int setting(int index) {
        int value = 0;
        board().connection()->perform([&](BoardClient& it) { value = it.settings().at(index); });
        return value;
    }

    std::unique_ptr<TestWindow> window_;

private slots:
    void init() {
        std::filesystem::remove(BoardSession::simulatedPort().substr(4));
        window_ = std::make_unique<TestWindow>();
        window_->showPage(Page::Board);
    }
    void cleanup() { window_.reset(); }

    void theSimulatedBoardIsFedMovedAndHeard() {
        picture(*window_, "board-empty");
        press("Simulated board");
        QTRY_VERIFY(selfTest().contains("No database"));
        picture(*window_, "board-blank");
        press("Push the HRTF set that is heard");
        press("Flash a practice image");
        QTRY_VERIFY(selfTest().contains("72 taps") && selfTest().contains("holds a boot image"));

        press("Move its sources with the scene");
        window_->lab().document.edit("Drag", [](Scene& scene) {
            scene.sources[0].motion = Still{directionDeg(-80.0, 10.0)};
        });
        QTRY_COMPARE(setting(SETTING_OF_SOURCE(0, SOURCE_AZIMUTH)), -8000);
        window_->lab().document.edit("Furnish", [](Scene& scene) {
            scene.room = Room{.rt60S = 0.3};
            scene.air.emplace();
            scene.sources.push_back(
                {.name = "car",
                 .motion = Route{{{0.0, {9.0, 2.0, 0.0}}, {5.0, {-9.0, 2.0, 0.0}}}}});
        });
        QTRY_COMPARE(setting(SETTING_ROOM_RT60_MS), 300);
        const QLabel& limits = window_->find<QLabel>("What the board cannot do");
        QTRY_VERIFY(limits.text().contains("air absorption") &&
                    limits.text().contains("switched off"));
        for (QCheckBox* box : window_->find<BoardForm>().findChildren<QCheckBox*>()) {
            if (box->text() == "Doppler") box->click();
        }
        QTRY_COMPARE(setting(SETTING_DOPPLER), 1);
        QTRY_VERIFY(limits.text().contains("time of flight"));
        picture(*window_, "board-limits");
        window_->lab().document.edit("Clear", [](Scene& scene) {
            scene.room.reset();
            scene.sources.pop_back();
        });
        press("Push EQ");
        press("Save to flash");
        QTRY_VERIFY(selfTest().contains("Settings are saved"));

        press("Use as tracker");
        press("Push calibration");
        QVERIFY(window_->says("confirmed the calibration"));
        window_->lab().turnSimulatedHead({0.5});
        QTRY_VERIFY_WITH_TIMEOUT(board().state().worldFromHead.angles().yawRad > 0.45, kPatienceMs);
        QTRY_VERIFY_WITH_TIMEOUT(window_->lab().tracker.worldFromHead().angles().yawRad > 0.45,
                                 kPatienceMs);
        picture(*window_, "board");
        // The scene's noise is still at −80°, but the board is told otherwise.
        press("Move its sources with the scene");
        board().connection()->set(parseAssignment("source1.azimuth=120"));
        QTRY_VERIFY_WITH_TIMEOUT(levelDifferenceDb(window_->listen()) > 2.0, kPatienceMs);
    }

    void aPulledCableIsNoticedAndTheBoardFoundAgain() {
        SimulatedLine line;
        QVERIFY(board().connectTo(line.port()));
        line.pull();
        QTRY_VERIFY_WITH_TIMEOUT(window_->says("keeps trying to reconnect"), kPatienceMs);
        picture(*window_, "board-lost");
        line.plugIn();
        QTRY_VERIFY_WITH_TIMEOUT(window_->says("connected again"), kPatienceMs);
        QCOMPARE(setting(SETTING_TRACKING), 1);
    }
};

PINNA_TEST(BoardPageTest);

}  // namespace pinna::test

#include "board_page_test.moc"
