#include "core/scene/loudspeakers.h"

#include <map>

#include "core/geometry/direction.h"
#include "core/io/audio_file.h"
#include "core/scene/open_scene.h"
#include "tests/app/programs.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

class LoudspeakersTest : public QObject {
    Q_OBJECT

    /// A channel by ffmpeg's name, and where ITU-R BS.2051 has it.
    struct Channel {
        std::string inFfmpeg;
        std::string name;
        double azimuthDeg;
        double elevationDeg = 0.0;
    };
    using Channels = std::vector<Channel>;

    static Channels joined(Channels first, const Channels& second) {
        first.insert(first.end(), second.begin(), second.end());
        return first;
    }

    const Channels stereo_{{"FL", "L", 30}, {"FR", "R", -30}};
    const Channels front_ = joined(stereo_, {{"FC", "C", 0}, {"LFE", "LFE", 0}});
    const Channels back51_ = joined(front_, {{"BL", "Ls", 110}, {"BR", "Rs", -110}});
    const Channels side51_ = joined(front_, {{"SL", "Ls", 110}, {"SR", "Rs", -110}});
    const Channels surround71_ = joined(
        front_, {{"BL", "Lb", 135}, {"BR", "Rb", -135}, {"SL", "Ls", 90}, {"SR", "Rs", -90}});
    const Channels surround714_ = joined(surround71_, {{"TFL", "Ltf", 45, 30},
                                                       {"TFR", "Rtf", -45, 30},
                                                       {"TBL", "Ltb", 135, 30},
                                                       {"TBR", "Rtb", -135, 30}});
    Scratch scratch_;

    /// Low, because encoders keep only the bass of an LFE channel.
    static double markHz(std::size_t index) { return 40.0 + 10.0 * index; }

    /// One ffmpeg writes all the files, each channel marked by its tone. An output is its flags and
    /// then its name.
    bool encode(const Channels& channels, const std::vector<std::vector<std::string>>& outputs) {
        std::string tones;
        std::string layout;
        for (std::size_t i = 0; i < channels.size(); ++i) {
            tones += (i ? "|0.2*sin(2*PI*t*" : "0.2*sin(2*PI*t*") +
                     std::to_string(std::lround(markHz(i))) + ")";
            layout += (i ? "+" : "") + channels[i].inFfmpeg;
        }
        std::vector<std::string> arguments{"-y",
                                           "-v",
                                           "error",
                                           "-f",
                                           "lavfi",
                                           "-i",
                                           "aevalsrc=" + tones + ":s=48000:d=0.3:c=" + layout};
        for (const auto& output : outputs) {
            arguments.insert(arguments.end(), output.begin(), output.end() - 1);
            arguments.push_back(scratch_ / output.back());
        }
        const Outcome outcome = runProgram("ffmpeg", arguments);
        if (outcome.status != 0) qWarning("%s", outcome.errors.c_str());
        return outcome.status == 0;
    }

    static void verifyPlace(const Source& source, const Channel& channel, const Vec3& centreM) {
        QCOMPARE(source.name, channel.name);
        const Vec3 wantedM = centreM + directionDeg(channel.azimuthDeg, channel.elevationDeg) * 2.0;
        PINNA_VERIFY_BELOW(norm(positionAt(source.motion, {}) - wantedM), 1e-9);
        QCOMPARE(source.doppler, 0.0);
    }

