#include <QTabWidget>

#include "app/gui/pages/tracker_page.h"
#include "tests/app/tracker_window.h"
#include "widgets/calibration/wizard.h"
#include "widgets/common/text_table.h"

namespace pinna::test {

/// Trackers that send a finished orientation.
class OrientationTrackersTest : public QObject {
    Q_OBJECT

    static std::string bno055LineOf(const Rotation& q) {
        return fmt::format("Quaternion: {:.4f}, {:.4f}, {:.4f}, {:.4f}\r\n", q.w, q.x, q.y, q.z);
    }

    /// Only what has changed, as 14-bit controllers.
    std::string mrHeadTrackerBytesOf(const Rotation& q) {
        std::string bytes;
        const std::array parts{q.w, q.x, q.y, q.z};
        for (int i = 0; i < 4; ++i) {
            const long value = std::lround((parts[i] + 1.0) * 8191.0);
            for (const long byte : {0xB0L, 48L + i, value % 128, 0xB0L, 16L + i, value / 128})
                bytes += static_cast<char>(byte);
        }
        return std::exchange(lastSet_, bytes) == bytes ? "" : bytes;
    }

    std::unique_ptr<TrackerWindow> w_;
    Rotation head_;
    std::string lastSet_;

private slots:
    void init() {
        w_ = std::make_unique<TrackerWindow>();
        w_->showPage(Page::Tracker);
        head_ = {};
    }
    void cleanup() { w_.reset(); }

    void aNodFindsTheMountingWhichIsKept_data() {
        QTest::addColumn<QString>("format");
        QTest::newRow("slow") << "bno055";
        QTest::newRow("silent while still") << "mrheadtracker";
    }

    void aNodFindsTheMountingWhichIsKept() {
        QFETCH(const QString, format);
        const Rotation north = Rotation::fromDegrees(115.0, 0.0, 0.0);
        const Rotation headFromSensor = Rotation::fromDegrees(70.0, -25.0, 100.0);
        SerialTracker device;
        const bool isSlow = format == "bno055";
        device.setPeriodMs(isSlow ? 100 : 10);
        device.speak = [&] {
            const Rotation sent = north * head_ * headFromSensor;
            return isSlow ? bno055LineOf(sent) : mrHeadTrackerBytesOf(sent);
        };
        const std::string spec = format.toStdString() + ":" + device.port();
        QVERIFY(w_->tracker().connectTo(spec));
        lastSet_.clear();
        PINNA_AWAIT(w_->shows("no raw samples to filter"));

        w_->find<TrackerPage>().wizardActions().last()->trigger();
        w_->press("Start");
        PINNA_AWAIT(w_->shows("look down at your feet"));
        head_ = Rotation::fromDegrees(0.0, 35.0, 0.0);
        PINNA_AWAIT(w_->shows("Done."));
        picture(w_->find<CalibrationWizard>(), "wizard-orientation");
        w_->press("Apply");
        PINNA_AWAIT(w_->faces(head_));
        head_ = Rotation::fromDegrees(30.0, 20.0, 10.0);
        PINNA_AWAIT(w_->faces(head_));
        PINNA_AWAIT(w_->isActiveWindow());
        QTest::keyClick(w_.get(), Qt::Key_C);
        PINNA_AWAIT(w_->faces(Rotation::fromDegrees(0.0, 20.0, 10.0)));

        QVERIFY(w_->tracker().connectTo("sim"));
        QVERIFY(w_->tracker().connectTo(spec));
        head_ = Rotation::fromDegrees(30.0, -15.0, 25.0);
        PINNA_AWAIT(w_->faces(Rotation::fromDegrees(0.0, -15.0, 25.0)));
    }

    void whatNeedsRawSamplesIsOffAndSaysWhy() {
        SerialTracker razor;
        QVERIFY(w_->tracker().connectTo("razor:" + razor.port()));
        auto& page = w_->find<TrackerPage>();
        QVERIFY(w_->shows("Nothing has come") && !page.recordAction()->isEnabled());
        razor.speak = [] { return razorLineOf(Rotation::fromDegrees(0.0, 10.0, 5.0)); };
        PINNA_AWAIT(w_->shows("no raw samples to filter") && w_->shows("needs raw samples"));
        QVERIFY(!page.recordAction()->isEnabled());
        QVERIFY(!w_->find<QComboBox>("Filter").isEnabled());
        QVERIFY(w_->find<QWidget>("Prediction").isEnabled());
        for (const QAction* wizard : page.wizardActions())
            QCOMPARE(wizard->isEnabled(), wizard->text().contains("nod"));
        picture(*w_, "tracker-orientation");

        w_->choose("Tracker", "Simulated head");
        QVERIFY(page.recordAction()->isEnabled() && page.wizardActions().first()->isEnabled());
        QVERIFY(w_->find<QComboBox>("Filter").isEnabled());
    }

