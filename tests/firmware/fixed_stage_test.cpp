#include <bit>
#include <numeric>

#include "core/board/board_scene.h"
#include "core/geometry/direction.h"
#include "firmware/dsp/level.h"
#include "firmware/dsp/stage.h"
#include "firmware/link/settings.h"
#include "tests/firmware/renderer_rig.h"
#include "tests/support/decay.h"
#include "tests/support/pitch.h"
#include "tests/support/test.h"

namespace pinna::test {

class FixedStageTest : public QObject {
    Q_OBJECT

    using Assignments = std::vector<std::string>;

    /// The stage, before a renderer that passes everything. Only the first source has a gain.
    struct Rig : RendererRig {
        explicit Rig(const Assignments& assignments) : RendererRig(&flat()) {
            stage_start(&stage, lines.get());
            before = [this](auto inputs, auto mix) {
                stage_aim(&stage, renderer.get(), quantised(Rotation()));
                stage_process(&stage, inputs, mix);
            };
            set({"source2.gain_db=-96", "source3.gain_db=-96", "source4.gain_db=-96"});
            set(assignments);
            play(Samples(std::size_t{STAGE_SETTLING_BLOCKS} * MIX_BLOCK));
        }

        static const Database& flat() {
            static const Database database = uniformDatabase({1.0F});
            return database;
        }

        void set(const Assignments& assignments) {
            for (const std::string& assignment : assignments) {
                for (const auto& [index, value] : parseAssignment(assignment)) row[index] = value;
            }
            stage_arrange(&stage, row.data(), 0xF, 1);
        }

        double gainAfter(const Assignments& assignments) {
            set(assignments);
            return play(Samples(2400, 0.125F)).left.back() / 0.125;
        }

        BoardRow row = rowOf({});
        stage_t stage{};
        std::unique_ptr<stage_lines_t> lines = std::make_unique<stage_lines_t>();
    };

    /// The source faces away, so that only the room is heard.
    static Assignments wetRoom(double rt60S, double trebleRatio = 1.0) {
        return {"source1.directivity=0:0", "room.level_db=0", "room.rt60=" + std::to_string(rt60S),
                "room.treble_ratio=" + std::to_string(trebleRatio)};
    }

    static double rt60S(const Samples& response) { return reverberationTimeS(response, 20.0); }

    /// A Hann window of 2 ms on a tone: about 1 kHz wide.
    static Samples burst(double hz, double seconds) {
        Samples signal(static_cast<std::size_t>(seconds * RENDERER_RATE_HZ));
        for (int i = 0; i < 96; ++i) {
            signal[i] = static_cast<float>(0.9 * square(std::sin(kPi * i / 96.0)) *
                                           std::sin(2.0 * kPi * hz * i / RENDERER_RATE_HZ));
        }
        return signal;
    }

