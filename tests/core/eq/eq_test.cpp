#include <algorithm>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/eq/eq_design.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class EqTest : public QObject {
    Q_OBJECT

    Headphones read(const Path& file) { return readHeadphones({&file, 1}, warnings_); }

    /// A table with a row for each of many frequencies; `cells` gives what follows the frequency.
    Path table(const std::string& header, const std::function<std::string(double)>& cells) const {
        std::string text = header;
        for (const double frequency : logFrequencies(20.0, 20'000.0, 900))
            text += std::to_string(frequency) + "," + cells(frequency) + "\n";
        return scratch_.write("curve.csv", text);
    }

    static double bump(double frequency, double centreHz, double octaves) {
        return std::exp(-square(std::log2(frequency / centreHz) / octaves));
    }
    static double firDb(const EqDesign& design, double frequency, Ear ear = kLeftEar) {
        return gainDbAt(design.filters.taps[ear], frequency, 48'000.0);
    }

    /// The farthest that a third octave from 250 Hz to 6 kHz lies from their mean.
    static double unevennessDb(const std::function<double(double)>& levelDbAt) {
        std::vector<double> bands;
        for (const double centre : {250.0, 315.0, 400.0, 500.0, 630.0, 800.0, 1000.0, 1250.0,
                                    1600.0, 2000.0, 2500.0, 3150.0, 4000.0, 5000.0, 6000.0}) {
            double power = 0.0;
            for (const double frequency : logFrequencies(centre / 1.122, centre * 1.122, 30))
                power += square(gainFromDb(levelDbAt(frequency)));
            bands.push_back(dbFromPower(power));
        }
        return std::max(std::ranges::max(bands) - mean(bands),
                        mean(bands) - std::ranges::min(bands));
    }

    Scratch scratch_;
    Warnings warnings_;

private slots:
    void realHeadphonesComeOutFlat() {
        PINNA_NEED_REFERENCE_DATA();
        for (const char* name :
             {"headphones/Beyerdynamic DT 770 Pro.csv", "headphones/AudioSense DT200 L (REW).txt",
              "hrtf/ari_headphone_nh5.sofa"}) {
            const Headphones headphones = read(referenceData() / name);
            const EqDesign design = designEq(headphones, {});
            for (const Ear ear : kEars) {
                const Curve& response = headphones.levelsDb[ear];
                const double byFir = unevennessDb(
                    [&](double f) { return valueAt(response, f) + firDb(design, f, ear); });
                const double byBiquads = unevennessDb([&](double f) {
                    return valueAt(response, f) +
                           gainDbOf(design.filters.asBiquads()[ear].bands, f, 48'000.0);
                });
                qInfo("%s: FIR %.2f dB, biquads %.2f dB", name, byFir, byBiquads);
                PINNA_VERIFY_BELOW(byFir, 1.5);
                PINNA_VERIFY_BELOW(byBiquads, 1.5);
            }
        }
    }

    void boostNotchesAndTrebleAreLimited() {
        const EqDesign design =
            designEq(read(table("Hz,dB\n",
                                [](double f) {
                                    return std::to_string(80.0 - 30.0 * bump(f, 60.0, 1.0) -
                                                          20.0 * bump(f, 3000.0, 0.04) +
                                                          10.0 * bump(f, 10'000.0, 0.2));
                                })),
                     {.taps = 8192});
        PINNA_COMPARE_NEAR(firDb(design, 60.0), 12.0, 0.3);
        PINNA_COMPARE_NEAR(firDb(design, 3000.0), firDb(design, 1500.0), 0.5);
        for (const double frequency : {7100.0, 10'000.0, 19'000.0})
            PINNA_COMPARE_NEAR(firDb(design, frequency), 0.0, 0.1);
        const Samples& fir = design.filters.taps[kLeftEar];
        QCOMPARE(fir.front(), peakOf(fir));
    }

    void aTargetIsWhatRemains() {
        const auto shaped = [](double f) { return std::to_string(6.0 * bump(f, 2000.0, 0.7)); };
        const Curve target = readTarget(table("frequency,raw\n", shaped), warnings_);
        const EqDesign design =
            designEq(read(table("", [](double) { return "3"; })), {.targetDb = target});
        PINNA_COMPARE_NEAR(firDb(design, 2000.0) - firDb(design, 300.0), 6.0, 0.2);
    }

    void columnsAreFoundUnderAnyHeadings() {
        const auto check = [&](const std::string& header,
                               const std::function<std::string(double)>& cells, double left,
                               double right) {
            const Headphones headphones = read(table(header, cells));
            PINNA_COMPARE_NEAR(valueAt(headphones.levelsDb[kLeftEar], 1000.0), left, 1e-3);
            PINNA_COMPARE_NEAR(valueAt(headphones.levelsDb[kRightEar], 1000.0), right, 1e-3);
        };
        const auto always = [](const char* cells) {
            return [=](double) { return std::string(cells); };
        };
        check("Model 7,,\nFrequency,Right,Left\nHz,dB,dB\n", always("82,81"), 81.0, 82.0);
        check(
            "Left,,Right,\nX,Y,X,Y\n",
            [](double f) { return "81," + std::to_string(1.01 * f) + ",82"; }, 81.0, 82.0);
        check(
            "FR,,,,\nLeft Ear,,,Right Ear,\nHz,dBSPL,,Hz,dBSPL\n",
            [](double f) { return "81,," + std::to_string(f) + ",82"; }, 81.0, 82.0);
        check("frequency,raw,smoothed,error,equalization,target\n", always("1,2,3,4,5"), 1.0, 1.0);
        check("* Measured\n* Freq(Hz), SPL(dB), Phase(degrees)\n", always("81,77"), 81.0, 81.0);
        check("", always("81,-20"), 81.0, 81.0);
        QVERIFY(mentions(warnings_, "taken for the phase"));
        PINNA_VERIFY_REFUSED(read(scratch_.write("log.csv", "t,x\n0,1\n1,2\n")),
                             "needs a column of frequencies");
    }

    void seatingsAreAveragedEarByEar() {
        writeWav(scratch_ / "a.wav", {1.0F, 0.5F}, 44'100.0, 2);
        writeWav(scratch_ / "b.wav", {0.5F, 0.5F}, 96'000.0, 2);
        const Headphones headphones =
            readHeadphones(std::array{scratch_ / "a.wav", scratch_ / "b.wav"}, warnings_);
        PINNA_COMPARE_NEAR(valueAt(headphones.levelsDb[kLeftEar], 1000.0), dbFromPower(0.625),
                           1e-3);
        PINNA_COMPARE_NEAR(valueAt(headphones.levelsDb[kRightEar], 1000.0), -6.021, 1e-3);
    }

    void aParametricSettingIsAppliedAndNeverInverted() {
        const Headphones setting = read(scratch_.write(
            "eq.txt",
            "Preamp: -3 dB\r\nFilter 1: ON PK Fc 2000 Hz Gain 6,5 dB Q 3\r\n"
            "Filter 2: OFF PK Fc 900 Hz Gain 9 dB Q 1\r\nFilter 3: ON HSC Fc 12000 Hz Gain -4 dB Q "
            "0.7\r\nChannel: R\nFilter: ON LSC Fc 300 Hz Gain 8 dB Q 0.7\n"));
        const EqDesign design = designEq(setting, {});
        PINNA_COMPARE_NEAR(firDb(design, 2000.0), 3.5, 0.1);
        PINNA_COMPARE_NEAR(firDb(design, 12'000.0), -5.0, 0.1);
        PINNA_COMPARE_NEAR(firDb(design, 300.0, kRightEar) - firDb(design, 300.0), 4.0, 0.1);

        writeParametric(design.filters.asBiquads(), scratch_ / "again.txt");
        QCOMPARE(read(scratch_ / "again.txt").levelsDb[kRightEar].y, setting.levelsDb[kRightEar].y);
        PINNA_VERIFY_REFUSED(
            read(scratch_.write("eq.txt", "\nFilter 1: ON PK Fc 20 Hz Gain x dB Q 1")), "line 2");
    }

    void nothingIsLeftOutUnsaid() {
        const Headphones pasted = read(
            scratch_.write("eq.txt", "Filter 1:\u00A0ON\u00A0PK Fc 2000\u00A0Hz Gain 6 dB Q 3"));
        PINNA_COMPARE_NEAR(firDb(designEq(pasted, {}), 2000.0), 6.0, 0.1);
        read(scratch_.write("eq.txt",
                            "Filter 1: ON PK Fc 90 Hz Gain 6 dB Q 3\nFlter 2: ON LP Fc 9"));
        QVERIFY(mentions(warnings_, "line 2: is no filter"));

        read(scratch_.write("a.csv", "Hz,dB,Remarks\n20,1,ok\n300,,ok\n900,2,ok\n9000,3,ok\n"));
        QVERIFY(mentions(warnings_, "a.csv: column 2 has no level for 1"));
        read(scratch_.write("b.csv", "Hz,dB\n20,about 1\n300,1\n900,2\n9000,3\n"));
        QVERIFY(mentions(warnings_, "b.csv: column 2 has no level for 1"));
    }

    void theEngineAppliesTheCorrectionAndTheHeadSize() {
        const Scene scene = sceneOf(GeneratedSignal{Sound::White}, Still{kLeft}, 0.1);
        const Stereo plain = rendered({scene, kemar()});
        Ears ears(kemar());
        Samples taps = randomSamples(1000);
        for (float& tap : taps) tap *= 0.1F;
        ears.eq = std::make_shared<EqFilters>(EqFilters{{taps, taps}});
        PINNA_VERIFY_BELOW(
            largestDifference(rendered({scene, ears}).left, convolved(plain.left, taps)), 1e-5);

        ears.eq = nullptr;
        ears.headSize = 1.2;
        PINNA_COMPARE_NEAR(itdUs(rendered({scene, ears})) / itdUs(plain), 1.2, 0.04);
    }
};

PINNA_TEST(EqTest);

}  // namespace pinna::test

#include "eq_test.moc"
