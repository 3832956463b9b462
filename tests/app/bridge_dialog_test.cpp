#include "app/gui/bridge_dialog.h"

#include <fstream>

#include <QInputDialog>
#include <QLineEdit>
#include <QTabWidget>

#include <RtMidi.h>

#include "tests/app/osc_dump.h"
#include "tests/app/window.h"
#include "widgets/bridge/bridge_parts.h"
#include "widgets/common/form.h"

namespace pinna::test {

/// The window with "Send and control" open.
class BridgeWindow : public TestWindow {
public:
    explicit BridgeWindow(int tab) {
        for (QAction* action : findChildren<QAction*>()) {
            if (action->text().contains("and control")) action->trigger();
        }
        dialog = &find<BridgeDialog>();
        field<QTabWidget>().setCurrentIndex(tab);
    }

    template <typename Widget>
    Widget& field(const QString& name = {}) {
        return find<Widget>(name, dialog);
    }
    void press(const QString& name) { field<QAbstractButton>(name).click(); }
    void type(const QString& name, const QString& text) {
        auto& line = field<QLineEdit>(name);
        line.selectAll();
        QTest::keyClicks(&line, text);
        QTest::keyClick(&line, Qt::Key_Enter);
    }
    void choose(const QString& name, const QString& words) {
        auto& box = field<QComboBox>(name);
        box.setCurrentIndex(box.findText(words, Qt::MatchContains));
        emit box.activated(box.currentIndex());
    }
    QString state() { return field<ActivityLabel>().text(); }
    double yawDeg() { return degrees(lab().tracker.worldFromHead().angles().yawRad); }
    double missM(const Vec3& expectedM) {
        return norm(positionAt(lab().document.scene().sources[0].motion, {}) - expectedM);
    }

    BridgeDialog* dialog;
};

class BridgeDialogTest : public QObject {
    Q_OBJECT

    static constexpr int kPatienceMs = 30'000;

    static bool isFree(const std::string& port) {
        return QUdpSocket().bind(QHostAddress::LocalHost, std::stoi(port),
                                 QUdpSocket::DontShareAddress);
    }

private slots:
    void cleanup() { std::filesystem::remove(BridgeSession::settingsFile()); }

    void theRecentredPoseIsSentAndTheDestinationRemembered() {
        OscDump dump;
        {
            BridgeWindow window(0);
            picture(*window.dialog, "send-empty");
            window.press("Add");
            window.type("Host and port", dump.port.c_str());
            window.choose("Preset", "AmbiBIN");
            window.press("Send");
            const auto lastYawIs = [&](const char* address, double yawDeg) {
                const auto sent = dump.valuesAt(address);
                return !sent.isEmpty() && std::abs(sent.back()[0] - yawDeg) < 2.0;
            };
            window.playFor(0.6);
            window.lab().turnSimulatedHead({radians(40.0)});
            QTRY_VERIFY_WITH_TIMEOUT(lastYawIs("/ypr", 40.0), kPatienceMs);
            picture(*window.dialog, "send");

            window.type("Messages", "/mine jaw");
            QTRY_VERIFY(window.state().contains("\"jaw\" is no argument"));
            picture(*window.dialog, "send-refused");
            window.type("Messages", "/mine -yaw");
            window.press("Send");
            QTRY_VERIFY_WITH_TIMEOUT(lastYawIs("/mine", -40.0), kPatienceMs);
            window.lab().tracker.recentre();
            QTRY_VERIFY_WITH_TIMEOUT(lastYawIs("/mine", 0.0), kPatienceMs);

            QTimer::singleShot(0, this, [&] {
                auto& question = window.find<QInputDialog>();
                question.setTextValue("my desk");
                question.accept();
            });
            window.press("Keep as…");
        }
        const auto sentBefore = dump.valuesAt("/mine").size();
        BridgeWindow window(0);
        window.playFor(0.2);
        QCOMPARE(window.field<QComboBox>("Preset").currentText(), "my desk");
        QCOMPARE(window.field<QLineEdit>("Messages").text(), "/mine -yaw");
        QCOMPARE(window.state(), "Off");
        QCOMPARE(dump.valuesAt("/mine").size(), sentBefore);

        window.press("Forget");
        QVERIFY(window.lab().bridge.settings().ownPresets.empty());
        window.press("Add");
        window.choose("Preset", "MIDI, angles");
        picture(*window.dialog, "send-midi");
        window.press("Remove");
        QCOMPARE(window.field<QLineEdit>("Messages").text(), "/mine -yaw");
    }

    void admOscMovesSourceAndListener() {
        OscDump replies;
        const std::string port = freeUdpPort();
        BridgeWindow window(1);
        window.field<QDoubleSpinBox>("UDP port").setValue(std::stoi(port));
        window.field<QDoubleSpinBox>("Port for replies").setValue(std::stoi(replies.port));
        QVERIFY(isFree(port));
        window.press("Listen for ADM-OSC");
        QVERIFY(!isFree(port));
        // Another address of this machine still has the port free, so only 127.0.0.1 is bound.
        QVERIFY(QUdpSocket().bind(QHostAddress("127.0.0.2"), std::stoi(port),
                                  QUdpSocket::DontShareAddress));

        oscSend(port, {"/adm/obj/1/aed", "fff", "90", "0", "0.4"});
        QTRY_VERIFY_WITH_TIMEOUT(window.missM({0.0, 2.0, 0.0}) < 1e-6, kPatienceMs);
        PINNA_COMPARE_NEAR(itdUs(window.listen()), 700.0, 50.0);
        oscSend(port, {"/adm/lis/ypr", "fff", "90", "0", "0"});
        QTRY_VERIFY_WITH_TIMEOUT(window.yawDeg() > 85.0, kPatienceMs);
        PINNA_COMPARE_NEAR(itdUs(window.listen()), 0.0, 40.0);

        oscSend(port, {"/adm/obj/7/gain", "f", "1"});
        oscSend(port, {"/adm/obj/1/x"});
        QTRY_VERIFY_WITH_TIMEOUT(replies.has("/adm/obj/1/x f -0.4000"), kPatienceMs);
        QVERIFY(mentions(window.lab().bridge.lastIgnored(), "/adm/obj/7/gain names no source"));
        picture(*window.dialog, "adm-osc");

        window.press("Listen for ADM-OSC");
        QVERIFY(isFree(port));
        QTRY_VERIFY_WITH_TIMEOUT(std::abs(window.yawDeg()) < 5.0, kPatienceMs);

        QUdpSocket other;
        QVERIFY(other.bind(QHostAddress::LocalHost, std::stoi(port), QUdpSocket::DontShareAddress));
        window.press("Listen for ADM-OSC");
        QTRY_VERIFY(window.state().contains("in use by another program"));
    }

