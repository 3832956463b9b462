#include "core/acquisition/filling.h"
#include "core/base/units.h"
#include "tests/app/programs.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class CliAcquireTest : public QObject {
    Q_OBJECT

    using Flags = std::vector<std::string>;

    Outcome acquireFrom(const Path& recording, const Path& head, Flags flags) const {
        flags.insert(flags.begin(), {"acquire", "--excitation", played_, "--recording", recording,
                                     "--head", head, "-o", out_, "--json"});
        std::filesystem::remove(out_);
        return cli(flags);
    }

    /// By the quickest way, from a recording that `spoil` has changed.
    Outcome spoilt(const std::function<void(Stereo&)>& spoil, Flags flags = {}) const {
        Stereo sound = Stereo::read(heard_);
        spoil(sound);
        Samples interleaved;
        for (std::size_t n = 0; n < sound.left.size(); ++n)
            interleaved.insert(interleaved.end(), {sound.left[n], sound.right[n]});
        writeWav(scratch_ / "spoilt.wav", interleaved, sound.sampleRate, 2);
        flags.insert(flags.end(), {"--method", "anlms", "--tracker-delay", "30"});
        return acquireFrom(scratch_ / "spoilt.wav", head_, flags);
    }

    void verifyRefused(const Outcome& outcome, const std::string& words) const {
        QVERIFY2(mentions(outcome.errors, words), outcome.errors.c_str());
        QCOMPARE(outcome.status, 1);
        QVERIFY(!exists(out_));
    }

    /// Of noise from that azimuth.
    Stereo renderedAt(double azimuthDeg, Flags flags) const {
        Json scene = Json::parse(kNoiseAhead);
        scene["duration"] = 0.3;
        scene["sources"][0]["position"] = {2.0 * std::cos(radians(azimuthDeg)),
                                           2.0 * std::sin(radians(azimuthDeg)), 0.0};
        flags.insert(flags.begin(), {"render", scratch_.write("scene.json", scene.dump()), "-o",
                                     scratch_ / "sound.wav"});
        const Outcome outcome = cli(flags);
        if (outcome.status != 0) throw Error(outcome.errors);
        return Stereo::read(scratch_ / "sound.wav");
    }

    Scratch scratch_;
    Path played_ = scratch_ / "played.wav";
    Path heard_ = scratch_ / "heard.wav";
    Path head_ = scratch_ / "head.csv";
    Path out_ = scratch_ / "ears.sofa";

