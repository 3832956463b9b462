#include <algorithm>
#include <utility>

#include "core/base/statistics.h"
#include "core/board/board_engine.h"
#include "core/board/board_scene.h"
#include "core/geometry/direction.h"
#include "firmware/ezdsp/entry.h"
#include "tests/devices/board_rig.h"

namespace pinna::test {

/// What comes out of the simulated board's headphone socket.
class BoardSoundTest : public QObject {
    Q_OBJECT

    /// A level head that swings from ahead to `2 · middleDeg` to its left and back, from `startS`.
    static auto swinging(double startS, double middleDeg, double hz) {
        return [=](double timeS) {
            const double rate = 2.0 * kPi * hz;
            const double phase = rate * std::max(0.0, timeS - startS);
            const double yawRad = radians(middleDeg) * (1.0 - std::cos(phase));
            return ImuSample{timeS,
                             kUp * (radians(middleDeg) * rate * std::sin(phase)),
                             kUp * kGravityMS2,
                             {20.0 * std::cos(yawRad), -20.0 * std::sin(yawRad), -44.0}};
        };
    }

    /// The level in each ear tells how far to the left a source is, and nothing is delayed.
    static Database panningDatabase() {
        const RingGrid grid = RingGrid::even(10.0);
        std::vector<FilterPair> pairs;
        for (const Vec3& direction : grid.directions()) {
            FilterPair& pair = pairs.emplace_back(FilterPair{{Samples(8), Samples(8)}});
            pair.taps[0][0] = static_cast<float>(0.5 + 0.4 * direction.y);
            pair.taps[1][0] = static_cast<float>(0.5 - 0.4 * direction.y);
        }
        return {grid, pairs, RENDERER_RATE_HZ, {}};
    }

    static Samples impulse() {
        Samples signal(512);
        signal[0] = 0.5F;
        return signal;
    }

    static std::size_t onsetOf(const Samples& signal) {
        return std::ranges::find_if(signal, [](float x) { return x != 0.0F; }) - signal.begin();
    }

