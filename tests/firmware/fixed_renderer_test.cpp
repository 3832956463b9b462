#include "core/geometry/direction.h"
#include "tests/firmware/renderer_rig.h"
#include "tests/support/test.h"

namespace pinna::test {

class FixedRendererTest : public QObject {
    Q_OBJECT

    static constexpr placement_t kLeftAbove{5730, 2140, -300};
    static constexpr placement_t kRightBelow{-12'210, -3370, -300};

    /// In floating point, with the sinc from its formula.
    static Stereo exactly(const FilterPair& pair, double gainDb, const Samples& signal) {
        const auto heard = [&](Ear ear, double lagFrames) {
            Samples delay(80);
            for (std::size_t n = 0; n < delay.size(); ++n) {
                const double x = n - (FILTER_LATENCY + std::max(lagFrames, 0.0)) + 1e-9;
                if (std::abs(x) >= 4.0) continue;
                delay[n] = gainFromDb(gainDb) * std::sin(kPi * x) / (kPi * x) *
                           std::cyl_bessel_i(0, std::sqrt(16.0 - x * x)) /
                           std::cyl_bessel_i(0, 4.0);
            }
            return convolved(convolved(signal, delay), pair.taps[ear]);
        };
        const double itdFrames = pair.itdS * RENDERER_RATE_HZ;
        return {heard(kLeftEar, -itdFrames), heard(kRightEar, itdFrames)};
    }

    static Vec3 directionOf(const placement_t& placement) {
        return directionDeg(placement.azimuth / 100.0, placement.elevation / 100.0);
    }

    static Stereo freshResponse(const placement_t& placement) {
        RendererRig rig(&packedKemar());
        rig.settle(placement);
        return rig.response();
    }

private slots:
    void bearingsAreExactOverTheWholeSphere() {
        std::vector<Vec3> directions = evenDirections(5000);
        directions.insert(directions.end(), {kUp, -kUp, kFront, -kFront, kLeft, -kLeft});
        double worstDeg = 0.0;
        int turn = 0;
        for (const Vec3& direction : directions) {
            const placement_t placement = placementOf(direction, 0.0);
            ++turn;
            for (const Rotation& head :
                 {Rotation(), Rotation::fromDegrees(37 * turn, turn, 7 * turn)}) {
                const quat_t pose = quantised(head);
                const bearing_t b = bearing_in_head(placement.azimuth, placement.elevation, &pose);
                QVERIFY(b.azimuth >= 0 && b.azimuth < BEARING_TURN);
                const Vec3 heard = directionDeg(360.0 * b.azimuth / BEARING_TURN,
                                                360.0 * b.elevation / BEARING_TURN);
                worstDeg = std::max(worstDeg,
                                    degrees(norm(heard - head.inverse() * directionOf(placement))));
            }
        }
        qInfo("largest error %.4f degrees", worstDeg);
        PINNA_VERIFY_BELOW(worstDeg, 0.02);
    }

    /// Aalborg's T.2. Ahead, a rigid sphere's ITD grows by 9 to 13 µs a degree.
    void everyDegreeHasFiltersOfItsOwn() {
        const auto at = [](int azimuthDeg, int elevationDeg) {
            return freshResponse(placementOf(directionDeg(azimuthDeg, elevationDeg), -3.0));
        };
        for (int azimuthDeg = -180; azimuthDeg < 180; ++azimuthDeg) {
            const Stereo here = at(azimuthDeg, 0);
            const Stereo next = at(azimuthDeg + 1, 0);
            QVERIFY(!identical(here, next));
            if (std::abs(azimuthDeg) < 30) PINNA_COMPARE_NEAR(itdUs(next) - itdUs(here), 10.0, 5.0);
        }
        for (int elevationDeg = -90; elevationDeg < 90; ++elevationDeg)
            QVERIFY(!identical(at(0, elevationDeg), at(0, elevationDeg + 1)));
    }

    void itMatchesFloatingPointOnTheSameFilters() {
        const Samples noise = codecNoise(2048, 0.25F);
        std::vector<Vec3> directions = evenDirections(200);
        directions.insert(directions.end(), {kUp, -kUp, kFront, directionDeg(-0.01, 89.0)});
        double worstDb = 200.0;
        for (const Vec3& direction : directions) {
            const placement_t placement = placementOf(direction, 3.0 * direction.x - 3.0);
            RendererRig rig(&packedKemar());
            rig.settle(placement);
            const FilterPair pair = interpolate(packedKemar(), directionOf(placement));
            worstDb = std::min(
                worstDb,
                signalToErrorDb(rig.play(noise), exactly(pair, placement.gain / 100.0, noise)));
        }
        qInfo("least SNR %.1f dB", worstDb);
        PINNA_VERIFY_BELOW(60.0, worstDb);
    }

    void itMatchesTheSetAboveAndBelowTheHorizon() {
        for (const double side : {1.0, -1.0}) {
            HrtfSet half = kemarSet();
            half.measurements.clear();
            half.samples.clear();
            for (std::size_t m = 0; m < kemarSet().measurements.size(); ++m) {
                if (side * kemarSet().measurements[m].direction.z < 0.01) continue;
                half.measurements.push_back(kemarSet().measurements[m]);
                for (const Ear ear : kEars)
                    std::ranges::copy(kemarSet().response(m, ear),
                                      std::back_inserter(half.samples));
            }
            const Deviation deviation = deviationFrom(half, [](const Vec3& direction) {
                return freshResponse(placementOf(direction, -3.0));
            });
            const Deviation ofDatabase = deviationFrom(half, [](const Vec3& direction) {
                return withDelay(interpolate(packedKemar(), direction));
            });
            qInfo("the database in floating point: %.3f dB", ofDatabase.spectrumDb);
            qInfo("%s: %.3f dB, %.1f us", side > 0 ? "above" : "below", deviation.spectrumDb,
                  deviation.itdUs);
            PINNA_VERIFY_BELOW(deviation.spectrumDb, 1.5);
            PINNA_VERIFY_BELOW(deviation.itdUs, 25.0);
        }
    }

    void aFractionalDelayKeepsTheTreble() {
        double worstDb = 0.0;
        for (int step = 0; step <= 20; ++step) {
            const Database database = uniformDatabase({1.0F}, 10.0 + step / 20.0);
            RendererRig rig(&database);
            rig.settle({});
            const Samples far = rig.response().right;
            for (int hz = 0; hz <= 16'000; hz += 500)
                worstDb = std::max(worstDb, std::abs(gainDbAt(far, hz, RENDERER_RATE_HZ)));
        }
        qInfo("largest level error %.2f dB", worstDb);
        PINNA_VERIFY_BELOW(worstDb, 1.0);
    }

    void aGainFadesInAsASquaredSine() {
        const Database database = uniformDatabase({1.0F});
        RendererRig rig(&database);
        const Samples steady(128, 0.125F);
        rig.play(steady);
        rig.aim({0, 0, 3000});
        const Samples heard = rig.play(steady).left;
        for (int i = 0; i < 128; ++i) {
            const double share = square(std::sin(kPi / 2.0 * std::min((i + 0.5) / 64.0, 1.0)));
            PINNA_COMPARE_NEAR(heard[i], 0.125 * gainFromDb(12.0) * share, 2e-4);
        }
    }

    void silenceGivesSilence() {
        RendererRig rig(&packedKemar());
        rig.equalise(tenBandEq());
        for (int i = 0; i < 100; ++i) {
            rig.aim(kLeftAbove, Rotation::fromDegrees(i, 0, 0));
            QVERIFY(identical(rig.play(Samples(64)), {Samples(64), Samples(64)}));
        }
        rig.play(codecNoise(9600, 1.0F));
        rig.play(Samples(96'000));
        QVERIFY(identical(rig.play(Samples(48'000)), {Samples(48'000), Samples(48'000)}));
    }

    void fullScaleNeverWraps() {
        for (const float tap : {0.05F, 4.0F, -4.0F}) {
            for (const bool equalised : {false, true}) {
                const Database database = uniformDatabase(Samples(RENDERER_MAX_TAPS, tap), 127.5);
                RendererRig rig(&database);
                if (equalised) rig.equalise({ParametricEq{18.0}, ParametricEq{18.0}});
                for (const float level : {1.0F, -1.0F}) {
                    rig.play(Samples(256, level));
                    for (std::int16_t source = 0; source < RENDERER_SOURCES; ++source)
                        rig.aim({0, 0, 1200}, Rotation::fromDegrees(level, 0, 0), source);
                    rig.play(Samples(level > 0.0F ? 64 : 0, level));
                    const Samples rail(256, fromCodec(toCodec(std::copysign(1.0F, tap * level))));
                    QVERIFY(identical(rig.play(Samples(256, level)), {rail, rail}));
                }
                QVERIFY(rig.renderer->clipped_blocks > 0);
            }
        }
    }

    void theEqualiserMatchesItsBiquads() {
        const Database database = uniformDatabase({1.0F});
        for (Samples signal : {codecNoise(96'000, 0.25F), sine(30.0, 2.0, 48'000.0)}) {
            for (float& sample : signal) sample = fromCodec(toCodec(sample));
            const auto filtered = [&](const ParametricEq& eq) {
                std::vector<double> x(FILTER_LATENCY);
                for (const float sample : signal) x.push_back(sample * gainFromDb(eq.preampDb));
                for (const EqBand& band : eq.bands) {
                    const auto [b0, b1, b2, a1, a2] = band.biquad(RENDERER_RATE_HZ);
                    double first = 0.0, second = 0.0;
                    for (double& sample : x) {
                        const double in = std::exchange(sample, b0 * sample + first);
                        first = b1 * in - a1 * sample + second;
                        second = b2 * in - a2 * sample;
                    }
                }
                return Samples(x.begin(), x.end());
            };
            RendererRig rig(&database);
            rig.equalise(tenBandEq());
            rig.settle({});
            const Stereo heard = rig.play(signal);
            const double snrDb =
                signalToErrorDb(heard, {filtered(tenBandEq()[0]), filtered(tenBandEq()[1])});
            qInfo("SNR %.1f dB", snrDb);
            PINNA_VERIFY_BELOW(60.0, snrDb);
        }
    }

    void withoutADatabaseSourcesArePanned() {
        RendererRig rig;
        rig.settle({11'500, 0, 0}, Rotation::fromDegrees(25, 0, 0));
        const Stereo heard = rig.response();
        PINNA_COMPARE_NEAR(itdUs(heard), 646.0, 10.0);
        PINNA_COMPARE_NEAR(levelDifferenceDb(heard), 9.8, 0.3);
        const Database tooLong = uniformDatabase(Samples(RENDERER_MAX_TAPS + 1));
        QVERIFY(!rig.use(tooLong));
        rig.settle({11'500, 0, 0}, Rotation::fromDegrees(25, 0, 0));
        QVERIFY(identical(rig.response(), heard));
    }

    void aStillSourceOwesNothingToHistoryOrBlockPhase() {
        const Samples noise = codecNoise(1024, 0.25F);
        RendererRig fresh(&packedKemar()), used(&packedKemar());
        fresh.settle(kLeftAbove);
        for (int i = 0; i < 50; ++i) {
            used.aim(kRightBelow, Rotation::fromDegrees(9 * i, i, 0));
            used.play(noise);
        }
        used.settle(kLeftAbove);
        used.play(Samples(256));
        for (RendererRig* rig : {&fresh, &used}) rig->equalise(tenBandEq());
        Samples late(5);
        late.insert(late.end(), noise.begin(), noise.end());
        const Samples wanted = fresh.play(noise).right;
        const Samples heard = used.play(late).right;
        QVERIFY(std::equal(heard.begin() + 5, heard.end(), wanted.begin()));
    }

    void aTremblingHeadReadsNothingTwice() {
        RendererRig rig(&packedKemar());
        rig.reads = 0;
        for (int i = 0; i < 200; ++i)
            rig.settle({}, Rotation::fromDegrees(std::sin(i), std::cos(1.7 * i), 0));
        QVERIFY(rig.reads <= 9);
    }

    void whileFlashIsBusyOnlyTheGainFollows() {
        RendererRig rig(&packedKemar());
        rig.settle(kLeftAbove);
        for (std::int16_t azimuth = -9000; azimuth < 0; azimuth += 1000) {
            rig.readsLeft = 3;
            rig.settle({azimuth, -3000, -900});
        }
        QVERIFY(identical(rig.response(),
                          freshResponse({kLeftAbove.azimuth, kLeftAbove.elevation, -900})));
        rig.settle(kRightBelow);
        rig.readsLeft = -1;
        rig.settle(kRightBelow);
        QVERIFY(identical(rig.response(), freshResponse(kRightBelow)));
    }

    /// Wherever it does, it must sound as if the call had come wholly after it.
    void theInterruptMayBreakInAnywhere() {
        const Samples noise = codecNoise(256, 0.25F);
        const std::function<void(RendererRig&)> changes[] = {
            [](RendererRig& rig) { rig.aim(kRightBelow); },
            [](RendererRig& rig) {
                const equaliser_settings_t swapped = equaliserOf({tenBandEq()[1], tenBandEq()[0]});
                renderer_set_equaliser(rig.renderer.get(), &swapped);
            }};
        for (const auto& change : changes) {
            const auto heardWithBreakAt = [&](int point) {
                RendererRig rig(&packedKemar());
                rig.equalise(tenBandEq());
                rig.settle(kLeftAbove);
                rig.play(noise);
                Stereo heard;
                {
                    const CostListener listener([&](cost_account_t, std::uint32_t) {
                        if (point-- == 0) heard = rig.play(noise);
                    });
                    change(rig);
                }
                return heard.left.empty() ? std::nullopt
                                          : std::optional(std::pair(heard, rig.play(noise)));
            };
            const auto first = *heardWithBreakAt(0);
            int point = 1;
            for (; const auto heard = heardWithBreakAt(point); ++point)
                QVERIFY(identical(heard->first, first.first) &&
                        identical(heard->second, first.second));
            QVERIFY(point > 10);
        }
    }
};

PINNA_TEST(FixedRendererTest);

}  // namespace pinna::test

#include "fixed_renderer_test.moc"
