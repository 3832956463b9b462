#include <QCheckBox>
#include <QPlainTextEdit>

#include "app/gui/connection/port_form.h"
#include "core/protocols/osc.h"
#include "tests/app/tracker_window.h"

namespace pinna::test {

class ConnectDialogTest : public QObject {
    Q_OBJECT

    QString traffic() { return w_->find<QPlainTextEdit>("Traffic").toPlainText(); }
    double figure(const QString& name) {
        return w_->find<QLabel>(name).text().section(' ', 0, 0).toDouble();
    }

    /// Leaves the head turned from where it was centred.
    void connectRazor(SerialTracker& razor) {
        razor.speak = [this] { return razorLineOf(pose_); };
        QVERIFY(w_->tracker().connectTo("razor:" + razor.port()));
        w_->awaitFrames(5);
        pose_ = Rotation::fromDegrees(30.0, 20.0, 10.0);
        PINNA_AWAIT(w_->faces(pose_));
    }

    std::unique_ptr<TrackerWindow> w_;
    Rotation pose_;

private slots:
    void init() {
        w_ = std::make_unique<TrackerWindow>();
        pose_ = {};
    }
    void cleanup() { w_.reset(); }

    void aTypedPortIsRecognisedShownAndRemembered() {
        SerialTracker razor;
        razor.speak = [] { return "#YPR=-30.50,-20.00,10.00\r\n"; };
        w_->choose("Tracker", "Connect a tracker");
        PINNA_AWAIT(w_->shows("Choose a port"));
        QVERIFY(!w_->find<QPushButton>("Connect").isEnabled());
        picture(w_->find<ConnectDialog>(), "connect-empty");

        w_->type("Port", razor.port());
        PINNA_AWAIT(w_->shows("Receiving: Razor AHRS") && figure("Rate") > 0.0);
        QVERIFY(traffic().contains("#YPR=-30.50,-20.00,10.00\n"));
        const double badBefore = figure("Bad frames");
        razor.send("#YPR=1.00,2\r\n");
        PINNA_AWAIT(figure("Bad frames") == badBefore + 1.0);
        picture(w_->find<ConnectDialog>(), "connect-serial");
        w_->choose("Show traffic as", "hex");
        PINNA_AWAIT(traffic().contains("0D 0A 23 59 50 52 3D"));
        QCOMPARE(w_->tracker().spec(), "sim");

        w_->press("Connect");
        QCOMPARE(w_->tracker().spec(), "razor:" + razor.port() + "@115200");
        PINNA_AWAIT(w_->faces(Rotation::fromDegrees(0.0, 20.0, 10.0)));
        PINNA_AWAIT(w_->shows("tracker: receiving"));
        QVERIFY(!w_->shows("magnetometer"));

        w_.reset();
        w_ = std::make_unique<TrackerWindow>();
        w_->choose("Tracker", "Razor AHRS on " + QString::fromStdString(razor.port()));
        PINNA_AWAIT(w_->faces(Rotation::fromDegrees(0.0, 20.0, 10.0)));
    }

    void anOscAddressPicksItsMessages() {
        UdpTracker phone;
        phone.speak = [&] {
            phone.send(encodeOsc({"/other", {0.0F, -40.0F, 0.0F}}));
            return encodeOsc({"/head", {0.0F, 25.0F, 5.0F}});
        };
        w_->choose("Tracker", "Connect a tracker");
        w_->choose("Connection", "UDP");
        w_->type("OSC address", "/head");
        w_->type("Port", phone.port());
        PINNA_AWAIT(w_->shows("Receiving: OSC") && figure("Rate") > 0.0);
        QVERIFY(traffic().contains("2F 68 65 61 64"));
        picture(w_->find<ConnectDialog>(), "connect-udp");
        QTest::keyClick(&w_->find<QComboBox>("Port"), Qt::Key_Return);
        QCOMPARE(w_->tracker().spec(), "osc:" + phone.port() + "/head");
        PINNA_AWAIT(w_->faces(Rotation::fromDegrees(0.0, 25.0, 5.0)));

        phone.speak = nullptr;
        PINNA_AWAIT(w_->says("has fallen silent") && w_->shows("tracker: waiting"));
        QVERIFY(w_->faces(Rotation::fromDegrees(0.0, 25.0, 5.0)));
    }

