#include "core/bridge/adm_control.h"
#include "core/bridge/midi_learn.h"
#include "core/bridge/osc_inbox.h"
#include "tests/support/test.h"

namespace pinna::test {

/// What ADM-OSC and MIDI do to a scene.
class RemoteControlTest : public QObject {
    Q_OBJECT

    Scene scene_;
    AdmControl adm_;

    std::string send(const std::string& address,
                     const std::vector<OscMessage::Argument>& arguments) {
        return adm_.handle({address, arguments}, scene_, {}).whyIgnored;
    }
    std::vector<OscMessage> ask(const std::string& address) {
        return adm_.handle({address}, scene_, {}).replies;
    }
    double asked(const std::string& address, std::size_t index = 0) {
        return ask(address).at(0).numbers()->at(index);
    }
    double missM(std::size_t index, const Vec3& expectedM) const {
        return norm(positionAt(scene_.sources[index].motion, {}) - expectedM);
    }

private slots:
    void init() {
        scene_ = {.sources = {{.name = "one"}, {.name = "two", .motion = Orbit{2.0, 1.0}}}};
        adm_ = {};
        adm_.setFullScale(4.0);
    }

    void polarAndCartesianAgree() {
        QCOMPARE(send("/adm/obj/1/aed", {30.0F, 0.0F, 1.0F}), "");
        QCOMPARE(send("/adm/obj/2/xyz", {-0.5F, 0.866F, 0}), "");
        for (const int i : {0, 1}) PINNA_VERIFY_BELOW(missM(i, Vec3{0.866, 0.5, 0.0} * 4.0), 1e-3);
        QVERIFY(std::holds_alternative<Still>(scene_.sources[1].motion));
        PINNA_COMPARE_NEAR(asked("/adm/obj/2/azim"), 30.0, 0.01);
        PINNA_COMPARE_NEAR(asked("/adm/obj/1/xy"), -0.5, 1e-6);
    }

    void singleValuesLeaveTheOthers() {
        send("/adm/obj/1/z", {0.25F});
        send("/adm/obj/1/x", {0.5F});
        PINNA_VERIFY_BELOW(missM(0, {2.0, -2.0, 1.0}), 1e-9);

        // Even where the position alone has lost them.
        send("/adm/obj/1/dist", {0.0F});
        send("/adm/obj/1/elev", {90.0F});
        send("/adm/obj/1/azim", {90.0F});
        send("/adm/obj/1/dist", {0.5F});
        send("/adm/obj/1/elev", {0.0F});
        PINNA_VERIFY_BELOW(missM(0, {0.0, 2.0, 0.0}), 1e-9);
    }

    void valuesAreClamped() {
        send("/adm/obj/1/aed", {270.0F, 0.0F, 7.0F});
        PINNA_VERIFY_BELOW(missM(0, {-4.0, 0.0, 0.0}), 1e-9);
        send("/adm/obj/1/xyz", {9.0F, -9.0F, 1e30F});
        PINNA_VERIFY_BELOW(missM(0, {-4.0, -4.0, 4.0}), 1e-9);
        QCOMPARE(asked("/adm/obj/1/dist"), 1.0);
        send("/adm/obj/1/gain", {-1.0F});
        QCOMPARE(asked("/adm/obj/1/gain"), 0.0);
        send("/adm/obj/1/gain", {1e30F});
        PINNA_COMPARE_NEAR(scene_.sources[0].gainDb, Source::kMaxGainDb, 1e-9);
        send("/adm/obj/1/name", {QString(200, QChar(0xE9)).toStdString()});
        QCOMPARE(QString::fromStdString(scene_.sources[0].name), QString(128, QChar(0xE9)));
    }

    void gainMuteNameAndScale() {
        send("/adm/obj/2/gain", {0.5F});
        PINNA_COMPARE_NEAR(scene_.sources[1].gainDb, -6.02, 0.01);
        send("/adm/obj/*/mute", {1});
        QCOMPARE(ask("/adm/obj/*/mute"),
                 (std::vector<OscMessage>{{"/adm/obj/1/mute", {1}}, {"/adm/obj/2/mute", {1}}}));
        QCOMPARE(ask("/adm/obj/2/name").at(0), (OscMessage{"/adm/obj/2/name", {"two"}}));

        send("/adm/obj/1/dmax", {20.0F});
        send("/adm/obj/*/aed", {0, 0, 0.25F});
        send("/adm/obj/2/dMax", {20.0F});
        for (const int i : {0, 1}) PINNA_VERIFY_BELOW(missM(i, {5.0, 0.0, 0.0}), 1e-9);
    }

    void theListenerMovesAndTurns() {
        send("/adm/lis/ypr", {30.0F, -20.0F, 10.0F});
        PINNA_VERIFY_BELOW(
            degrees(angleBetween(adm_.worldFromBody(),
                                 Rotation{0.9515, 0.0381, 0.1893, 0.2393}.normalized())),
            0.02);
        QCOMPARE(asked("/adm/lis/ypr", 1), -20.0);
        send("/adm/lis/xyz", {0.25F, 0.5F, -3.0F});
        QCOMPARE(scene_.listenerAt({}), (Vec3{2.0, -1.0, -4.0}));
        QCOMPARE(asked("/adm/lis/xyz"), 0.25);
    }

