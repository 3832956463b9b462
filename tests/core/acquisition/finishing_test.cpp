#include "core/acquisition/finishing.h"

#include "core/acquisition/filling.h"
#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/open.h"
#include "core/signal/spectrum.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class FinishingTest : public QObject {
    Q_OBJECT

    static constexpr double kRate = 44'100.0;

    /// KEMAR's front, through `system`.
    static Acquisition frontOfKemar(const Samples& system) {
        const HrtfSet& kemar = kemarSet();
        Acquisition raw{{.name = "Front", .sampleRate = kRate, .taps = kemar.taps}};
        for (std::size_t m = 0; m < kemar.measurements.size(); ++m) {
            const Vec3& direction = kemar.measurements[m].direction;
            if (direction.x < 0.7 || std::abs(direction.z) > 0.4) continue;
            const Stereo pair = pairOf(kemar, m);
            append(raw, direction, {convolved(pair.left, system), convolved(pair.right, system)});
        }
        return raw;
    }

    /// Impulses through `system`, 10 samples later at the right ear.
    static Acquisition impulses(const Samples& system, std::size_t taps = 256) {
        Stereo pair{Samples(taps), Samples(taps)};
        pair.left[31] = pair.right[41] = 1.0F;
        Acquisition raw{{.sampleRate = kRate, .taps = taps}};
        append(raw, kFront, {convolved(pair.left, system), convolved(pair.right, system)});
        return raw;
    }

    static void append(Acquisition& raw, const Vec3& direction, const Stereo& pair) {
        raw.set.measurements.push_back({direction});
        raw.qualities.emplace_back();
        for (const Samples& taps : {pair.left, pair.right})
            raw.set.samples.insert(raw.set.samples.end(), taps.begin(), taps.end());
    }

    static Stereo pairOf(const HrtfSet& set, std::size_t m) {
        const std::span<const float> left = set.response(m, kLeftEar);
        const std::span<const float> right = set.response(m, kRightEar);
        return {{left.begin(), left.end()}, {right.begin(), right.end()}, set.sampleRate};
    }

    static double gainDb(const Stereo& pair) {
        return dbFromPower(energyOf(pair.left) + energyOf(pair.right));
    }

    /// Half an integration has the spectrum of pink noise, and none of its scatter.
    static double pinkLoudnessDb(const Stereo& pair) {
        Samples pink{1.0F};
        for (int n = 1; n < 4096; ++n) pink.push_back(pink.back() * (n - 0.5) / n);
        return loudnessDb({convolved(pink, pair.left), convolved(pink, pair.right)});
    }

    HrtfSet finished(const Acquisition& raw, const Finishing& finishing) {
        warnings_.clear();
        return finish(raw, finishing, warnings_).set;
    }

    Scratch scratch_;
    Warnings warnings_;

