#include <algorithm>
#include <numeric>

#include "core/base/units.h"
#include "core/eq/headphones.h"
#include "core/measure/transducers.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

class ImpulseTest : public QObject {
    Q_OBJECT

    static constexpr double kRate = 48'000.0;
    static constexpr ImpulseSettings kQuick{.runS = 0.2, .responseS = 0.02};
    using Spoil = std::function<void(StereoSamples&)>;

    static PerEar<Samples> known() {
        return {Samples{0.9F, -0.4F, 0.2F, 0.0F, 0.1F}, Samples{0.0F, 0.0F, 0.0F, -0.5F, -0.2F}};
    }

    /// Each output through its known filter, late, and then spoilt.
    static SoundLoop loopWith(const Spoil& spoil = {}, std::size_t delay = 777,
                              double sampleRate = kRate) {
        return {sampleRate, [=](const StereoSamples& signal, const Progress&) {
                    const std::size_t frames = std::max(signal[0].size(), signal[1].size());
                    StereoSamples heard;
                    for (const Ear ear : kEars) {
                        heard[ear] = convolved(signal[ear], known()[ear]);
                        heard[ear].insert(heard[ear].begin(), delay, 0.0F);
                        heard[ear].resize(frames);
                    }
                    if (spoil) spoil(heard);
                    return heard;
                }};
    }

    static Spoil noiseOf(float size, float offset = 0.0F) {
        return [=](StereoSamples& heard) {
            for (const Ear ear : kEars) {
                const Samples noise = randomSamples(heard[ear].size(), 5 + ear);
                for (std::size_t n = 0; n < noise.size(); ++n)
                    heard[ear][n] += size * noise[n] + offset;
            }
        };
    }