    void theNetworkIsOpenOnlyWhenTicked() {
        PortForm form;  // By itself it opens no port.
        form.display(TrackerSpec::parse("opentrack:4242"));
        QCOMPARE(form.spec()->text(), "opentrack:4242");
        form.findChild<QCheckBox*>()->click();
        QCOMPARE(form.spec()->text(), "opentrack:0.0.0.0:4242");
        for (const char* spec : {"osc:0.0.0.0:9001/a/b", "razor:/dev/ttyUSB7@9600", "auto:4242"}) {
            form.display(TrackerSpec::parse(spec));
            QCOMPARE(form.spec()->text(), spec);
        }
    }

    void whatIsWrongIsSaid() {
        SerialTracker stranger;
        stranger.speak = [] { return "<b>21.5 degrees</b>\n"; };
        w_->choose("Tracker", "Connect a tracker");
        w_->type("Port", stranger.port() + "-not");
        PINNA_AWAIT(w_->shows("tty-not: there is no such port"));
        picture(w_->find<ConnectDialog>(), "connect-refused");
        w_->type("Port", stranger.port());
        PINNA_AWAIT(w_->shows("in no format known") && traffic().contains("<b>21.5"));
        QVERIFY(!w_->find<QPushButton>("Connect").isEnabled());
        w_->type("Baud rate", "fast");
        PINNA_AWAIT(w_->shows("\"fast\" is no baud rate"));
        w_->choose("Connection", "UDP");
        w_->type("Port", "70000");
        PINNA_AWAIT(w_->shows("from 1 to 65535"));
        w_->choose("Connection", "MIDI");
        QVERIFY(w_->find<QComboBox>("Port").findText("virtual", Qt::MatchStartsWith) >= 0);
        w_->press("Cancel");
        QCOMPARE(w_->tracker().spec(), "sim");
    }

    void thePortThatWeHoldIsShownBorrowedAndOpenedAgain() {
        SerialTracker razor;
        connectRazor(razor);
        w_->choose("Tracker", "Connect a tracker");
        PINNA_AWAIT(w_->shows("Receiving: Razor AHRS at 57600 baud"));
        QVERIFY(w_->tracker().isConnected());

        w_->type("Baud rate", "9600");
        PINNA_AWAIT(w_->shows("Receiving: Razor AHRS at 9600 baud"));
        w_->choose("Format", "WitMotion");
        PINNA_AWAIT(w_->shows("no poses in this format") && w_->shows("no tracker, pose held"));
        QVERIFY(w_->faces(pose_));
        w_->press("Cancel");
        QCOMPARE(w_->tracker().spec(), "razor:" + razor.port());
        PINNA_AWAIT(w_->shows("tracker: receiving"));

        w_->choose("Tracker", "Razor AHRS on " + QString::fromStdString(razor.port()));
        QVERIFY(
            w_->tracker().connectTo("auto:" + std::filesystem::canonical(razor.port()).string()));
        PINNA_AWAIT(w_->tracker().spec().starts_with("razor:"));
        QVERIFY(!w_->says("in use"));

        const UdpTracker webcam;
        QVERIFY(w_->tracker().connectTo("opentrack:" + webcam.port()));
        QVERIFY(w_->tracker().connectTo("osc:127.0.0.1:" + webcam.port()));
        PINNA_AWAIT(w_->shows("waiting, nothing has come"));
    }

    void aPulledCableHoldsThePoseUntilItIsBack() {
        SerialTracker razor;
        connectRazor(razor);
        razor.send("#YPR=-9");
        razor.pull();
        PINNA_AWAIT(w_->says("The pose is held") && w_->shows("lost: there is no such port"));
        QVERIFY(w_->faces(pose_));
        PINNA_VERIFY_BELOW(itdUs(w_->listen()), -150.0);
        picture(*w_, "tracker-lost");

        pose_ = Rotation::fromDegrees(-50.0, 5.0, 0.0);
        razor.plugIn();
        PINNA_AWAIT(w_->faces(pose_) && !w_->says("The pose is held"));
    }

    void aHeldPoseIsSeenRecentredAsItIsHeard() {
        SerialTracker razor;
        connectRazor(razor);
        razor.pull();
        PINNA_AWAIT(w_->says("The pose is held"));
        w_->tracker().recentre();
        PINNA_COMPARE_NEAR(itdUs(w_->listen()), 0.0, 50.0);
        QVERIFY(w_->faces(
            Rotation::fromAngles({0.0, pose_.angles().pitchRad, pose_.angles().rollRad})));
    }
};

PINNA_TEST(ConnectDialogTest);

}  // namespace pinna::test

#include "connect_dialog_test.moc"