    void pinnaDoesNotSendToItself() {
        const std::string port = freeUdpPort();
        BridgeWindow window(0);
        BridgeSession& bridge = window.lab().bridge;
        window.press("Add");
        window.type("Host and port", port.c_str());
        bridge.setAdm({.port = std::stoi(port), .replyPort = std::stoi(port)});
        bridge.switchAdm(true);
        QVERIFY(mentions(bridge.admActivity().problem, "its own replies") && isFree(port));

        bridge.setAdm({.port = std::stoi(port), .replyPort = std::stoi(freeUdpPort())});
        bridge.switchAdm(true);
        bridge.switchSending(0, true);
        QVERIFY(mentions(bridge.sending()[0].problem, "listens for ADM-OSC on port " + port));

        bridge.switchAdm(false);
        bridge.switchSending(0, true);
        QVERIFY(bridge.sending()[0].isOn);
        QVERIFY(window.lab().tracker.connectTo("osc:" + port));
        QVERIFY(!bridge.sending()[0].isOn && window.says("listens for its tracker"));
    }

    void aFloodIsOneStepToUndo() {
        const std::string port = freeUdpPort();
        BridgeWindow window(1);
        window.lab().bridge.setAdm({.port = std::stoi(port)});
        window.press("Listen for ADM-OSC");
        const auto peer = sendOverUdp(Endpoint::parse(port));
        for (int i = 0; i < 50'000; ++i) {
            peer->write(encodeOsc({i % 2 ? "/adm/obj/1/azim" : "/adm/lis/xyz",
                                   std::vector<OscMessage::Argument>(i % 2 ? 1 : 3, 1e-5F * i)}));
            if (i % 1000 == 0) QTest::qWait(10);
        }
        const auto arrives = [&] {
            peer->write(encodeOsc({"/adm/obj/1/aed", {-90, 0, 1}}));
            return window.missM({0.0, -5.0, 0.0}) < 1e-6;
        };
        QTRY_VERIFY_WITH_TIMEOUT(arrives(), kPatienceMs);
        window.press("Listen for ADM-OSC");
        QCOMPARE(window.lab().document.history().count(), 1);
        window.lab().document.history().undo();
        QCOMPARE(window.missM({2.0, 0.0, 0.0}), 0.0);
    }

    void aKnobAndAButtonAreLearntOverJack() {
        const JackServer server;
        QVERIFY(server.isRunning());
        RtMidiOut desk(RtMidi::UNIX_JACK, "desk");
        desk.openVirtualPort("knobs");
        const auto playUntil = [&](std::vector<unsigned char> message,
                                   const std::function<bool()>& isDone) {
            return QTest::qWaitFor(
                [&] { return desk.sendMessage(&message), QTest::qWait(20), isDone(); },
                kPatienceMs);
        };
        {
            BridgeWindow window(2);
            const auto hasLearnt = [&] { return !window.lab().bridge.isLearning(); };
            window.choose("MIDI port", "desk:knobs");
            window.choose("Source to control", "1: noise");
            window.press("Learn");
            QVERIFY(playUntil({0xB2, 21, 64}, hasLearnt));
            QVERIFY(
                playUntil({0xB2, 21, 32}, [&] { return window.missM({0.0, 2.0, 0.0}) < 1e-6; }));

            window.choose("What to control", "Recentre");
            window.press("Learn");
            QVERIFY(playUntil({0x90, 60, 100}, hasLearnt));
            window.playFor(0.6);
            window.lab().turnSimulatedHead({radians(40.0)});
            QTRY_VERIFY_WITH_TIMEOUT(window.yawDeg() > 38.0, kPatienceMs);
            QVERIFY(playUntil({0x90, 60, 100}, [&] { return std::abs(window.yawDeg()) < 1.0; }));
            picture(*window.dialog, "midi-learn");
        }
        BridgeWindow window(2);
        QVERIFY(!JackServer::hasPort("pinna-midi:in"));
        window.press("Listen for MIDI");
        QVERIFY(playUntil({0xB2, 21, 0}, [&] { return window.missM({-2.0, 0.0, 0.0}) < 1e-6; }));
    }

    void settingsThatCannotBeReadAreLeftAlone() {
        const Path file = BridgeSession::settingsFile();
        std::filesystem::create_directories(file.parent_path());
        std::ofstream(file) << "{torn";
        BridgeWindow window(0);
        QVERIFY(window.says("bridge.json: is not valid JSON"));
        window.press("Add");
        QCOMPARE(contentOf(file), "{torn");
    }
};

PINNA_TEST(BridgeDialogTest);

}  // namespace pinna::test

#include "bridge_dialog_test.moc"