private slots:
    void initTestCase() {
        const Outcome outcome = cli({"simulate-take", "--excitation", played_, "--recording",
                                     heard_, "--head", head_, "--seconds", "6", "--yaw", "47",
                                     "--pitch", "0", "--delay", "3000", "--tracker-delay", "30"});
        QVERIFY2(outcome.status == 0, outcome.errors.c_str());
    }

    void withoutFinishingTheResultIsRaw() {
        const Outcome outcome = acquireFrom(heard_, head_, {});
        QVERIFY2(outcome.errors.empty(), outcome.errors.c_str());
        const Json result = outcome.json();
        QCOMPARE(result["directions"].get<int>(), 19);
        QCOMPARE(result["filled"].get<int>(), 0);
        PINNA_COMPARE_NEAR(result["delay_samples"].get<double>(), 3000.0, 20.0);
        PINNA_COMPARE_NEAR(result["tracker_delay_ms"].get<double>(), 30.0, 2.0);
        const HrtfSet set = openSet(out_);
        QCOMPARE(set.mysofaObjection, std::string());
        QCOMPARE(set.measurements.size(), 19U);
    }

    void aFinishedSetSoundsLikeItsSubject() {
        writeWav(scratch_ / "reference.wav", {0.0F, 0.1F, 0.0F}, 44'100.0);
        const Outcome outcome =
            acquireFrom(heard_, head_,
                        {"--fill", "--tracker-delay", "30", "--window", "4", "--bass", "200",
                         "--reference", scratch_ / "reference.wav"});
        QVERIFY2(outcome.errors.empty(), outcome.errors.c_str());
        const HrtfSet set = openSet(out_);
        QCOMPARE(set.mysofaObjection, std::string());
        QVERIFY(set.measurements.size() > 650);
        QCOMPARE(set.attributes.at("FilledMeasurements"),
                 std::string("20-").append(std::to_string(set.measurements.size())));
        for (const char* step : {"windowed to 4 ms", "divided by reference.wav", "below 200 Hz"})
            QVERIFY(mentions(set.attributes.at("History"), step));
        for (const double azimuthDeg : {25.0, -48.0, 110.0}) {
            const Stereo own = renderedAt(azimuthDeg, {"--hrtf", out_});
            const Stereo truth = renderedAt(azimuthDeg, {});
            PINNA_COMPARE_NEAR(itdUs(own), itdUs(truth), 15.0);
            PINNA_COMPARE_NEAR(levelDb(own.left), levelDb(truth.left), 1.0);
            PINNA_COMPARE_NEAR(levelDb(own.right), levelDb(truth.right), 1.0);
        }
    }

    void silenceIsNamed() {
        const auto silence = [](Stereo& sound) { std::ranges::fill(sound.right, 0.0F); };
        verifyRefused(spoilt(silence), "spoilt.wav: the right microphone is silent");
        verifyRefused(spoilt(silence, {"--swap"}), "the left microphone is silent");
    }

    void clippingIsNamed() {
        const auto clip = [](Stereo& sound) {
            for (float& sample : sound.left) sample = std::clamp(20.0F * sample, -1.0F, 1.0F);
        };
        verifyRefused(spoilt(clip), "spoilt.wav: the left microphone is clipped");
        QVERIFY(mentions(spoilt(clip, {"--force"}).json()["warnings"].get<Warnings>(), "clipped"));
    }

    void swappedMicrophonesAreNamedAndCanBePutRight() {
        const auto exchange = [](Stereo& sound) { std::swap(sound.left, sound.right); };
        verifyRefused(spoilt(exchange), "microphones seem swapped");
        QCOMPARE(spoilt(exchange, {"--swap"}).status, 0);
        QVERIFY(sideAgreement(openSet(out_)) > 0.9);
    }

    void aStillHeadIsNamed() {
        const Path still = scratch_.write("still.csv", "t,yaw,pitch,roll\n0,9,0,0\n6,9,0,0\n");
        verifyRefused(acquireFrom(heard_, still, {}), "still.csv: the head never moved");
    }

    void filesThatDoNotGoTogetherAreNamed() {
        verifyRefused(spoilt([](Stereo& sound) { sound = sound.between(0.0, 4.0); }),
                      "spoilt.wav: its length is 4.000 s");
        verifyRefused(spoilt([](Stereo& sound) { sound.sampleRate = 48'000.0; }),
                      "spoilt.wav: its sample rate is 48000 Hz");
        verifyRefused(acquireFrom(heard_, head_, {"--fill", scratch_ / "none.sofa"}), "none.sofa");
    }

    void aFlagThatIsNoNumberIsWrongUsage() {
        QCOMPARE(acquireFrom(heard_, head_, {"--window", "nan"}).status, 2);
    }

    void theExperimentsComeAsTextJsonAndCsv() {
        const Path csv = scratch_ / "nmse.csv";
        const Json result = cli({"anlms-experiments", "--only", "1", "-o", csv, "--json"}).json();
        QCOMPARE(result["trials"].size(), 2U);
        QCOMPARE(result["trials"][1]["directions"].size(), 19U);
        QCOMPARE(std::ranges::count(contentOf(csv), '\n'), 1 + 2 * 19);
        QVERIFY(mentions(contentOf(csv), "\n1,fixed,0.1,10,30,5,5,-45,0.52"));
        QVERIFY(mentions(cli({"anlms-experiments", "--only", "1"}).out, "45 left"));
    }
};

PINNA_TEST(CliAcquireTest);

}  // namespace pinna::test

#include "cli_acquire_test.moc"
