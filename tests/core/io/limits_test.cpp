#include "core/base/memory.h"
#include "core/calibration/inertial.h"
#include "core/eq/headphones.h"
#include "core/geometry/direction.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/open.h"
#include "core/io/audio_file.h"
#include "core/io/table.h"
#include "core/render/arranger.h"
#include "core/scene/scene_file.h"
#include "core/tracking/magnetometer_log.h"
#include "core/tracking/pose_track.h"
#include "tests/support/test.h"

namespace pinna::test {

/// The limits of docs/limits.md that no other test meets.
class LimitsTest : public QObject {
    Q_OBJECT

    static std::string times(std::size_t count, const std::string& piece) {
        std::string text;
        while (count-- > 0) text += piece;
        return text;
    }

    static std::string numberedKeys(int count) {
        std::string text;
        for (int i = 0; i < count; ++i) text += ", \"k" + std::to_string(i) + "\": 0";
        return text;
    }

    static HrtfSet flatSet(int directions, std::size_t taps, double sampleRate = 48'000.0) {
        HrtfSet set{.file = "flat.sofa", .sampleRate = sampleRate, .taps = taps};
        for (const Vec3& direction : evenDirections(directions))
            set.measurements.push_back({direction});
        set.samples.assign(2 * taps * directions, 0.1F);
        return set;
    }

    Path file(const std::string& content) const { return scratch_.write("in.txt", content); }
    Table table(const std::string& text) { return Table::read(file(text), warnings_); }
    Scene scene(const std::string& keys) {
        return readScene(file(R"({"format": "pinna-scene", "version": 1)" + keys + "}"), warnings_);
    }
    Headphones headphones(const Path& curve) { return readHeadphones({&curve, 1}, warnings_); }