    /// Each loudspeaker must play the tone of the channel that belongs there.
    void verifyFile(const std::string& name, const Channels& channels) {
        Warnings warnings;
        const std::vector<Source> sources = loudspeakersFor(scratch_ / name, {1, 2, 3}, warnings);
        QVERIFY2(warnings.empty(), name.c_str());
        QCOMPARE(sources.size(), channels.size());
        const auto sound = AudioReader(scratch_ / name).readChannels();
        for (const Source& source : sources) {
            const Samples& played = sound[std::get<FileSignal>(source.signal).channel - 1];
            std::vector<double> marksDb;
            for (std::size_t i = 0; i < channels.size(); ++i) {
                marksDb.push_back(gainDbAt(played, markHz(i), 48'000.0));
            }
            verifyPlace(source, channels[std::ranges::max_element(marksDb) - marksDb.begin()],
                        {1, 2, 3});
            QVERIFY2(!QTest::currentTestFailed(), name.c_str());
        }
    }

    Path withoutMask(const std::string& name, int channels) const {
        writeWav(scratch_ / name, randomSamples(480UL * channels), 48'000.0, channels);
        return scratch_ / name;
    }

    /// A WAVE_FORMAT_EXTENSIBLE file of silence.
    Path extensible(const std::string& name, int channels, int mask, bool isBFormat) const {
        const auto number = [](int value, int bytes) {
            std::string text;
            for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> 8 * i);
            return text;
        };
        const std::string subtype =
            QByteArray::fromHex(isBFormat ? "010000002107d3118644c8c1ca000000"
                                          : "0100000000001000800000aa00389b71")
                .toStdString();
        const int bytes = 200 * channels;
        return scratch_.write(name, "RIFF" + number(60 + bytes, 4) + "WAVEfmt " + number(40, 4) +
                                        number(0xFFFE, 2) + number(channels, 2) +
                                        number(48'000, 4) + number(96'000 * channels, 4) +
                                        number(2 * channels, 2) + number(16, 2) + number(22, 2) +
                                        number(16, 2) + number(mask, 4) + subtype + "data" +
                                        number(bytes, 4) + std::string(bytes, '\0'));
    }

private slots:
    void everyContainerGivesEachChannelItsPlace() {
        for (const Channels& channels : {stereo_, back51_, surround71_}) {
            QVERIFY(encode(channels, {{"a.wav"}, {"a.flac"}, {"a.ogg"}, {"a.opus"}}));
            for (const char* name : {"a.wav", "a.flac", "a.ogg", "a.opus"})
                verifyFile(name, channels);
        }
    }

    void aMaskPlacesOtherLayouts() {
        const Channels stereoAndLfe = joined(stereo_, {{"LFE", "LFE", 0}});
        const Channels backCentre = joined(stereo_, {{"FC", "C", 0}, {"BC", "Cb", 180}});
        for (const Channels& channels : {side51_, stereoAndLfe, backCentre}) {
            QVERIFY(encode(channels, {{"a.wav"}, {"a.flac"}}));
            verifyFile("a.wav", channels);
            verifyFile("a.flac", channels);
        }
        QVERIFY(encode(surround714_, {{"a.wav"}}));
        verifyFile("a.wav", surround714_);
    }

    void withoutAMaskWavOrderIsAGuess() {
        for (const Channels& channels :
             {Channels{{"FC", "C", 0}}, stereo_, back51_, surround71_, surround714_}) {
            Warnings warnings;
            const auto sources =
                loudspeakersFor(withoutMask("plain.wav", std::ssize(channels)), {}, warnings);
            QCOMPARE(mentions(warnings, "WAV order"), channels.size() > 2);
            QCOMPARE(sources.size(), channels.size());
            for (std::size_t i = 0; i < sources.size(); ++i)
                verifyPlace(sources[i], channels[i], {});
        }

        Warnings warnings;
        QVERIFY(encode(back51_, {{"-mapping_family", "255", "unmapped.opus"}}));
        loudspeakersFor(scratch_ / "unmapped.opus", {}, warnings);
        loudspeakersFor(extensible("zero.wav", 6, 0, false), {}, warnings);
        QCOMPARE(warnings.size(), 2U);
    }

    void channelsWithoutAPlaceAreRefused() {
        Warnings warnings;
        PINNA_VERIFY_REFUSED(loudspeakersFor(withoutMask("four.wav", 4), {}, warnings),
                             "four.wav: has 4 channels and no channel mask");
        PINNA_VERIFY_REFUSED(loudspeakersFor(extensible("short.wav", 6, 0xF, false), {}, warnings),
                             "short.wav: its channel mask gives channel 5 of 6 no loudspeaker");
    }

    void liveInputIsInWavOrder() {
        const std::vector<Source> sources = liveLoudspeakers(Layout::Surround714, kUp);
        QCOMPARE(sources.size(), 12U);
        for (int i = 0; i < 12; ++i) {
            verifyPlace(sources[i], surround714_[i], kUp);
            QCOMPARE(std::get<LiveSignal>(sources[i].signal).channel, i + 1);
        }
    }

    void aFileIsOpenedByWhatItHolds() {
        Warnings warnings;
        QCOMPARE(openScene(withoutMask("sound.json", 2), {}, warnings).sources.size(), 2U);
        QCOMPARE(openScene(scratch_.write("scene.wav", kNoiseAhead), {}, warnings).durationS, 3.0);
        const Path marked = extensible("b.wav", 4, 0, true);
        QCOMPARE(openScene(marked, {}, warnings).field->format, FieldFormat::FuMa);
        QCOMPARE(openScene(withoutMask("b.AMB", 9), {}, warnings).field->format, FieldFormat::FuMa);
        const Path quad = extensible("quad.wav", 4, 0x33, false);
        QVERIFY(openScene(quad, FieldFormat::AmbiX, warnings).sources.empty());
        QVERIFY(warnings.empty());

        QCOMPARE(openScene(quad, {}, warnings).sources.size(), 4U);
        QVERIFY(mentions(warnings, "if it is Ambisonic"));
        QCOMPARE(openScene(marked, FieldFormat::AmbiX, warnings).field->format, FieldFormat::AmbiX);
        QVERIFY(mentions(warnings, "is marked as B-format"));
    }

    void whatIsNoSoundFieldIsRefused() {
        Warnings warnings;
        PINNA_VERIFY_REFUSED(openScene(withoutMask("six.wav", 6), FieldFormat::AmbiX, warnings),
                             "six.wav: has 6 channels");
        PINNA_VERIFY_REFUSED(
            openScene(scratch_.write("s.json", kNoiseAhead), FieldFormat::FuMa, warnings),
            "s.json: is not audio");
        const Path cut = scratch_.write("cut.wav", contentOf(scratch_ / "six.wav").substr(0, 30));
        PINNA_VERIFY_REFUSED(openScene(cut, {}, warnings), "cut.wav: cannot be read as audio");
    }
};

PINNA_TEST(LoudspeakersTest);

}  // namespace pinna::test

#include "loudspeakers_test.moc"
