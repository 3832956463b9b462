#include <algorithm>

#include "core/base/units.h"
#include "core/scene/scene_file.h"
#include "tests/support/properties.h"
#include "tests/support/test.h"

namespace pinna::test {

class SceneTest : public QObject {
    Q_OBJECT

    /// Single quotes stand for double ones: moc cannot read raw strings.
    Scene parse(std::string body, const std::string& version = "1") {
        body = "{'format': 'pinna-scene', 'version': " + version + ", " + body + "}";
        std::ranges::replace(body, '\'', '"');
        return readScene(scratch_.write("in/s.json", body), warnings_);
    }

    Scene parseSource(const std::string& keys) { return parse("'sources': [{" + keys + "}]"); }

    Scratch scratch_;
    Warnings warnings_;

private slots:
    void init() { warnings_.clear(); }
    void orbitsTurnLeftAndPathsRunStraight() {
        const Scene scene = parse(
            "'duration': 8, 'sources': ["
            "{'signal': {'input': 2}, 'orbit': {'radius': 2, 'degrees_per_second': 90, "
            "'elevation': 30}},"
            "{'signal': {'input': 1}, 'path': [{'t': 1, 'position': [8, 2, 0]}, {'t': 5, "
            "'position': [0, 2, 4]}]}]");
        const auto at = [&](int source, double timeS) {
            return positionAt(scene.sources[source].motion, {timeS, scene.durationS});
        };
        PINNA_VERIFY_BELOW(norm(at(0, 1.0) - Vec3{0.0, std::sqrt(3.0), 1.0}), 1e-12);
        QCOMPARE(at(1, 0.0), (Vec3{8, 2, 0}));
        QCOMPARE(at(1, 2.0), (Vec3{6, 2, 1}));
        QCOMPARE(at(1, 7.0), (Vec3{0, 2, 4}));
        QCOMPARE(at(1, 10.0), at(1, 2.0));
        QCOMPARE(scene.liveChannels(), 2);
    }

    void aDraggedSourceIsWhereItWasPut() {
        QVERIFY(forAll([] {
            const std::array<Motion, 3> motions{Still{}, Orbit{2.0, 0.7, 1.0, 0.2, {1, 2, 0}},
                                                Route{{{0.0, kFront}, {9.0, kUp}}}};
            const SceneTime time{anyNumber(0.0, 30.0), 10.0};
            const Vec3 target = anyDirection() * 4.0;
            return norm(positionAt(movedTo(motions[anyInteger(0, 2)], target, time), time) -
                        target) < 1e-9;
        }));
    }

    void savingElsewhereLosesNothing() {
        const Scene scene = parse(
            "'listener': {'position': [1, 0, 0]}, 'author': 'someone', 'sources': ["
            "{'name': 'Æ \\'1\\'', 'signal': {'file': 'sub/a b.wav', 'loop': true, 'channel': 2},"
            "'orbit': {'radius': 1.4, 'azimuth': 30, 'centre': [0, 1, 0]}, 'mute': true, 'tag': "
            "[1]},"
            "{'signal': {'generator': 'tone', 'frequency': 997}, 'path': [{'t': 2, 'position': [1, "
            "2, 3]}],"
            "'gain_db': -6.5, 'solo': true}]");
        QVERIFY(mentions(warnings_, "sources[0].tag is not a key"));
        const Path copy = scratch_.write("out/copy.json", "");
        writeScene(scene, copy);
        QVERIFY(mentions(contentOf(copy), "\"../in/sub/a b.wav\""));
        Scene again = readScene(copy, warnings_);
        for (int i = 0; i < 2; ++i) again.sources[i].id = scene.sources[i].id;
        QVERIFY(again == scene);
    }

    void everySettingIsReadAndKept() {
        const Scene scene = parse(
            "'listener': {'path': [{'t': 0, 'position': [1, 0, 0]}]}, 'doppler': 2, 'near_field': "
            "false,"
            "'max_active': 4, 'engine': 'ambisonic', 'order': 3, 'decoder': 'allrad', 'air': "
            "{'humidity': 20},"
            "'distance': {'reference': 2, 'exponent': 0.5, 'range': 90, 'table': [[5, 1], [50, "
            "0.5]]},"
            "'room': {'preset': 'church', 'rt60': 3, 'centre': [1, 2, 3], 'level_db': -3,"
            "'early_reflections': false, 'response': 'r.wav', 'response_as_is': true},"
            "'field': {'file': 'f.amb', 'format': 'fuma', 'loop': true, 'gain_db': -2, 'mute': "
            "true},"
            "'sources': [{'signal': {'file': 'a.wav', 'loop_start': 1, 'loop_end': 2}, 'position': "
            "[1, 0, 0],"
            "'state': 'paused', 'priority': 1, 'doppler': 0, 'head_locked': true,"
            "'directivity': {'preset': 'cone', 'azimuth': 30, 'elevation': -10}}]");
        QVERIFY(warnings_.empty());
        QCOMPARE(scene.room->sizeM, (Vec3{60, 24, 22}));
        QCOMPARE(scene.room->rt60S, 3.0);
        QCOMPARE(scene.distance.gainAt(27.5), 0.75);
        QVERIFY(std::get<FileSignal>(scene.sources[0].signal).loop);
        writeScene(scene, scratch_ / "all.json");
        Scene again = readScene(scratch_ / "all.json", warnings_);
        again.sources[0].id = scene.sources[0].id;
        QVERIFY(again == scene);
    }

    void faultsAreNamedWithTheirPlace() {
        PINNA_VERIFY_REFUSED(parse("'room': {'size': [4, 0, 3]}"), "room.size[1] is 0");
        PINNA_VERIFY_REFUSED(parse("'room': {'preset': 'cave'}"), "none of studio");
        PINNA_VERIFY_REFUSED(parse("'distance': {'table': [[5, 1], [5, 0]]}"),
                             "table[1][0] must be larger");
        PINNA_VERIFY_REFUSED(parse("'sources': ["), "s.json: is not valid JSON");
        PINNA_VERIFY_REFUSED(parse("'duration': -1, 'sources': []"), "duration is -1");
        PINNA_VERIFY_REFUSED(parseSource("'position': [1, 0, 0]"), "sources[0] lacks \"signal\"");
        PINNA_VERIFY_REFUSED(parseSource("'signal': {'input': 1}"), "exactly one of");
        PINNA_VERIFY_REFUSED(parseSource("'signal': {'input': 1}, 'position': [1, 'x', 0]"),
                             "sources[0].position[1] must be a number");
        PINNA_VERIFY_REFUSED(parseSource("'signal': {'generator': 'tuba'}, 'position': [1, 0, 0]"),
                             "none of marimba");
        PINNA_VERIFY_REFUSED(parse("'sources': []", "2"), "version 2");
        PINNA_VERIFY_REFUSED(parseScene("[1]", "s", warnings_), "not a pinna-scene");
        PINNA_VERIFY_REFUSED(parseScene(std::string(100'000, '['), "s", warnings_), "nested");
    }
};

PINNA_TEST(SceneTest);

}  // namespace pinna::test

#include "scene_test.moc"