private slots:
    void withoutStepsNothingChanges() {
        const Acquisition raw = frontOfKemar({1.0F});
        QVERIFY(finished(raw, {}).samples == raw.set.samples);
    }

    void theWindowTakesOutAnEcho() {
        Samples room(150);
        room.front() = 1.0F;
        room.back() = 0.5F;
        PINNA_VERIFY_BELOW(largestDifference(finished(impulses(room), {.windowS = 0.003}).samples,
                                             impulses({1.0F}).set.samples),
                           1e-6);
        QVERIFY(warnings_.empty());
        finished(impulses(room), {.windowS = 0.01});
        QVERIFY(mentions(warnings_, "ends after the responses"));
    }

    void theReferenceIsDividedOutWhateverItsDelay() {
        const Samples loudspeaker{0.2F, 0.1F, -0.05F, 0.03F};
        Samples late(3000);
        std::ranges::copy(loudspeaker, late.begin() + 2000);
        writeWav(scratch_ / "reference.wav", late, kRate);
        const HrtfSet set =
            finished(impulses(loudspeaker), {.reference = scratch_ / "reference.wav"});
        PINNA_VERIFY_BELOW(largestDifference(set.samples, impulses({1.0F}).set.samples), 1e-3);
    }

    void eachEarMayHaveItsOwnReferenceAtAnyRate() {
        Samples interleaved(4000);
        interleaved[1000] = 0.5F;
        interleaved[1001] = 0.25F;
        writeWav(scratch_ / "two.wav", interleaved, 96'000.0, 2);
        const Stereo pair =
            pairOf(finished(impulses({1.0F}), {.reference = scratch_ / "two.wav"}), 0);
        PINNA_COMPARE_NEAR(gainDbAt(pair.left, 2000.0, kRate), 6.02, 0.2);
        PINNA_COMPARE_NEAR(gainDbAt(pair.right, 2000.0, kRate), 12.04, 0.2);

        writeWav(scratch_ / "silent.wav", Samples(100), kRate);
        PINNA_VERIFY_REFUSED(finished(impulses({1.0F}), {.reference = scratch_ / "silent.wav"}),
                             "silent.wav: the reference is silent");
    }

    void theBassIsMadeLevelAndTheRestStays() {
        for (const float polarity : {1.0F, -1.0F}) {
            // Two high-passes of the first order at 150 Hz.
            const double pole = std::exp(-2.0 * kPi * 150.0 / kRate);
            Samples highPass{1.0F};
            for (int n = 0; n < 255; ++n) highPass.push_back((pole - 1.0) * std::pow(pole, n));
            const Acquisition raw = impulses(convolved(convolved(highPass, highPass), {polarity}));
            const Stereo before = pairOf(raw.set, 0);
            const Stereo after = pairOf(finished(raw, {.bassBelowHz = 400.0}), 0);
            for (const double hz : {20.0, 100.0, 200.0, 400.0, 1000.0, 8000.0}) {
                PINNA_COMPARE_NEAR(gainDbAt(after.left, hz, kRate),
                                   gainDbAt(before.left, std::max(hz, 400.0), kRate), 0.5);
            }
            PINNA_COMPARE_NEAR(itdUs(after), 1e6 * 10 / kRate, 5.0);
        }
    }

    void theBassLeavesTheItdOfRealEars() {
        const Acquisition raw = frontOfKemar({1.0F});
        const HrtfSet set = finished(raw, {.windowS = 0.004, .bassBelowHz = 300.0});
        for (std::size_t m = 0; m < set.measurements.size(); m += 5) {
            const Stereo pair = pairOf(set, m);
            PINNA_COMPARE_NEAR(itdUs(pair), itdUs(pairOf(raw.set, m)), 15.0);
            PINNA_COMPARE_NEAR(gainDbAt(pair.left, 50.0, kRate), gainDbAt(pair.left, 300.0, kRate),
                               1.5);
        }
    }

    /// The donor is KEMAR too, so the filled directions should be KEMAR's, as quiet and as late.
    void filledDirectionsJoinInLevelAndDelay() {
        Samples system(21);
        system.back() = 0.1F;
        const Acquisition raw = frontOfKemar(system);
        const HrtfSet set = finished(raw, {.fillFrom = defaultHrtfFile()});
        QVERIFY(std::ranges::equal(raw.set.samples,
                                   std::span(set.samples).first(raw.set.samples.size())));
        const std::vector<Vec3> all = distinctDirections(kemarSet()).directions;
        for (std::size_t m = raw.qualities.size(); m < set.measurements.size(); m += 7) {
            const Stereo filled = pairOf(set, m);
            const Stereo truth =
                pairOf(kemarSet(), nearestDirection(all, set.measurements[m].direction));
            PINNA_COMPARE_NEAR(gainDb(filled), gainDb(truth) - 20.0, 0.5);
            PINNA_COMPARE_NEAR(itdUs(filled), itdUs(truth), 15.0);
            if (set.measurements[m].direction.x > 0.6)
                PINNA_COMPARE_NEAR(onsetOf(filled.left, 0.2F), onsetOf(truth.left, 0.2F) + 20.0,
                                   4.0);
        }
    }

    void anotherHeadTakesOnTheMeasuredOnesItdAtTheBorder() {
        writeSofa(impulseSet(evenDirections(1500)), scratch_ / "plain.sofa");
        const Acquisition raw = frontOfKemar({1.0F});
        const HrtfSet set = finished(raw, {.fillFrom = scratch_ / "plain.sofa"});
        const std::vector<Vec3> visited = distinctDirections(raw.set).directions;
        int borders = 0;
        for (std::size_t m = visited.size(); m < set.measurements.size(); ++m) {
            const Vec3& direction = set.measurements[m].direction;
            const std::size_t nearest = nearestDirection(visited, direction);
            if (angleBetween(direction, visited[nearest]) > radians(8.0)) continue;
            ++borders;
            const Stereo filled = pairOf(set, m);
            const Stereo own = pairOf(set, nearest);
            PINNA_COMPARE_NEAR(itdUs(filled),
                               itdUs(own) + 625.0 * (direction.y - visited[nearest].y), 25.0);
            PINNA_COMPARE_NEAR(pinkLoudnessDb(filled), pinkLoudnessDb(own), 1.5);
        }
        QVERIFY(borders > 10);
    }

    void marksAndCreditSurviveTheFile() {
        HrtfSet donor = impulseSet(evenDirections(100));
        donor.attributes = {{"License", "CC BY 4.0"}, {"AuthorContact", "The donor"}};
        writeSofa(donor, scratch_ / "donor.sofa");
        Acquisition raw = frontOfKemar({1.0F});
        raw.set.attributes = {{"License", "Mine"}, {"AuthorContact", "Me"}};
        const Acquisition result = finish(raw, {.fillFrom = scratch_ / "donor.sofa"}, warnings_);
        writeSofa(result.set, scratch_ / "whole.sofa");

        const HrtfSet set = openSet(scratch_ / "whole.sofa");
        QCOMPARE(set.mysofaObjection, std::string());
        const std::size_t measured = raw.qualities.size();
        const std::size_t all = set.measurements.size();
        QVERIFY(all > measured + 70);
        QCOMPARE(QString::fromStdString(set.attributes.at("FilledMeasurements")),
                 QString("%1-%2").arg(measured + 1).arg(all));
        for (std::size_t m = 0; m < all; ++m) QCOMPARE(result.qualities[m].isFilled, m >= measured);
        QVERIFY(set.attributes.at("License").starts_with("Mine\n"));
        QVERIFY(set.attributes.at("AuthorContact") == "Me");
        QVERIFY(set.attributes.at("FilledLicense") == "CC BY 4.0");
        QVERIFY(set.attributes.at("FilledAuthorContact") == "The donor");
    }
};

PINNA_TEST(FinishingTest);

}  // namespace pinna::test

#include "finishing_test.moc"
