#include <utility>

#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/database/packing.h"
#include "core/hrtf/inspection.h"
#include "firmware/link/crc.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class DatabaseTest : public QObject {
    Q_OBJECT

    static HrtfSet subsetOf(const HrtfSet& set, const std::function<bool(long azimuthDeg)>& keeps) {
        HrtfSet subset{.sampleRate = set.sampleRate, .taps = set.taps};
        for (std::size_t m = 0; m < set.measurements.size(); ++m) {
            if (!keeps(std::lround(degrees(azimuthOf(set.measurements[m].direction))))) continue;
            subset.measurements.push_back(set.measurements[m]);
            for (const Ear ear : kEars)
                subset.samples.insert(subset.samples.end(), set.response(m, ear).begin(),
                                      set.response(m, ear).end());
        }
        return subset;
    }

    Scratch scratch_;
    Warnings warnings_;

private slots:
    void packedFiltersStayCloseToTheMeasurements_data() {
        QTest::addColumn<QString>("name");
        for (const char* name :
             {"kemar", "cipic_008_hrir_final.mat", "hutubs_pp91.sofa", "ari_nh898.sofa"})
            QTest::newRow(name) << name;
    }

    void packedFiltersStayCloseToTheMeasurements() {
        QFETCH(QString, name);
        if (name != "kemar") PINNA_NEED_REFERENCE_DATA();
        const HrtfSet set =
            name == "kemar" ? kemarSet() : openSet(referenceData() / "hrtf" / name.toStdString());
        const Packed packed = pack(set, {}, warnings_);
        packed.database.write(scratch_ / "set.pdb");
        PINNA_VERIFY_BELOW(std::filesystem::file_size(scratch_ / "set.pdb"), 1e6);
        const auto reopened = filtersOf(openSet(scratch_ / "set.pdb"));

        const Deviation before = deviationFrom(
            set,
            [&](const Vec3& at) {
                return withDelay(quantised(packed.shortened->at(at), 48'000.0));
            },
            400);
        const Deviation after = deviationFrom(
            set, [&](const Vec3& at) { return withDelay(interpolate(packed.database, at)); }, 400);
        const Deviation heard =
            deviationFrom(set, [&](const Vec3& at) { return withDelay(reopened->at(at)); }, 400);
        qInfo("before the grid %.2f dB, %.1f us; from the database %.2f dB, %.1f us",
              before.spectrumDb, before.itdUs, after.spectrumDb, after.itdUs);
        PINNA_VERIFY_BELOW(before.spectrumDb, 1.1);
        PINNA_VERIFY_BELOW(before.itdUs, 15.0);
        PINNA_VERIFY_BELOW(std::max(after.spectrumDb, heard.spectrumDb), 1.5);
        PINNA_VERIFY_BELOW(std::max(after.itdUs, heard.itdUs), 25.0);
        PINNA_COMPARE_NEAR(mean(packed.fromDatabase.spectrumDb), after.spectrumDb, 0.15);
    }

    void directionsLeftOutArePredictedBetterThanByTheNearest() {
        PINNA_NEED_REFERENCE_DATA();
        const HrtfSet ring = openSet(referenceData() / "hrtf/tuberlin_kemar_horizontal.sofa");
        const HrtfSet coarse = subsetOf(ring, [](long azimuth) { return azimuth % 10 == 0; });
        const HrtfSet between = subsetOf(ring, [](long azimuth) { return azimuth % 10 != 0; });
        const auto filters = filtersOf(coarse, Quality::High);
        const Deviation blended =
            deviationFrom(between, [&](const Vec3& at) { return withDelay(filters->at(at)); }, 400);
        const Deviation nearest = deviationFrom(
            between,
            [&](const Vec3& at) { return measuredPair(coarse, nearestMeasurement(coarse, at)); },
            400);
        qInfo("interpolated %.2f dB, %.1f us; nearest %.2f dB, %.1f us", blended.spectrumDb,
              blended.itdUs, nearest.spectrumDb, nearest.itdUs);
        PINNA_VERIFY_BELOW(blended.spectrumDb, nearest.spectrumDb);
        PINNA_VERIFY_BELOW(blended.itdUs, nearest.itdUs);

        // A head's ITD changes by about 9 µs a degree.
        double last = itdUs(withDelay(filters->at(directionDeg(-76, 0))));
        for (int azimuth = -75; azimuth <= 75; ++azimuth) {
            const double itd = itdUs(withDelay(filters->at(directionDeg(azimuth, 0))));
            PINNA_COMPARE_NEAR(itd - std::exchange(last, itd), 9.0, 7.0);
        }
    }

    void thePapersPresetHasItsGridGainAndWholeSamples() {
        QCOMPARE(RingGrid::ofThePaper().directions().size(), 11'950U);
        const Packed packed =
            pack(kemarSet(), {.recipe = Recipe::Paper, .stepDeg = 30.0}, warnings_);
        const FilterPair pair = interpolate(packed.database, directionDeg(60, 0));
        QCOMPARE(pair.taps[kLeftEar].size(), 72U);
        PINNA_COMPARE_NEAR(gainDbAt(pair.taps[kRightEar], 0.0, 48'000.0), 0.0, 0.02);
        PINNA_COMPARE_NEAR(std::remainder(pair.itdS * 48'000.0, 1.0), 0.0, 0.01);
        PINNA_COMPARE_NEAR(1e6 * pair.itdS, 500.0, 80.0);
    }

    void theBytesAreThoseOfTheLayout() {
        std::uint32_t crc = 0;
        for (const char digit : std::string("123456789")) crc = crc_add_octet(crc, digit);
        QCOMPARE(crc, 0xCBF43926U);  // The check value of CRC-32.

        const FilterPair pair{{{{1.0F}, {-0.5F}}}, 1.5 / 48'000.0};
        Database({{1, 1, 1}}, std::vector(3, pair), 48'000.0, {{"License", "x"}})
            .write(scratch_ / "tiny.pdb");
        const QByteArray bytes = QByteArray::fromStdString(contentOf(scratch_ / "tiny.pdb"));
        QCOMPARE(bytes.left(24),
                 "PINNA-DB" + QByteArray::fromHex("0001 0000bb80 0001 0003 0003 0006 0000"));
        QCOMPARE(bytes.mid(32, 12), QByteArray::fromHex("0001 0001 0001 0180 2000 f000"));
        QVERIFY(bytes.endsWith("License: x\n "));
    }

    void aDamagedOrLaterDatabaseIsRefused() {
        pack(kemarSet(), {.taps = 16, .stepDeg = 45.0}, warnings_)
            .database.write(scratch_ / "good.pdb");
        QCOMPARE(openSet(scratch_ / "good.pdb").attributes.at("License"),
                 kemarSet().attributes.at("License"));
        const std::string good = contentOf(scratch_ / "good.pdb");
        for (std::size_t at = 0; at < good.size(); at += at < 40 ? 1 : 97) {
            std::string bad = good;
            bad[at] ^= 4;
            PINNA_VERIFY_REFUSED(openSet(scratch_.write("bad.pdb", bad)), at < 8    ? "is not"
                                                                          : at < 10 ? "newer Pinna"
                                                                                    : "damaged");
        }
        PINNA_VERIFY_REFUSED(openSet(scratch_.write("bad.pdb", good.substr(0, 500))), "cut short");
    }

    void packingCanBeCancelled() {
        QVERIFY_THROWS_EXCEPTION(Cancelled, pack(kemarSet(), {}, warnings_,
                                                 Progress([](double done) { return done < 0.3; })));
    }

    void theSphereModelFollowsPhysics() {
        // A sphere that is small against the wave delays by 3 a/c; a head lies nearer the ray's
        // (π/2 + 1) a/c.
        PINNA_COMPARE_NEAR(valueAt(sphereCuesAround(0.0, 0.005).itdUs, 90.0), 3.0 * 0.005 / 343e-6,
                           1.0);
        const CueCurves head = sphereCuesAround(0.0, kHeadRadiusM);
        PINNA_COMPARE_NEAR(valueAt(head.itdUs, -90.0), -2.75 * kHeadRadiusM / 343e-6, 45.0);
        QVERIFY(valueAt(head.ildDb, 60.0) > valueAt(head.ildDb, 90.0) + 3.0);  // The bright spot.
    }

    void phaseAndGroupDelayOfAPureDelay() {
        Samples delay(40);
        delay[30] = 1.0F;
        const std::vector<double> frequencies = logFrequencies(100.0, 10'000.0, 200);
        PINNA_COMPARE_NEAR(groupDelayMs(delay, 48'000.0, frequencies, 6.0 / 48'000.0).y[77], 0.5,
                           1e-6);
        PINNA_COMPARE_NEAR(phaseDeg(delay, 48'000.0, frequencies, 6.0 / 48'000.0).y.back(), -1800.0,
                           1e-3);
    }
};

PINNA_TEST(DatabaseTest);

}  // namespace pinna::test

#include "database_test.moc"
