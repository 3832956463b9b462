#include <csignal>

#include <sys/wait.h>
#include <unistd.h>

#include "core/acquisition/take_folder.h"
#include "core/base/statistics.h"
#include "devices/acquisition/take_source.h"
#include "tests/app/programs.h"
#include "tests/support/test.h"
#include "tests/support/turning_head.h"

namespace pinna::test {

/// A sound card that the test steps, with the left ear on its third input and the right on its
/// first.
class SteppedCard : public AudioDevice {
public:
    static constexpr std::size_t kFrames = 64;

    explicit SteppedCard(const Take& room) : room_(room) {}

    void start(Callback callback) override { callback_ = std::move(callback); }
    AudioOutput output() const override { return {AudioApi::Alsa, "stepped"}; }
    AudioFormat format() const override { return {kTakeRate, kFrames, 3}; }
    std::size_t latencyFrames() const override { return 0; }
    long dropouts() const override { return 0; }

    void runUntil(double timeS) {
        while (played[0].size() + kFrames <= timeS * kTakeRate) {
            std::array<float, 3 * kFrames> in{};
            std::array<float, 2 * kFrames> out{};
            for (std::size_t i = 0, n = played[0].size();
                 i < kFrames && n < room_.excitation.size(); ++i, ++n) {
                in[3 * i + 2] = room_.ears[kLeftEar][n];
                in[3 * i] = room_.ears[kRightEar][n];
            }
            callback_(out, in.data());
            for (std::size_t i = 0; i < out.size(); ++i) played[i % 2].push_back(out[i]);
        }
    }

    PerEar<std::vector<float>> played;

private:
    const Take& room_;
    Callback callback_;
};

class LiveTakeTest : public QObject {
    Q_OBJECT

private slots:
    /// The tracker's clock is 0.8 % slow, north is 50° off the front, and it is recentred midway.
    void earsAndPosesShareOneClock() {
        const TakeRecipe recipe{.seconds = 6.0, .snrDb = 50.0, .delaySamples = 2000};
        const Take room = recordTake(kemarRing(), recipe);
        auto device = std::make_unique<SteppedCard>(room);
        SteppedCard& card = *device;
        LiveTake live(std::make_unique<Duplex>(std::move(device), PerEar<int>{2, 0}),
                      room.excitation, kRightEar, {});

        const Stopwatch clock;
        for (int sent = 0; !live.hasEnded(); QTest::qSleep(7)) {
            const double nowS = clock.elapsedS();
            card.runUntil(nowS);
            std::vector<TrackerReading> readings;
            for (; sent < 500.0 * nowS; ++sent) {
                const Rotation pose = recipe.head(sent / 500.0);
                readings.push_back(
                    {{.timeS = 900.0 + 0.992 * sent / 500.0},
                     Rotation::fromDegrees(50.0, 0.0, 0.0) * pose,
                     Rotation::fromDegrees(live.take().head.empty() ? 0.0 : 20.0, 0.0, 0.0) *
                         pose});
            }
            live.addReadings(readings);
            live.advance();
        }

        QVERIFY(live.take().ears == room.ears && live.take().excitation == room.excitation);
        QVERIFY(std::equal(room.excitation.begin(), room.excitation.end(),
                           card.played[kRightEar].begin()));
        QCOMPARE(peakOf(card.played[kLeftEar]), 0.0F);
        std::vector<double> errorsDeg;
        for (const TimedPose& timed : live.take().head) {
            errorsDeg.push_back(degrees(
                std::abs(timed.pose.angles().yawRad - recipe.head(timed.timeS).angles().yawRad)));
        }
        QVERIFY(errorsDeg.size() > 2000);
        PINNA_VERIFY_BELOW(quantile(errorsDeg, 0.8), 0.4);  // The drift alone would give 1.5°.
    }

    void aKilledProgramLeavesATakeThatCanBeEstimated() {
        const Scratch scratch;
        const Take whole = recordTake(kemarRing(), {.seconds = 12.0, .delaySamples = 700});
        const pid_t child = fork();
        QVERIFY(child >= 0);
        if (child == 0) {
            alarm(120);
            ReplayedTake source(whole, 5.0);
            TakeWriter writer(scratch / "takes", kTakeRate, std::nullopt);
            for (;; usleep(2000)) {
                source.advance();
                writer.catchUp(source.take());
            }
        }
        const TakeFiles files = takeFilesIn(scratch / "takes/take-001");
        const auto holdsSixSeconds = [&] {
            std::error_code missing;
            const std::uintmax_t bytes = std::filesystem::file_size(files.recording, missing);
            return !missing && bytes > 6.1 * kTakeRate * 2 * sizeof(float);
        };
        const bool grew = QTest::qWaitFor(holdsSixSeconds, 60'000);
        kill(child, SIGKILL);
        int status = 0;
        waitpid(child, &status, 0);
        QVERIFY(grew && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);

        Warnings warnings;
        const Take kept = readTake(files, warnings);
        QVERIFY(kept.durationS() > 5.5 && kept.head.back().timeS > kept.durationS() - 0.01);
        QVERIFY(std::equal(kept.ears[kRightEar].begin(), kept.ears[kRightEar].end(),
                           whole.ears[kRightEar].begin()));
        const Outcome redone =
            cli({"acquire", "--excitation", files.excitation, "--recording", files.recording,
                 "--head", files.head, "-o", scratch / "ears.sofa", "--json"});
        QVERIFY2(redone.status == 0, redone.errors.c_str());
        PINNA_VERIFY_BELOW(redone.json()["median_held_out_db"].get<double>(), -20.0);
    }
};

PINNA_TEST(LiveTakeTest);

}  // namespace pinna::test

#include "live_take_test.moc"
