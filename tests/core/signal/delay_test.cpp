#include "core/base/units.h"
#include "core/signal/delay_reader.h"
#include "tests/support/acoustics.h"
#include "tests/support/test.h"

namespace pinna::test {

/// Tones read through a changing delay, against the sine at those very instants.
class DelayTest : public QObject {
    Q_OBJECT

    static constexpr std::size_t kBlock = 128;
    using Length = DelayReader::Length;

    struct Outcome {
        double errorDb;
        double levelDb;
    };

    static Outcome play(Length length, double frequencyHz, double rate,
                        double fromFrames = 6000.0) {
        const auto toneAt = [&](double frame) {
            return std::sin(2.0 * kPi * frequencyHz * frame / 48'000.0);
        };
        DelayLine line(9000, kBlock);
        DelayReader reader(length, kBlock, 0);
        Samples errors, heard, out(kBlock + kernels::kGranule);
        double delay = fromFrames;
        for (int block = 0; block < 90; ++block) {
            double frame = 1.0 * block * kBlock;
            for (float& sample : line.advance()) sample = toneAt(frame++);
            if (block < 78) continue;
            const Glide glide{delay, delay + (1.0 - rate) * kBlock, {}, out.data()};
            reader.read(line, {&glide, 1});
            for (std::size_t n = 0; n < kBlock; ++n) {
                delay += 1.0 - rate;
                heard.push_back(out[n]);
                errors.push_back(out[n] - toneAt(1.0 * block * kBlock + n - delay));
            }
        }
        return {levelDb(errors) + 3.01, levelDb(heard) + 3.01};
    }

private slots:
    void aStillDelayIsFlat() {
        for (const Length length : {Length::Short, Length::Long}) {
            double worstDb = 0.0;
            for (int step = 0; step < 20; ++step) {
                for (int frequency = 500; frequency <= 16'000; frequency += 500) {
                    const double delay = DelayReader::kShortestFrames + step / 20.0;
                    worstDb =
                        std::max(worstDb, std::abs(play(length, frequency, 1.0, delay).levelDb));
                }
            }
            qInfo("largest error up to 16 kHz: %.3f dB", worstDb);
            PINNA_VERIFY_BELOW(worstDb, length == Length::Short ? 0.5 : 0.05);
        }
    }

    void aChangingDelayResamples() {
        for (const double rate : {0.4, 0.896, 0.999, 1.0003, 1.05, 1.132, 2.0, 3.7}) {
            PINNA_VERIFY_BELOW(play(Length::Short, 1000.0, rate).errorDb, -55.0);
            PINNA_VERIFY_BELOW(play(Length::Long, 1000.0, rate).errorDb, -65.0);
        }
        for (const Length length : {Length::Short, Length::Long}) {
            for (const double frequencyHz : {1000.0, 4000.0, 10'000.0}) {
                const double errorDb = play(length, frequencyHz, 0.896).errorDb;
                qInfo("%.0f Hz at 40 m/s: %.1f dB", frequencyHz, errorDb);
                PINNA_VERIFY_BELOW(errorDb, length == Length::Short ? -35.0 : -60.0);
            }
        }
    }

    void whatWouldFoldOverIsRemoved() {
        PINNA_VERIFY_BELOW(play(Length::Long, 22'000.0, 1.132).levelDb, -60.0);
        PINNA_VERIFY_BELOW(play(Length::Long, 13'000.0, 2.0).levelDb, -60.0);
        PINNA_COMPARE_NEAR(play(Length::Long, 16'000.0, 1.132).levelDb, 0.0, 0.1);
    }
};

PINNA_TEST(DelayTest);

}  // namespace pinna::test

#include "delay_test.moc"
