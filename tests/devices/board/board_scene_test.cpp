#include "core/board/board_scene.h"

#include "core/board/board_limits.h"
#include "firmware/ezdsp/entry.h"
#include "firmware/link/settings.h"
#include "tests/devices/board_rig.h"
#include "tests/support/pitch.h"

namespace pinna::test {

/// Tables, Doppler, priorities and the room, in the whole firmware on the simulated board.
class BoardSceneTest : public QObject {
    Q_OBJECT

    static ImuSample turning(double timeS) {
        const double yawRad = 4.0 * timeS;
        return {timeS,
                kUp * 4.0,
                kUp * kGravityMS2,
                {20.0 * std::cos(yawRad), -20.0 * std::sin(yawRad), -44.0}};
    }

    static Scene passingInAHall(int sources) {
        Scene scene{
            .distance = {.byDistanceM = {{{5, 1}, {50, 0.5}, {100, 0.25}, {200, 0.1}, {800, 0}}}},
            .room = roomPresets()[3].room};
        for (int i = 0; i < sources; ++i) {
            const Vec3 startM{30.0 + 9.0 * i, 2.0 - 3.0 * i, 1.0 + i};
            scene.sources.push_back(
                {.motion = Route{{{0.0, startM}, {2.0, startM - kFront * 80.0}}},
                 .directivity = {directivityPresets()[2].byAngleRad, 1.0}});
        }
        return scene;
    }

private slots:
    void everythingAtOnceFitsTheEstimateAndTheRam_data() {
        QTest::addColumn<int>("sources");
        QTest::addColumn<int>("taps");
        QTest::addColumn<double>("mostShare");
        QTest::newRow("two") << 2 << 72 << 0.85;
        QTest::newRow("two of the longest") << 2 << RENDERER_MAX_TAPS << 1.0;
        QTest::newRow("more than it has time for") << 4 << 72 << 1.0;
        QTest::newRow("more of the longest") << 4 << RENDERER_MAX_TAPS << 1.0;
    }