    Scratch scratch_;
    Warnings warnings_;

private slots:
    void tables() {
        PINNA_VERIFY_REFUSED(table("1,2\n" + std::string(20'000'000, '\n')),
                             "in.txt: has more than 20 million lines");
        PINNA_VERIFY_REFUSED(table("a\n" + std::string(9 << 20, '1')),
                             "line 2: is longer than 8 MB");
        PINNA_VERIFY_REFUSED(table(times(10'001, "words\n") + "1,2\n"), "first 10000 lines");
        PINNA_VERIFY_REFUSED(table(times(250'001, "1,") + "1\n"), "more than 250000 columns");
        PINNA_VERIFY_REFUSED(table(times(100'000, "a,") + "a\n" + times(3000, "1,2\n")),
                             "more than 200 million cells");
        QCOMPARE(table(times(249'999, "1,") + "2\n").number(0, 249'999), 2.0);
    }

    void json() {
        PINNA_VERIFY_REFUSED(scene(", \"a\": " + times(32, "[") + times(32, "]")),
                             "in.txt: is nested more than 32");
        PINNA_VERIFY_REFUSED(scene(numberedKeys(199)), "more than 200 keys");
        PINNA_VERIFY_REFUSED(scene(", \"a\": [" + times(5'000'000, "0,") + "0]"),
                             "more than 5 million values");
    }

    void unknownKeysAreAllKeptButNotAllNamed() {
        warnings_.clear();
        QVERIFY(mentions(scene(", \"sources\": []" + numberedKeys(100)).foreignKeys, "\"k99\""));
        QCOMPARE(warnings_.size(), 21U);
        QVERIFY(mentions(warnings_.back(), "has more keys"));
    }

    void aLongPathIsReadWhole() {
        const Scene read = scene(R"(, "sources": [], "listener": {"path": [)" +
                                 times(100'000, R"({"t": 0, "position": [0, 0, 0]},)") +
                                 R"({"t": 2, "position": [4, 0, 0]}]})");
        QCOMPARE(std::get<Route>(read.listener).waypoints.size(), 100'001U);
        QCOMPARE(read.listenerAt({1.0}).x, 2.0);
    }

    void readings() {
        const auto logEndingIn = [&](const std::string& row) {
            std::string text = "t,gx,gy,gz,ax,ay,az,mx,my,mz\n";
            for (int i = 0; i < 300; ++i)
                text += std::to_string(i) + "e-2,0,0,0,0,0,9.8,20,0,-40\n";
            return readSensorLog(file(text + row + "\n"), warnings_);
        };
        QCOMPARE(logEndingIn("3,0,0,0,0,0,1e5,20,0,-40").size(), 301U);
        PINNA_VERIFY_REFUSED(logEndingIn("1e300,0,0,0,0,0,9.8,20,0,-40"),
                             "in.txt: in sample 301, the time");
        PINNA_VERIFY_REFUSED(logEndingIn("3,1e300,0,0,0,0,9.8,20,0,-40"), "the rate of turn");
        PINNA_VERIFY_REFUSED(logEndingIn("3,0,0,0,0,0,1e300,20,0,-40"), "the acceleration");
        PINNA_VERIFY_REFUSED(logEndingIn("3,0,0,0,0,0,9.8,1e300,0,-40"), "the magnetic field");
        PINNA_VERIFY_REFUSED(readPoses(file("t,yaw\n0,0\n1e300,0\n"), warnings_),
                             "line 3: the time");
        PINNA_VERIFY_REFUSED(readMagnetometerLog(file("1,2,3\n1e300,2,3\n"), warnings_),
                             "a field beyond");
        PINNA_VERIFY_REFUSED(calibrateNod(Vec3{1e300, 0.0, 0.0}, Vec3{0.0, 1e300, 0.0}),
                             "not finite");
    }

    void sets() {
        writeSofa(flatSet(250'001, 1), scratch_ / "many.sofa");
        PINNA_VERIFY_REFUSED(openHrtfSet(scratch_ / "many.sofa", warnings_),
                             "many.sofa: holds 250001 measurements");
        HrtfSet set = flatSet(12, 16);
        set.measurements[3].distanceM = 2e5;
        PINNA_VERIFY_REFUSED(requireUsable(set), "farther than 100 km");
        set.measurements[3] = {kUp, 1.0, {1e20, 1e20}};
        PINNA_VERIFY_REFUSED(requireUsable(set), "holds delays");
    }

    void whatIsMadeOfASet() {
        PINNA_VERIFY_REFUSED(HrtfFilters(flatSet(200, 16), {48'000.0, 480'000}),
                             "flat.sofa: at this quality its filters would hold 192 million");
        HrtfSet late = flatSet(2000, 1, 768'000.0);
        late.measurements[0].delayS = {0.09, 0.09};
        PINNA_VERIFY_REFUSED(withDelaysInside(late), "150 million are the limit");

        Scene crowd;
        crowd.sources.resize(Scene::kMaxSources);
        const Ears ears{
            std::make_shared<HrtfFilters>(flatSet(12, 16), FilterFormat{48'000.0, 6000})};
        PINNA_VERIFY_REFUSED(Arranger(AudioFormat()).arrange(crowd, ears), "50 million taps");
    }

    void headphoneFiles() {
        const std::string band = "Filter: ON PK Fc 1000 Hz Gain 60 dB Q 1\n";
        PINNA_VERIFY_REFUSED(headphones(file(times(3, band))),
                             "in.txt: boosts by more than 120 dB");
        PINNA_VERIFY_REFUSED(headphones(file(times(2, times(200, "1,") + "1\n"))), "200 columns");
        AudioWriter sound(scratch_ / "h.wav", 65, 48'000.0);
        sound.write(std::vector<float>(65, 0.5F));
        sound.commit();
        PINNA_VERIFY_REFUSED(headphones(scratch_ / "h.wav"), "64 channels");
    }

    void aLackOfMemoryNamesTheFile() {
        PINNA_VERIFY_REFUSED(withinMemory("vast.csv", [] { throw std::bad_alloc(); }),
                             "vast.csv: is too large");
    }
};

PINNA_TEST(LimitsTest);

}  // namespace pinna::test

#include "limits_test.moc"