    static void loadFully(BoardRig& rig, const std::string& filter) {
        rig->set(settingsFor(tenBandEq()));
        rig.set({"source2.elevation=33", "source3.generator=tone", "source3.elevation=-21",
                 "source4.generator=bursts", "source4.elevation=61", "predict_ms=10",
                 "filter=" + filter});
    }

private slots:
    void afterAPushItSoundsLikeTheSofaSet() {
        BoardRig rig;
        const double startS = rig.board().timeS();
        rig->push(packedKemar());
        qInfo("%zu bytes in %.1f s", packedKemar().bytes(), rig.board().timeS() - startS);
        PINNA_VERIFY_BELOW(rig.board().timeS() - startS, 30.0);
        rig->verify(packedKemar());

        rig.set({"tracking=0", "source2.gain_db=-200"});
        const Deviation deviation = deviationFrom(kemarSet(), [&](const Vec3& direction) {
            rig.set({"source1.azimuth=" + std::to_string(degrees(azimuthOf(direction))),
                     "source1.elevation=" + std::to_string(degrees(elevationOf(direction)))});
            return rig.play(impulse());
        });
        qInfo("%.2f dB, %.1f us", deviation.spectrumDb, deviation.itdUs);
        PINNA_VERIFY_BELOW(deviation.spectrumDb, 1.5);
        PINNA_VERIFY_BELOW(deviation.itdUs, 25.0);
        QCOMPARE(rig->status()[STATUS_OVERRUNS], 0U);
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void aStillSceneEqualsTheBoardEngine() {
        const Scratch scratch;
        const Samples noise = codecNoise(4800, 0.25F);
        writeWav(scratch / "in.wav", noise, RENDERER_RATE_HZ);
        RenderJob job{sceneOf(FileSignal{scratch / "in.wav"}, Still{{1.0, 2.0, -0.5}}, 0.1)};
        job.scene.sources.push_back(job.scene.sources[0]);
        job.scene.sources[1].motion = Still{{-1.0, -0.3, 1.2}};
        Stereo wanted;
        Warnings warnings;
        renderOnBoard(
            job, packedKemar(), {}, [&](std::span<const float> piece) { wanted.append(piece); },
            warnings);

        BoardRig rig({.flash = flashWithKemar()});
        rig.set({"tracking=0"});
        rig->set(settingsFor(job.scene, {}));
        std::vector<std::size_t> delays;
        for (int take = 0; take < 3; ++take) {
            Stereo heard = rig.play(noise);
            const std::size_t delay = onsetOf(heard.left) - onsetOf(wanted.left);
            QVERIFY(delay < 240);
            QVERIFY(std::equal(heard.left.begin() + delay, heard.left.end(), wanted.left.begin()));
            QVERIFY(
                std::equal(heard.right.begin() + delay, heard.right.end(), wanted.right.begin()));
            delays.push_back(delay);
        }
        QCOMPARE(std::ranges::count(delays, delays[0]), 3);
        QVERIFY(identical(rig.play(Samples(480)), {Samples(480), Samples(480)}));
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void lineInReachesTheHeadphonesWithinFiveMilliseconds() {
        BoardRig rig({.flash = flashWithKemar()});
        rig.set({"source1.azimuth=0", "source2.gain_db=-200"});
        const Samples heard = rig.play(impulse()).left;
        const auto peak = std::ranges::max_element(heard, {}, [](float x) { return std::abs(x); });
        const double delayMs = (peak - heard.begin()) / 48.0;
        qInfo("%.2f ms", delayMs);
        QVERIFY(std::abs(*peak) > 0.05F);
        PINNA_VERIFY_BELOW(delayMs, 5.0);
    }

    void soundFollowsTheHeadWithinTwelveMilliseconds_data() {
        QTest::addColumn<QString>("filter");
        QTest::addColumn<int>("predictMs");
        QTest::newRow("steady") << "steady" << 0;
        QTest::newRow("gradient") << "gradient" << 0;
        QTest::newRow("predicted") << "steady" << 10;
    }

    /// The head swings through a source, and the sound must cross from ear to ear as it does.
    void soundFollowsTheHeadWithinTwelveMilliseconds() {
        QFETCH(QString, filter);
        QFETCH(int, predictMs);
        constexpr double kStartS = 3.0;
        constexpr double kHz = 1.13;
        BoardRig rig({.motion = swinging(kStartS, 40.0, kHz)});
        rig->push(panningDatabase());
        rig.set({"filter=" + filter.toStdString(), "predict_ms=" + std::to_string(predictMs),
                 "source1.azimuth=40", "source2.gain_db=-200"});
        rig.wait(kStartS - 0.1 - rig.board().timeS());
        const Stereo sound = rig.play(Samples(144'000, 0.5F));
        const double recordingS = rig.board().timeS() - 3.0;

        std::vector<double> lagsMs;
        for (std::size_t i = 4800; i < sound.left.size(); ++i) {
            if ((sound.left[i] > sound.right[i]) == (lagsMs.size() % 2 == 0)) continue;
            const double crossingS = kStartS + (0.25 + 0.5 * lagsMs.size()) / kHz;
            lagsMs.push_back(1e3 * (recordingS + i / 48'000.0 - crossingS));
            i += 480;
        }
        QCOMPARE(lagsMs.size(), 7U);
        const double longest = std::ranges::max(lagsMs);
        lagsMs.pop_back();  // An error of heading cancels between the two ways.
        qInfo("%.1f ms on average, %.1f at most", mean(lagsMs), longest);
        PINNA_VERIFY_BELOW(longest + predictMs, 12.0);
        QVERIFY(mean(lagsMs) + predictMs >
                3.3);  // The sensor's filter and the DAC alone take that.
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void theEstimatedLoadAndMemoryLeaveRoom_data() {
        QTest::addColumn<QString>("filter");
        QTest::addColumn<double>("mostShare");
        QTest::newRow("steady") << "steady" << 0.8;
        QTest::newRow("gradient") << "gradient" << 1.0;
    }

    void theEstimatedLoadAndMemoryLeaveRoom() {
        QFETCH(QString, filter);
        QFETCH(double, mostShare);
        BoardRig rig({.flash = flashWithKemar(), .motion = swinging(0.0, 90.0, 0.7)});
        loadFully(rig, filter.toStdString());
        rig.wait(0.01);
        while (rig->motion().samples.size() > 5) rig.wait(0.001);
        const auto before = rig.board().cycles();
        const double startS = rig.board().timeS();
        std::size_t samples = 0;
        while (rig.board().timeS() < startS + 2.0) {  // As the window polls it.
            samples += rig->motion().samples.size();
            rig.wait(0.004);
        }
        const double frames = (rig.board().timeS() - startS) * RENDERER_RATE_HZ;
        double total = 0.0;
        for (int account = 0; account < COST_ACCOUNTS; ++account) {
            const double cycles = (rig.board().cycles()[account] - before[account]) / frames;
            qInfo("account %d: %.0f cycles a frame", account, cycles);
            total += cycles;
        }
        const BoardStatus status = rig->status();
        qInfo("%.0f in all, %u bytes of state", total, firmware_size());
        PINNA_VERIFY_BELOW(total, mostShare * 2083);
        QVERIFY(total > 4 * 72);  // Two ears on the dual MAC.
        PINNA_COMPARE_NEAR(status[STATUS_LOAD_PERMILLE] / 1e3, total / 2083, 0.1);
        QCOMPARE(status[STATUS_OVERRUNS], 0U);
        QVERIFY2(samples >= 1000, qPrintable(QString::number(samples)));
        PINNA_VERIFY_BELOW(firmware_size(), (64 - 7) * 1024);  // DARAM, less the stacks.
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void theHeaviestSettingsLeaveItReachable() {
        const BoardSetup setup{.motion = swinging(0.0, 90.0, 0.7)};
        {
            BoardRig first(setup);
            first->push(uniformDatabase(codecNoise(RENDERER_MAX_TAPS, 0.05F), 20.5));
            loadFully(first, "gradient");
            first->save();
        }
        BoardRig rig(setup);
        const Database next = uniformDatabase(codecNoise(72, 0.05F));
        rig->push(next);
        rig->verify(next);
        QCOMPARE(rig->status()[STATUS_OVERRUNS], 0U);
        QCOMPARE(rig->status()[STATUS_LINK_ERRORS], 0U);
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void itStartsAloneAndItsButtonRecentres() {
        const auto flash = flashWithKemar();
        {
            BoardRig first({.flash = flash});
            first.set({"source3.generator=noise", "source3.azimuth=0"});
            first->save();
        }
        Stereo sound;
        SimulatedBoard board(
            {.flash = flash,
             .motion = [](double timeS) { return swinging(1.0, 45.0, 1.0)(std::min(timeS, 1.5)); },
             .headphones = [&](const BoardSetup::Frame& frame) { sound.append(frame); }});
        board.runUntil(2.0);
        board.setButton(true);
        board.runUntil(2.1);
        board.setButton(false);
        board.runUntil(2.5);
        PINNA_COMPARE_NEAR(itdUs(sound.between(0.8, 1.0)), 0.0, 25.0);
        QVERIFY(levelDb(sound.between(0.8, 1.0).left) > -40.0);
        PINNA_VERIFY_BELOW(itdUs(sound.between(1.7, 2.0)), -600.0);
        PINNA_COMPARE_NEAR(itdUs(sound.between(2.2, 2.4)), 0.0, 25.0);
        QVERIFY(board.leds().green && !board.leds().red && !board.leds().blue);
        const bool heartbeat = board.leds().xf;
        board.runUntil(2.5 + 0.512);
        QCOMPARE(board.leds().xf, !heartbeat);
    }

    void whatIsMissingIsReportedAndTheRestWorks_data() {
        QTest::addColumn<int>("fault");
        QTest::newRow("codec") << int{FAULT_CODEC};
        QTest::newRow("sensor") << int{FAULT_SENSOR};
        QTest::newRow("database") << int{FAULT_DATABASE};
        QTest::newRow("magnetometer") << int{FAULT_MAGNETOMETER};
    }

    void whatIsMissingIsReportedAndTheRestWorks() {
        QFETCH(int, fault);
        BoardSetup setup{.hasSensor = fault != FAULT_SENSOR,
                         .hasMagnetometer = fault != FAULT_MAGNETOMETER,
                         .hasCodec = fault != FAULT_CODEC};
        if (fault != FAULT_DATABASE) setup.flash = flashWithKemar();
        BoardRig rig(setup);
        rig.set({"source1.azimuth=90", "source2.gain_db=-200"});
        const Stereo sound = rig.play(codecNoise(4800, 0.25F));
        if (fault != FAULT_CODEC) QVERIFY(levelDifferenceDb(sound) > 5.0);
        QCOMPARE(rig->status()[STATUS_FAULTS], 1U << fault);
        QVERIFY(mentions(rig->log(), QTest::currentDataTag()));
        rig.wait(0.03);
        QVERIFY(rig.board().leds().blue);

        int blinks = 0;
        rig.wait(4.0 - rig.board().timeS());
        for (bool wasLit = rig.board().leds().red; rig.board().timeS() < 8.1; rig.wait(0.05))
            blinks += !std::exchange(wasLit, rig.board().leds().red) && rig.board().leds().red;
        QCOMPARE(blinks, fault + 1);
        QVERIFY(!rig.board().leds().green);
        PINNA_VERIFY_NO_OBJECTIONS(rig);
    }

    void aPushedCalibrationTurnsTheSensorIntoTheHead() {
        const auto onItsSide = [](double timeS) {
            const ImuSample level = swinging(2.0, 20.0, 1.0)(std::min(timeS, 2.5));
            const auto turned = [](const Vec3& v) { return Vec3{v.x, v.z, -v.y}; };
            return ImuSample{timeS, turned(level.gyroRadS), turned(level.accelMS2),
                             turned(level.magUT)};
        };
        BoardRig rig({.motion = onItsSide});
        rig->set(settingsFor(Calibration{.mounting = {{Rotation::fromDegrees(0, 0, -90)}}}));
        rig.wait(3.0 - rig.board().timeS());
        const BoardClient::Motion motion = rig->motion();
        const auto [yaw, pitch, roll] = motion.worldFromHead.angles();
        PINNA_COMPARE_NEAR(degrees(yaw), 40.0, 1.0);
        PINNA_COMPARE_NEAR(degrees(std::hypot(pitch, roll)), 0.0, 1.0);
        PINNA_COMPARE_NEAR(motion.samples.back().accelMS2.y, kGravityMS2, 0.3);
    }
};

PINNA_TEST(BoardSoundTest);

}  // namespace pinna::test

#include "board_sound_test.moc"