    /// The head turns, the sources pass by, and the window sends them and polls.
    void everythingAtOnceFitsTheEstimateAndTheRam() {
        QFETCH(int, sources);
        QFETCH(int, taps);
        QFETCH(double, mostShare);
        BoardRig rig({.flash = flashWithKemar(), .motion = turning});
        if (taps != 72) rig->push(uniformDatabase(codecNoise(taps, 0.05F), 20.5));
        const Scene scene = passingInAHall(sources);
        rig.set({"doppler=1", "predict_ms=10"});
        rig->set(settingsFor(tenBandEq()));
        BoardSettings sent = settingsFor(scene, {}, true);
        rig->set(sent);
        QCOMPARE(mentions(boardLimitsFor(scene, rig->settings(), taps), "has time for"),
                 sources > 2);
        while (rig->motion().samples.size() > 5) rig.wait(0.001);

        const auto before = rig.board().cycles();
        const double startS = rig.board().timeS();
        std::size_t samples = 0;
        for (int tick = 1; tick <= 60; ++tick) {
            BoardSettings changes = settingsFor(scene, {tick / 30.0}, true);
            std::erase_if(changes, [&](const auto& it) {
                return std::exchange(sent[it.first], it.second) == it.second;
            });
            rig->set(changes);
            for (; rig.board().timeS() < startS + tick / 30.0; rig.wait(0.004))
                samples += rig->motion().samples.size();
        }
        const double frames = (rig.board().timeS() - startS) * RENDERER_RATE_HZ;
        double total = 0.0;
        QStringList accounts;
        for (int account = 0; account < COST_ACCOUNTS; ++account) {
            const double cycles = (rig.board().cycles()[account] - before[account]) / frames;
            accounts << QString::number(std::lround(cycles));
            total += cycles;
        }
        qInfo("%s: %.0f cycles a frame; %zu sensor samples; %u bytes of state and %zu of lines",
              qPrintable(accounts.join(" + ")), total, samples, firmware_size(),
              sizeof(stage_lines_t));
        PINNA_VERIFY_BELOW(total, mostShare * 2083);
        QCOMPARE(rig->status()[STATUS_OVERRUNS], 0U);
        if (sources == 2) QVERIFY(samples >= 990);
        PINNA_VERIFY_BELOW(firmware_size(), (64 - 7) * 1024);  // DARAM, less the stacks.
        PINNA_VERIFY_BELOW(sizeof(stage_lines_t), 0x13000);    // LINES in the linker's map.
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void aSavedSceneIsHeardAfterAPowerCut() {
        const BoardSetup setup;
        BoardSettings all = settingsFor(passingInAHall(4), {}, true);
        all.merge(settingsFor(tenBandEq()));
        all.merge(parseAssignment("doppler=on"));
        all.merge(defaultBoardSettings());
        {
            BoardRig first(setup);
            first->set(all);
            first->save();
        }
        BoardRig rig(setup);
        QVERIFY(rig->settings() == all);
        rig.set({"max_active=1", "source1.priority=1", "source1.speed=-40"});
        rig.wait(0.1);
        Samples signal = sine(1000.0, 1.0, 48'000.0);
        signal.resize(72'000);
        const Stereo sound = rig.play(signal);
        QVERIFY(levelDb(sound.between(1.3, 1.5).left) > -80.0);  // The hall.
        rig.set({"room.rt60=0"});
        PINNA_COMPARE_NEAR(tonePitchHz(rig.play(signal).between(0.2, 0.9)), 1132.0, 3.4);
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void noChangeOfASettingClicks() {
        constexpr double kHz = 200.0;
        Stereo sound;
        long frame = 0;
        BoardClient board(std::make_unique<SimulatedPort>(BoardSetup{
            .lineIn =
                [&] {
                    const auto sample =
                        static_cast<float>(0.25 * std::sin(2.0 * kPi * kHz * ++frame / 48'000.0));
                    return BoardSetup::Frame{sample, sample};
                },
            .headphones = [&](const BoardSetup::Frame& heard) { sound.append(heard); }}));
        const auto kinkAfter = [&](const BoardSettings& changes) {
            sound = {};
            board.set(changes);
            board.link().wait(0.1513);
            return std::max(largestKink(sound.left), largestKink(sound.right));
        };
        kinkAfter(parseAssignment("source3.frequency=200"));

        // The fade of 64 frames bends a full change of a source by 0.25 · (π / 64)² / 2, and its
        // tone by 0.25 · (2π / 240)²: 5e-4 together. A step of a hundredth of the tone would
        // make 2.5e-3.
        constexpr double kMostKink = 2e-3;
        double worst = 0.0;
        for (const char* assignment : {"source1.distance=9",
                                       "source1.distance=1",
                                       "distance.table=0:0.1",
                                       "distance.table=none",
                                       "source1.directivity=0:1,90:0",
                                       "source1.facing_azimuth=-150",
                                       "distance.range=0.5",
                                       "distance.range=0",
                                       "max_active=1",
                                       "source2.priority=1",
                                       "max_active=0",
                                       "source1.head_locked=1",
                                       "doppler=1",
                                       "source1.speed=-60",
                                       "source1.speed=90",
                                       "doppler=0",
                                       "source3.generator=tone",
                                       "source3.frequency=130",
                                       "source3.generator=off",
                                       "source2.gain_db=-96",
                                       "room.rt60=0.5",
                                       "room.rt60=5",
                                       "room.treble_ratio=0.2",
                                       "room.level_db=-20",
                                       "room.rt60=0.2",
                                       "room.level_db=-3",
                                       "source1.room_db=-30",
                                       "source1.room_db=0",
                                       "volume_db=-30",
                                       "volume_db=0",
                                       "room.rt60=0"}) {
            const double kink = kinkAfter(parseAssignment(assignment));
            QVERIFY2(kink < kMostKink, qPrintable(assignment + QString(": %1").arg(kink)));
            worst = std::max(worst, kink);
        }
        const PerEar<ParametricEq> eq = tenBandEq();
        for (const PerEar<ParametricEq>& next :
             {eq, PerEar<ParametricEq>{eq[1], eq[0]}, PerEar<ParametricEq>()})
            worst = std::max(worst, kinkAfter(settingsFor(next)));
        qInfo("largest second difference %.1e", worst);
        PINNA_VERIFY_BELOW(worst, kMostKink);
        QVERIFY(levelDb(sound.left) > -20.0);
    }
};

PINNA_TEST(BoardSceneTest);

}  // namespace pinna::test

#include "board_scene_test.moc"