    static double largestErrorDb(const ImpulseResponses& measured) {
        double largest = 0.0;
        for (const Ear ear : kEars) {
            for (const double hz : logFrequencies(20.0, 20'000.0, 60)) {
                largest = std::max(largest,
                                   std::abs(gainDbAt(measured.taps[ear], hz, measured.sampleRate) -
                                            gainDbAt(known()[ear], hz, measured.sampleRate)));
            }
        }
        return largest;
    }

    static ImpulseResponses measured(const SoundLoop& loop, ImpulseSettings settings = kQuick) {
        QFETCH_GLOBAL(StimulusKind, kind);
        settings.kind = kind;
        Warnings warnings;
        return measureBothInputs(loop, settings, warnings);
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<StimulusKind>("kind");
        QTest::newRow("sweep") << StimulusKind::Sweep;
        QTest::newRow("mls") << StimulusKind::Mls;
    }

    void aKnownFilterComesBackWhateverTheDelay() {
        for (const double rate : {44'100.0, 96'000.0}) {
            for (const std::size_t delay : {0, 1, 8'819, 8'820, 16'383, 26'000}) {
                const ImpulseResponses heard =
                    measured(loopWith(noiseOf(1e-5F, 0.01F), delay, rate));
                PINNA_COMPARE_NEAR(heard.delayS * rate, delay, 0.01);
                PINNA_VERIFY_BELOW(largestErrorDb(heard), 0.02);
                const std::size_t lead = std::lround(ImpulseResponses::kLeadS * rate);
                for (const Ear ear : kEars) {
                    PINNA_VERIFY_BELOW(
                        largestDifference(std::span(heard.taps[ear]).subspan(lead, 5),
                                          known()[ear]),
                        1e-3);
                }
            }
        }
    }

    void everySequenceHasMaximumLength() {
        for (int bits = 10; bits <= 22; ++bits) {
            const Samples sequence = stimulusPeriod(StimulusKind::Mls, (1 << bits) - 1, 1.0);
            QCOMPARE(sequence.size(), (1U << bits) - 1);
            for (const std::size_t lag : {1, 17, 1000}) {
                double correlation = 0.0;
                for (std::size_t n = 0; n < sequence.size(); ++n)
                    correlation += sequence[n] * sequence[(n + lag) % sequence.size()];
                QCOMPARE(correlation, -1.0);
            }
        }
    }

    void eightTimesTheRunsAreNineDecibelsQuieter() {
        const auto peakToNoiseDb = [](int runs) {
            return measured(loopWith(noiseOf(0.01F)), {.runS = 0.2, .runs = runs}).peakToNoiseDb[0];
        };
        PINNA_COMPARE_NEAR(peakToNoiseDb(16) - peakToNoiseDb(2), 9.03, 0.7);
    }

    void aSweepLeavesHarmonicsOut() {
        Warnings warnings;
        const auto distort = [](StereoSamples& heard) {
            for (float& x : heard[0]) x += 0.5F * x * x;
        };
        const ImpulseResponses heard = measureBothInputs(loopWith(distort), {}, warnings);
        for (const double hz : {200.0, 1000.0, 5000.0}) {
            PINNA_COMPARE_NEAR(gainDbAt(heard.taps[0], hz, kRate), gainDbAt(known()[0], hz, kRate),
                               0.02);
        }
    }

    void whatWentWrongIsNamed() {
        const auto refusal = [](const Spoil& spoil) {
            return errorOf([&] { measured(loopWith(spoil)); });
        };
        const auto silence = [](StereoSamples& heard) { heard.fill(Samples(heard[0].size())); };
        QVERIFY(mentions(refusal(silence), "both inputs are silent"));
        QVERIFY(mentions(refusal([&](auto& heard) { silence(heard), noiseOf(0.01F)(heard); }),
                         "not the signal"));
        QVERIFY(mentions(refusal([](auto& heard) { std::ranges::fill(heard[1], 0.0F); }),
                         "right input is silent"));
        QVERIFY(mentions(refusal([](auto& heard) {
                             for (float& x : heard[1]) x = std::clamp(30.0F * x, -1.0F, 1.0F);
                         }),
                         "right input has clipped"));
        PINNA_VERIFY_REFUSED(measured(loopWith({}, 33'000)), "late");
        PINNA_VERIFY_REFUSED(measured(loopWith(), {.runS = 0.2, .responseS = 0.1}), "0.4 s");

        Warnings warnings;
        measureBothInputs(loopWith(noiseOf(0.3F)), kQuick, warnings);
        QVERIFY(mentions(warnings, "above its noise"));
    }

    /// Wherever it falls, a dropout is refused or does no harm.
    void noDropoutSpoilsAResultUnnoticed() {
        int refused = 0;
        for (long at = 10'000; at < 58'000; at += 1'777) {
            const Spoil gap = [=](auto& heard) { std::fill_n(heard[0].begin() + at, 64, 0.0F); };
            const Spoil slip = [=](auto& heard) {
                for (Samples& channel : heard)
                    std::shift_left(channel.begin() + at, channel.end(), 1);
            };
            const Spoil stall = [=](auto& heard) {
                for (Samples& channel : heard)
                    std::shift_right(channel.begin() + at, channel.end(), 256);
            };
            for (const Spoil& dropout : {gap, slip, stall}) {
                const auto spoil = [&](StereoSamples& heard) {
                    dropout(heard), noiseOf(1e-4F)(heard);
                };
                try {
                    PINNA_VERIFY_BELOW(largestErrorDb(measured(loopWith(spoil))), 0.2);
                } catch (const Error& error) {
                    QVERIFY2(mentions(error.what(), "dropout"), error.what());
                    ++refused;
                }
            }
        }
        QVERIFY2(refused > 40, qPrintable(QString::number(refused)));
    }

    void seatingsReachTheEqualiserAveragedInPower() {
        const auto leakAndHalve = [](StereoSamples& heard) {
            for (std::size_t n = 0; n < heard[0].size(); ++n)
                heard[0][n] = 0.5F * heard[0][n] + 0.2F * heard[1][n];
        };
        Warnings warnings;
        const std::vector seatings{measureHeadphones(loopWith(), kQuick, warnings),
                                   measureHeadphones(loopWith(leakAndHalve), kQuick, warnings)};
        const Scratch scratch;
        const Path file = scratch / "seatings.wav";
        writeResponses(seatings, file);
        const Headphones headphones = readHeadphones({&file, 1}, warnings);
        QVERIFY(warnings.empty());
        for (const double hz : {100.0, 3000.0, 12'000.0}) {
            PINNA_COMPARE_NEAR(valueAt(headphones.levelsDb[0], hz),
                               gainDbAt(known()[0], hz, kRate) + dbFromPower(1.25 / 2.0), 0.02);
            PINNA_COMPARE_NEAR(valueAt(headphones.levelsDb[1], hz), gainDbAt(known()[1], hz, kRate),
                               0.02);
        }
        const auto swap = [](StereoSamples& heard) { heard[0].swap(heard[1]); };
        PINNA_VERIFY_REFUSED(measureHeadphones(loopWith(swap), kQuick, warnings), "swapped");
    }
};

PINNA_TEST(ImpulseTest);

}  // namespace pinna::test

#include "impulse_test.moc"