    void whatMakesNoSenseChangesNothing() {
        const Scene before = scene_;
        for (const std::string object : {"0", "3", "-1", "1.5", "", "99999999999999999999999"}) {
            QVERIFY(mentions(send("/adm/obj/" + object + "/azim", {1.0F}), "names no source"));
        }
        for (const char* address :
             {"/adm/obj/1/w", "/adm/env/change", "/adm/obj/1", "/adm/gain", "/adm/obj/1/lis/xyz"}) {
            QVERIFY(mentions(send(address, {1.0F}), "no meaning"));
        }
        QVERIFY(mentions(send("/ypr", {1.0F}), "no address of ADM-OSC"));
        QVERIFY(mentions(send("/adm/obj/1/aed", {1.0F}), "takes 3 numbers"));
        QVERIFY(mentions(send("/adm/obj/1/azim", {NAN}), "takes one number"));
        QVERIFY(mentions(send("/adm/obj/1/azim", {"left"}), "takes one number"));
        QVERIFY(mentions(send("/adm/obj/1/name", {1}), "takes one string"));
        QCOMPARE(scene_, before);
    }

    void aFloodLeavesTheNewestOfEachAddress() {
        OscInbox inbox;
        inbox.add({"/a"}, "asker");
        for (int i = 0; i < 50'000; ++i) inbox.add({i % 2 ? "/a" : "/b", {i}}, "sender");
        const auto letters = inbox.take();
        QCOMPARE(letters.size(), 3U);
        QCOMPARE(letters[0].message, (OscMessage{"/b", {49'998}}));
        QCOMPARE(letters[1].message, (OscMessage{"/a", {49'999}}));
        QCOMPARE(letters[2].host, "asker");

        for (int i = 0; i < 50'000; ++i) inbox.add({"/" + std::to_string(i), {i}}, "sender");
        QCOMPARE(inbox.take().size(), OscInbox::kMostLetters);
        QVERIFY(inbox.take().empty());
    }

    void learningWaitsForAControlThatSuits() {
        const MidiEvent knob = *MidiEvent::parse("\xB2\x15\x10");
        const MidiEvent press = *MidiEvent::parse("\x90\x3C\x01");
        const MidiEvent release = *MidiEvent::parse("\x80\x3C\x7F");
        QVERIFY(!MidiEvent::parse("\xE0\x01\x40"));
        std::vector<MidiBinding> bindings;
        QVERIFY(!learn(bindings, {MidiAction::Gain, 1}, press));
        QVERIFY(!learn(bindings, {MidiAction::Recentre}, release));
        QVERIFY(learn(bindings, {MidiAction::Gain, 1}, knob));
        QVERIFY(learn(bindings, {MidiAction::Azimuth, 2}, knob));
        QCOMPARE(bindings, (std::vector<MidiBinding>{{{false, 3, 21}, {MidiAction::Azimuth, 2}}}));
        QVERIFY(learn(bindings, {MidiAction::Recentre}, press));
        QVERIFY(asksToRecentre(bindings, press));
        QVERIFY(!asksToRecentre(bindings, release));
    }

    void knobsMoveASourceAboutTheListener() {
        scene_.listener = Still{{1.0, 0.0, 0.0}};
        const std::vector<MidiBinding> bindings{{{false, 1, 0}, {MidiAction::Azimuth, 1}},
                                                {{false, 1, 1}, {MidiAction::Elevation, 1}},
                                                {{false, 1, 2}, {MidiAction::Distance, 1}},
                                                {{false, 1, 3}, {MidiAction::Gain, 0}},
                                                {{false, 1, 3}, {MidiAction::Gain, 9}}};
        MidiKnobs knobs;
        const auto turn = [&](int number, int value) {
            knobs.turn(bindings, {{false, 1, number}, value}, scene_, {}, scene_.sources[1].id);
        };
        turn(0, 32);
        PINNA_VERIFY_BELOW(missM(0, {1.0, 1.0, 0.0}), 1e-9);
        turn(1, 127);
        turn(2, 127);
        PINNA_VERIFY_BELOW(missM(0, {1.0, 0.0, 20.0}), 1e-9);
        turn(1, 64);
        turn(2, 64);
        PINNA_VERIFY_BELOW(missM(0, {1.0, 2.0, 0.0}), 1e-9);
        turn(3, 50);
        PINNA_COMPARE_NEAR(scene_.sources[1].gainDb, -12.04, 0.01);
        QCOMPARE(scene_.sources[0].gainDb, 0.0);
    }
};

PINNA_TEST(RemoteControlTest);

}  // namespace pinna::test

#include "remote_control_test.moc"
