#include <algorithm>

#include "core/base/units.h"
#include "core/tracking/head_tracker.h"
#include "core/tracking/simulated_sensor.h"
#include "tests/support/engine_rig.h"
#include "tests/support/test.h"

namespace pinna::test {

class EnduranceTest : public QObject {
    Q_OBJECT

    /// A sensor on a restless head, which is silent for part of each minute. Every other time it
    /// comes back as a new device.
    class FickleTracker {
    public:
        Rotation poseAt(double timeS) {
            const bool isAway = std::fmod(timeS, 60.0) > 47.0;
            if (isAway && std::fmod(timeS, 120.0) < 60.0) tracker_.reset();
            if (!isAway && !tracker_) tracker_.emplace(TrackingSettings{.predictionS = 0.02});
            for (; samples_ < timeS * SimulatedSensor::kRateHz; ++samples_) {
                const double t = samples_ / SimulatedSensor::kRateHz;
                const ImuSample sample = sensor_.sense(Rotation::fromDegrees(
                    170.0 * std::sin(0.7 * t), 60.0 * std::sin(1.1 * t), 20.0 * std::sin(t)));
                if (!isAway) pose_ = tracker_->update(sample).worldFromHead;
            }
            return pose_;
        }

    private:
        SimulatedSensor sensor_;
        std::optional<HeadTracker> tracker_;
        long samples_ = 0;
        Rotation pose_;
    };

    /// Every ten seconds there is another set and another streamed source, and once a minute a
    /// room.
    static void edit(EngineRig& rig, int second, const Path& longFile) {
        if (second % 10 != 0) return;
        const HrtfFilters& set = second % 20 == 0 ? *kemar() : *plainEars().filters;
        rig.ears.filters = std::make_shared<HrtfFilters>(set);
        rig.scene.sources.back() = {.signal = FileSignal{longFile, true}};
        rig.scene.room =
            second % 60 == 20 ? std::optional(Room{.earlyReflections = false}) : std::nullopt;
        rig.update();
    }

private slots:
    void anHourLeavesMemoryFlatAndEverySampleFinite() {
        const Scratch scratch;
        writeWav(scratch / "long.wav", randomSamples(std::size_t{16} * 48'000, 1), 48'000.0);
        const Route throughTheHead{{{0.0, {60, 0, 0}}, {5.0, {-60, 0, 0}}, {10.0, {60, 0, 0}}}};
        EngineRig rig(
            {.durationS = 10.0,
             .sources = {{.signal = GeneratedSignal{Sound::Pink},
                          .motion = Orbit{1.4, radians(100.0), 0.0, 0.5}},
                         {.signal = GeneratedSignal{Sound::Tone}, .motion = throughTheHead},
                         {}}});
        FickleTracker tracker;
        Samples out(2 * rig.format.hostFrames);
        const int blocksPerSecond = rig.format.sampleRate / rig.format.hostFrames;

        std::optional<std::size_t> settledBytes;
        for (int second = 0; second < 3600; ++second) {
            edit(rig, second, scratch / "long.wav");
            double energy = 0.0;
            for (int block = 0; block < blocksPerSecond; ++block) {
                if (block % 16 == 0) rig.arranger.signalLibrary().prefetch();
                rig.engine.render(out, nullptr,
                                  tracker.poseAt(second + block * rig.format.blockS()));
                for (const float sample : out) energy += square(sample);
            }
            QVERIFY2(std::isfinite(energy) && energy > 1.0, qPrintable(QString::number(second)));
            if (second == 239) settledBytes = heapBytes();
        }
        QCOMPARE(rig.engine.starvedBlocks(), 0);
        if (settledBytes) {
            const double grownBytes = static_cast<double>(heapBytes().value()) - *settledBytes;
            qInfo("%zu bytes after four minutes, %+.0f after sixty", *settledBytes, grownBytes);
            PINNA_VERIFY_BELOW(grownBytes, 32'768.0);
        }
    }
};

PINNA_TEST(EnduranceTest);

}  // namespace pinna::test

#include "endurance_test.moc"
