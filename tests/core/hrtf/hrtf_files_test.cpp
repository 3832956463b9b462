#include <algorithm>
#include <fstream>

#include <QProcess>
#include <QStandardPaths>

#include <mysofa.h>

#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/health.h"
#include "core/hrtf/inspection.h"
#include "core/hrtf/open.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class HrtfFilesTest : public QObject {
    Q_OBJECT

    static std::string findingOn(const HrtfSet& set, const std::string& topic) {
        const std::vector<Finding> health = checkHealth(set);
        const Finding& finding = *std::ranges::find(health, topic, &Finding::topic);
        return finding.grade == Finding::Grade::Good ? "good" : finding.text;
    }

    static bool mysofaOpens(const Path& file) {
        int taps = 0;
        int error = 0;
        mysofa_free(
            mysofa_load(file.c_str(), &error));  // As ffmpeg does; mysofa_open overlooks this.
        if (error != MYSOFA_OK) return false;
        MYSOFA_EASY* sofa = mysofa_open(file.c_str(), 48'000.0F, &taps, &error);
        if (sofa) mysofa_close(sofa);
        return sofa != nullptr && error == MYSOFA_OK;
    }

    Scratch scratch_;

private slots:
    void everyFileGivesItsExpectedCues_data() {
        PINNA_NEED_REFERENCE_DATA();
        QTest::addColumn<QStringList>("row");
        const QStringList lines =
            QString::fromStdString(contentOf(referenceData() / "hrtf/expected.csv"))
                .split('\n', Qt::SkipEmptyParts);
        for (const QString& line : lines.mid(1)) {
            if (!line.contains("Headphone"))
                QTest::newRow(qPrintable(line.section(',', 0, 0))) << line.split(',');
        }
        for (const auto& form :
             std::filesystem::directory_iterator(referenceData() / "hrtf/forms")) {
            const QString name = "forms/" + QString::fromStdString(form.path().filename());
            QTest::newRow(qPrintable(name))
                << QStringList{name, "", "72", "72", "48000", "", "", "", "", "667", "9.5"};
        }
    }

    void everyFileGivesItsExpectedCues() {
        QFETCH(QStringList, row);
        const HrtfSet set = openSet(referenceData() / "hrtf" / row[0].toStdString());
        QCOMPARE(distinctDirections(set).directions.size(), row[2].toULong());
        QCOMPARE(set.taps, row[3].toULong());
        QCOMPARE(set.sampleRate, row[4].toDouble());
        QCOMPARE(looksMirrored(set), row[0].contains("mirrored"));
        QCOMPARE(holdsRoomResponses(set), row[0].contains("brir"));
        QCOMPARE(findingOn(set, "clipping") + findingOn(set, "silence"), "goodgood");

        // The conjugated phase is undone, so there the left ear leads on the left.
        const double itd = row[9].toDouble() * (row[0].contains("_tf") ? -1.0 : 1.0);
        const Vec3 left = row[0].startsWith("cipic") ? directionDeg(82.9, -7.1) : kLeft;
        writeSofa(set, scratch_ / "converted.sofa");
        QVERIFY(mysofaOpens(scratch_ / "converted.sofa"));
        const HrtfSet converted = openSet(scratch_ / "converted.sofa");
        QCOMPARE(converted.mysofaObjection, "");
        if (set.attributes.contains("License"))
            QCOMPARE(converted.attributes.at("License"), set.attributes.at("License"));
        for (const HrtfSet* version : {&set, &converted}) {
            const Stereo pair = withDelay(
                filtersOf(*version, holdsRoomResponses(set) ? Quality::High : Quality::Normal)
                    ->at(left));
            PINNA_COMPARE_NEAR(itdUs(pair), itd, 30.0);
            PINNA_COMPARE_NEAR(levelDifferenceDb(pair), row[10].toDouble(), 1.5);
        }
    }

    void theVerdictOnLibmysofaIsItsOwn() {
        PINNA_NEED_REFERENCE_DATA();
        for (const auto& form :
             std::filesystem::directory_iterator(referenceData() / "hrtf/forms")) {
            const std::string name = form.path().stem();
            const bool opensButFails =
                name == "deflate_without_shuffle" || name == "no_delay_variable";
            QVERIFY2(openSet(form).mysofaObjection.empty() == (!opensButFails && mysofaOpens(form)),
                     name.c_str());
        }
        PINNA_VERIFY_REFUSED(openSet(referenceData() / "hrtf/ari_headphone_nh5.sofa"),
                             "headphone responses");
    }

    void mendedCipicEqualsTheOriginalHoweverThatIsStored() {
        PINNA_NEED_REFERENCE_DATA();
        const Path mat = referenceData() / "hrtf/cipic_008_hrir_final.mat";
        const HrtfSet original = openSet(mat);
        const auto equalsOriginal = [&](const HrtfSet& set) {
            for (std::size_t m = 0; m < 1250; m += 7) {
                const std::size_t same =
                    nearestMeasurement(set, original.measurements[m].direction);
                if (largestDifference(set.response(same, kRightEar),
                                      original.response(m, kRightEar)) > 1e-5)
                    return false;
            }
            return true;
        };
        QVERIFY(
            equalsOriginal(mirrored(openSet(referenceData() / "hrtf/cipic_008_mirrored.sofa"))));
        PINNA_VERIFY_REFUSED(
            openSet(scratch_.write("cut.mat", contentOf(mat).substr(0, 3'000'000))), "cut short");

        // From row and column to the measurement, which counts polar angles fastest, and the
        // sample.
        using Place = std::pair<int, int>;
        const std::vector<std::pair<int, std::function<Place(int, int)>>> layouts{
            {1250, [](int r, int c) { return Place(r, c); }},
            {1250, [](int r, int c) { return Place(r % 25 * 50 + r / 25, c); }},
            {200, [](int r, int c) { return Place(c, r); }},
            {25, [](int r, int c) { return Place(r * 50 + c % 50, c / 50); }}};
        for (const auto& [rows, placeOf] : layouts) {
            for (const Ear ear : kEars) {
                std::ofstream out(scratch_ / (ear == kLeftEar ? "hrir_l.csv" : "hrir_r.csv"));
                const int columns = 250'000 / rows;
                for (int i = 0; i < 250'000; ++i) {
                    const auto [m, n] = placeOf(i / columns, i % columns);
                    out << original.response(m, ear)[n] << ((i + 1) % columns ? ',' : '\n');
                }
            }
            QVERIFY(equalsOriginal(openSet(scratch_ / "hrir_r.csv")));
        }
        PINNA_VERIFY_REFUSED(openSet(scratch_.write("alone/hrir_l.csv", "1,2\n")), "other ear");
    }

    void ffmpegRendersAConvertedSetWithItsDelays() {
        if (QStandardPaths::findExecutable("ffmpeg").isEmpty()) QSKIP("ffmpeg is not installed");
        std::vector<Vec3> directions = evenDirections(100);
        directions.push_back(directionDeg(40, 0));
        HrtfSet set = impulseSet(directions);
        for (int i = 0; i < 3000; ++i) set.attributes["License"] += "é";
        writeSofa(set, scratch_ / "set.sofa");
        writeWav(scratch_ / "in.wav", randomSamples(9600), 48'000.0);

        QProcess ffmpeg;
        ffmpeg.setWorkingDirectory(QString::fromStdString(scratch_ / ""));
        ffmpeg.start("ffmpeg", {"-nostdin", "-i", "in.wav", "-af",
                                "sofalizer=sofa=set.sofa:rotation=40", "out.wav"});
        QVERIFY(ffmpeg.waitForFinished(60'000) && ffmpeg.exitCode() == 0);
        PINNA_COMPARE_NEAR(itdUs(Stereo::read(scratch_ / "out.wav")), 625.0 * std::sin(radians(40)),
                           5.0);
        const auto attributes = openSet(scratch_ / "set.sofa").attributes;
        QCOMPARE(attributes.at("License") + attributes.at("LicenseMore"),
                 set.attributes["License"]);
    }

    void theHealthReportNamesEachFault() {
        std::vector<Vec3> directions = evenDirections(300);
        const HrtfSet whole = impulseSet(directions);
        for (const char* topic :
             {"sides", "coverage", "duplicates", "clipping", "silence", "reverberation", "level"}) {
            QCOMPARE(findingOn(whole, topic), "good");
        }
        directions.resize(150);
        directions.push_back(directions.front());
        HrtfSet set = mirrored(impulseSet(directions));
        std::ranges::fill(set.response(3, kLeftEar), 0.0F);
        std::ranges::fill(set.response(5, kRightEar).first(3), 2.0F);
        for (float& sample : set.samples) sample *= 0.01F;
        QVERIFY(mentions(findingOn(set, "sides"), "mirrored"));
        QVERIFY(mentions(findingOn(set, "coverage"), "from 0° to 85°"));
        QVERIFY(findingOn(set, "duplicates").starts_with("1 "));
        QVERIFY(findingOn(set, "clipping").starts_with("1 "));
        QVERIFY(findingOn(set, "silence").starts_with("1 "));
        QVERIFY(findingOn(set, "level").starts_with("-40 dB"));
    }
};

PINNA_TEST(HrtfFilesTest);

}  // namespace pinna::test

#include "hrtf_files_test.moc"