    void flipsAreSavedAndFoundAlsoWhenTheFormatIsRecognised() {
        SerialTracker razor;
        razor.speak = [this] { return razorLineOf(head_); };
        QVERIFY(w_->tracker().connectTo("razor:" + razor.port()));
        w_->press("Flip yaw");
        w_->press("Flip roll");
        w_->awaitFrames(10);
        head_ = Rotation::fromDegrees(30.0, 20.0, 10.0);
        PINNA_AWAIT(w_->faces(Rotation::fromDegrees(-30.0, 20.0, -10.0)));

        QVERIFY(w_->tracker().connectTo("sim"));
        QVERIFY(!w_->find<QAbstractButton>("Flip yaw").isChecked());
        QVERIFY(w_->tracker().connectTo("auto:" + razor.port()));
        PINNA_AWAIT(std::abs(degrees(w_->tracker().worldFromHead().angles().rollRad) + 10.0) < 0.1);
        QVERIFY(w_->find<QAbstractButton>("Flip yaw").isChecked());
    }

    void aPositionMovesTheHeadOnScreenAndInTheSoundUntilRecentred() {
        UdpTracker webcam;
        Vec3 placeM{0.1, 0.2, -0.1};
        webcam.speak = [&] { return opentrackDatagramOf(head_, placeM); };
        QVERIFY(w_->tracker().connectTo("opentrack:" + webcam.port()));
        SceneDocument& document = w_->lab().document;
        const auto isAt = [&](const Vec3& m) {
            return norm(document.now().listenerM() - m) < 1e-3;
        };
        w_->awaitFrames(5);
        placeM += {1.0, 1.0, 0.0};
        PINNA_AWAIT(isAt({1.0, 1.0, 0.0}));
        PINNA_COMPARE_NEAR(itdUs(w_->listen()), -380.0, 70.0);  // The source is 45° to the right.
        picture(*w_, "tracker-position");
        w_->showPage(Page::Scene);
        picture(*w_, "scene-position");

        document.move(kListenerId, {0.5, 1.0, 0.0});
        QVERIFY(isAt({0.5, 1.0, 0.0}));
        head_ = Rotation::fromDegrees(40.0, 20.0, 0.0);
        PINNA_AWAIT(w_->faces(head_));
        QTest::keyClick(w_.get(), Qt::Key_C);
        PINNA_AWAIT(isAt({-0.5, 0.0, 0.0}) && w_->faces(Rotation::fromDegrees(0.0, 20.0, 0.0)));
    }

    void twoLiveTrackersAreCompared() {
        QElapsedTimer clock;
        clock.start();
        const auto headNow = [&] {
            const double timeS = clock.elapsed() / 1e3;
            return Rotation::fromDegrees(20.0 * std::sin(timeS), 10.0 * std::sin(1.7 * timeS), 0.0);
        };
        SerialTracker razor;
        UdpTracker webcam;
        razor.speak = [&] {
            const Rotation head = headNow();
            webcam.send(opentrackDatagramOf(Rotation::fromDegrees(60.0, 0.0, 0.0) * head));
            return razorLineOf(head);
        };
        QVERIFY(w_->tracker().connectTo("razor:" + razor.port()));
        w_->find<QTabWidget>().setCurrentIndex(1);
        w_->choose("Reference", "A second tracker on a port");
        w_->type("Port", razor.port());
        PINNA_AWAIT(w_->shows("in use as the other tracker"));
        w_->choose("Connection", "UDP");
        w_->type("Port", webcam.port());
        w_->press("Connect");
        QCOMPARE(w_->lab().secondTracker.spec(), "opentrack:" + webcam.port());

        w_->awaitFrames(150);
        const auto totalDeg = [&] {
            const QTreeWidgetItem* row = w_->find<TextTable>("RMS errors").topLevelItem(0);
            return row ? row->text(1).chopped(1).toDouble() : NAN;
        };
        PINNA_AWAIT(totalDeg() < 1.0);
        picture(*w_, "error-two-trackers");
        for (auto* box : w_->findChildren<QAbstractButton*>()) {
            if (box->text() == "in frame") box->click();
        }
        PINNA_AWAIT(std::abs(totalDeg() - 60.0) < 1.0);
    }
};

PINNA_TEST(OrientationTrackersTest);

}  // namespace pinna::test

#include "orientation_trackers_test.moc"