    /// The largest correlation within 1 ms.
    static double iacc(const Stereo& sound) {
        const auto product = [](const Samples& a, const Samples& b, int lag) {
            return std::inner_product(a.begin() + 48, a.end() - 48, b.begin() + 48 + lag, 0.0);
        };
        double most = 0.0;
        for (int lag = -48; lag <= 48; ++lag)
            most = std::max(most, std::abs(product(sound.left, sound.right, lag)));
        return most /
               std::sqrt(product(sound.left, sound.left, 0) * product(sound.right, sound.right, 0));
    }

private slots:
    void levelsAreLogarithms() {
        for (std::int32_t a = 1; a < 2'000'000'000 / 9 * 8; a += 1 + a / 8)
            PINNA_COMPARE_NEAR(level_of_ratio(a, 10'000), 100.0 * dbFromGain(a / 1e4), 0.7);
        for (std::int16_t level = -9600; level < 1200; level += 7)
            PINNA_COMPARE_NEAR(factor_as_word(factor_of_level(level), 13),
                               8192.0 * gainFromDb(level / 100.0), 5.0);
    }

    void theDistanceTableOfDtuGivesItsGains() {
        Rig rig({"distance.table=5:1,50:0.5,100:0.25,200:0.1,800:0"});
        const std::pair<int, double> stated[] = {{0, 1.0},     {5, 1.0},    {14, 0.9},
                                                 {50, 0.5},    {100, 0.25}, {200, 0.1},
                                                 {650, 0.025}, {800, 0.0},  {90'000, 0.0}};
        for (const auto& [metres, gain] : stated)
            PINNA_COMPARE_NEAR(rig.gainAfter({"source1.distance=" + std::to_string(metres)}), gain,
                               1e-3);
    }

    void theAngleTableOfDtuGivesItsGains() {
        Rig rig({"source1.directivity=45:1,90:0.5,135:0.25,180:0", "source1.azimuth=30"});
        const std::pair<int, double> stated[] = {{0, 1.0},   {45, 1.0},   {67, 0.7556}, {90, 0.5},
                                                 {-90, 0.5}, {135, 0.25}, {180, 0.0}};
        for (const auto& [offDeg, gain] : stated) {
            PINNA_COMPARE_NEAR(
                rig.gainAfter({"source1.facing_azimuth=" + std::to_string(210 + offDeg)}), gain,
                1e-3);
        }
    }

    void anglesAndLawsMatchFloatingPoint() {
        double worstDeg = 0.0;
        for (const Vec3& a : evenDirections(60)) {
            for (const Vec3& b : evenDirections(60)) {
                for (const Vec3& c : {b, -b}) {
                    const placement_t p = placementOf(a, 0.0), q = placementOf(c, 0.0);
                    const int angle =
                        bearing_angle_between(p.azimuth, p.elevation, q.azimuth, q.elevation);
                    worstDeg =
                        std::max(worstDeg, std::abs(angle / 100.0 - degrees(angleBetween(a, c))));
                }
            }
        }
        double worstDb = 0.0;
        for (const DistanceLaw& law :
             {DistanceLaw(), DistanceLaw{0.3, 0.5, 90.0}, DistanceLaw{4.0, 2.5}}) {
            const BoardRow row = rowOf(settingsFor(Scene{.distance = law}, {}));
            for (int mm = 0; mm < 89'000; mm += 137) {
                const int level = attenuation_by_distance(&row[SETTING_DISTANCE_LAW], mm) +
                                  attenuation_by_range(&row[SETTING_DISTANCE_LAW], mm);
                worstDb =
                    std::max(worstDb, std::abs(level / 100.0 - dbFromGain(law.gainAt(mm / 1e3))));
            }
        }
        qInfo("largest errors %.3f degrees, %.3f dB", worstDeg, worstDb);
        PINNA_VERIFY_BELOW(worstDeg, 0.05);
        PINNA_VERIFY_BELOW(worstDb, 0.03);
        Rig rig({});
        PINNA_COMPARE_NEAR(dbFromGain(rig.gainAfter({"source1.distance=2"}) /
                                      rig.gainAfter({"source1.distance=8"})),
                           12.04, 0.02);
    }

    void aLongTableKeepsItsShape() {
        GainTable cardioid;
        for (int deg = 0; deg <= 180; ++deg)
            cardioid.points.push_back({1.0 * deg, 0.5 + 0.5 * std::cos(radians(deg))});
        const GainTable thinned = thinnedForBoard(cardioid);
        QCOMPARE(std::ssize(thinned.points), TABLE_POINTS);
        for (const auto& [at, gain] : cardioid.points)
            PINNA_COMPARE_NEAR(thinned.gainAt(at), gain, 0.03);
    }

    /// Each source has a gain of its own, so their sum tells which of them sound.
    void theCapGoesByPriorityAndThenByLevel() {
        Rig rig({"source2.gain_db=0", "source3.gain_db=0", "source4.gain_db=0",
                 "source2.distance=2", "source3.distance=4", "source4.distance=8"});
        PINNA_COMPARE_NEAR(rig.gainAfter({}), 1.875, 0.01);
        PINNA_COMPARE_NEAR(rig.gainAfter({"max_active=2"}), 1.5, 0.01);
        PINNA_COMPARE_NEAR(rig.gainAfter({"source4.priority=1"}), 1.125, 0.01);
        PINNA_COMPARE_NEAR(rig.gainAfter({"source2.distance=1", "source1.distance=1.25"}), 0.925,
                           0.01);
        PINNA_COMPARE_NEAR(rig.gainAfter({"source1.distance=2"}), 1.125, 0.01);
        PINNA_COMPARE_NEAR(rig.gainAfter({"distance.range=6"}), 1.5, 0.01);  // The fourth is out.
        QCOMPARE(rig.renderer->voices[3].pairs[rig.renderer->voices[3].playing][0].length, 0);
    }

    void betweenSplicesDopplerIsAResampledTone() {
        for (const double hz : {1000.0, 8000.0}) {
            Rig rig({"source1.speed=5"});
            rig.play(Samples(9600));
            rig.set({"doppler=1"});
            const Samples heard = rig.play(sine(hz, 0.5, 48'000.0)).left;
            const double drift = std::round(32'768.0 * 5.0 / 348.0) / 32'768.0;
            Samples error, wanted;
            for (int i = 480; i < 24'000; ++i) {
                const double at = (i - FILTER_LATENCY) * (1.0 - drift) - (SINC_REACH - 1);
                wanted.push_back(
                    static_cast<float>(0.25 * std::sin(2.0 * kPi * hz * at / 48'000.0)));
                error.push_back(heard[i] - wanted.back());
            }
            qInfo("%.0f Hz: SNR %.1f dB", hz, levelDb(wanted) - levelDb(error));
            PINNA_VERIFY_BELOW(levelDb(error), levelDb(wanted) - 40.0);
        }
    }

    void splicesKeepATonesPitchAndLevel() {
        double worstDb = -200.0;
        for (const double hz : {220.0, 1000.0, 3137.0}) {
            for (const int speedMS : {-100, -40, 40, 300}) {
                Rig rig({"doppler=1", "source1.speed=" + std::to_string(speedMS)});
                const Samples heard = rig.play(sine(hz, 1.7, 48'000.0)).between(0.2, 1.7).left;
                const double wantedHz = hz * 343.0 / (343.0 + speedMS);
                PINNA_COMPARE_NEAR(tonePitchHz({heard}), wantedHz, 3e-4 * wantedHz);
                PINNA_COMPARE_NEAR(levelDb(heard), dbFromPower(square(0.25) / 2.0), 0.1);
                worstDb = std::max(worstDb, energyOutsideDb(heard, wantedHz, 20.0, 48'000.0));
            }
        }
        qInfo("at most %.1f dB beyond 20 Hz", worstDb);
        PINNA_VERIFY_BELOW(worstDb, -35.0);
    }

    void theRoomHasItsDecayAndLevelAndTwoUnlikeEars() {
        for (const double wantedS : {0.1, 0.25, 0.6, 1.9, 4.5, 20.0}) {
            Samples impulse(static_cast<std::size_t>(48'000 * (0.2 + 0.8 * wantedS)));
            const Samples noise = codecNoise(48, 0.9F);
            std::ranges::copy(noise, impulse.begin());
            const Stereo tail = Rig(wetRoom(wantedS)).play(impulse);
            const double alike = iacc(tail.between(0.0, std::min(wantedS, 1.0)));
            qInfo("%.2f s: %.3f and %.3f s, %.2f dB, IACC %.2f", wantedS, rt60S(tail.left),
                  rt60S(tail.right), levelDb(tail.left) - levelDb(impulse), alike);
            for (const Samples& ear : {tail.left, tail.right}) {
                PINNA_COMPARE_NEAR(rt60S(ear), wantedS, 0.1 * wantedS);
                PINNA_COMPARE_NEAR(levelDb(ear), levelDb(impulse), 1.0);
            }
            PINNA_VERIFY_BELOW(alike, wantedS < 0.2 ? 0.4 : 0.2);
        }
    }

    void trebleDiesSooner() {
        for (const auto& [hz, wantedS] : {std::pair(500.0, 2.0), std::pair(8000.0, 0.8)}) {
            const double heardS = rt60S(Rig(wetRoom(2.0, 0.4)).play(burst(hz, 2.0)).left);
            qInfo("%.0f Hz: %.3f s", hz, heardS);
            PINNA_COMPARE_NEAR(heardS, wantedS, 0.1 * wantedS);
        }
    }

    /// The same network in double precision, a frame at a time, with the gains that the board
    /// chose.
    void theRoomMatchesFloatingPoint() {
        Rig rig(wetRoom(1.5, 0.6));
        const reverb_t& reverb = rig.stage.reverb;
        const Samples noise = codecNoise(24'000, 0.25F);
        std::vector<std::vector<double>> rings;
        for (const int length : {683, 1879, 1627, 797, 1409, 919, 1061, 1223, 89, 149, 241})
            rings.emplace_back(length);
        std::array<double, 8> lost{};
        Stereo wanted;
        for (std::size_t n = 0; n < noise.size(); ++n) {
            const auto slot = [&](int ring) -> double& {
                return rings[ring][n % rings[ring].size()];
            };
            double in = noise[n] * reverb.in_q11.now / 2048.0;
            for (int ring = 8; ring < 11; ++ring) {
                const double delayed = std::exchange(slot(ring), in + slot(ring) / 2.0);
                in = delayed - slot(ring) / 2.0;
            }
            std::array<double, 8> rows{};
            for (unsigned line = 0; line < 8; ++line) {
                const double gain = reverb.losses[line].gain_q15.now;
                const double pole = reverb.losses[line].pole_q15.now / 32'768.0;
                lost[line] =
                    std::round(gain * (1.0 - pole)) / 32'768.0 * slot(line) + pole * lost[line];
                for (unsigned row = 0; row < 8; ++row)
                    rows[row] += std::popcount(row & line) % 2 ? -lost[line] : lost[line];
            }
            for (int line = 0; line < 8; ++line) slot(line) = rows[(line + 7) % 8] + in;
            wanted.append(std::array{static_cast<float>(rows[3]), static_cast<float>(rows[5])});
        }
        const double snrDb = signalToErrorDb(rig.play(noise), wanted);
        qInfo("SNR %.1f dB", snrDb);
        PINNA_VERIFY_BELOW(60.0, snrDb);
    }

    void anOverdrivenRoomFallsSilentAndLeavesNothingToTheNext() {
        Rig rig({"room.rt60=0.3", "room.level_db=12", "source1.gain_db=12", "source2.gain_db=12",
                 "source3.gain_db=12", "source4.gain_db=12"});
        rig.play(codecNoise(24'000, 1.0F));
        QVERIFY(rig.play(Samples(48'000)).between(0.9, 1.0).left == Samples(4800));
        rig.set({"room.rt60=20"});
        rig.play(codecNoise(24'000, 1.0F));
        rig.set({"room.rt60=0"});
        rig.play(Samples(2400));
        rig.set({"room.rt60=20"});
        QVERIFY(rig.play(Samples(4800)).left == Samples(4800));
    }

    void twoSourcesHaveTimeForEverything() {
        BoardRow row = rowOf(settingsFor(tenBandEq()));
        QCOMPARE(stage_capacity(row.data(), RENDERER_MAX_TAPS), 4);
        row[SETTING_DOPPLER] = 1;
        row[SETTING_ROOM_RT60_MS] = 1000;
        QCOMPARE(stage_capacity(row.data(), RENDERER_MAX_TAPS), 2);
    }
};

PINNA_TEST(FixedStageTest);

}  // namespace pinna::test

#include "fixed_stage_test.moc"
