#pragma once

#include "core/acquisition/take.h"
#include "core/signal/clock_offset.h"
#include "core/tracking/head_tracker.h"
#include "devices/audio/duplex.h"
#include "devices/stopwatch.h"

namespace pinna {

/// A take in the making, of a real subject or a simulated one. One thread uses it.
class TakeSource {
public:
    virtual ~TakeSource() = default;

    /// What there is so far.
    const Take& take() const { return take_; }
    double plannedS() const { return excitation_.size() / take_.sampleRate; }
    bool hasEnded() const { return take_.excitation.size() == excitation_.size(); }

    /// Lets the take grow by the sound that has come. Throws an `Error` if the sound card fails.
    virtual void advance() = 0;
    /// The tracker's readings, without prediction, as soon as they have come.
    virtual void addReadings(std::span<const TrackerReading> /*readings*/) {}
    virtual long dropouts() const { return 0; }

protected:
    TakeSource(double sampleRate, std::vector<float> excitation)
        : take_{sampleRate}, excitation_(std::move(excitation)) {}

    /// Cuts the ears at the excitation's end, and adds what was played meanwhile.
    void matchExcitation();

    Take take_;
    std::vector<float> excitation_;
};

/// Loudspeaker, microphones and tracker. The front stays where it is at the start, even if the
/// tracker is recentred meanwhile.
class LiveTake : public TakeSource {
public:
    /// Starts to play, on one side of the output. `worldFromBody` is that of the tracker's
    /// settings.
    LiveTake(std::unique_ptr<Duplex> duplex, std::vector<float> excitation, Ear side,
             const Rotation& worldFromBody);

    void advance() override;
    void addReadings(std::span<const TrackerReading> readings) override;
    long dropouts() const override { return duplex_->dropouts(); }

private:
    std::unique_ptr<Duplex> duplex_;
    ClockOffset clock_;  ///< From the tracker's to the recording's.
    Rotation worldFromBody_;
    std::optional<Rotation> bodyFromNorth_;
};

/// Hands out a finished take as if it were being made, at up to `speed` times real time.
class ReplayedTake : public TakeSource {
public:
    ReplayedTake(Take whole, double speed);

    void advance() override;

private:
    PerEar<std::vector<float>> ears_;
    PoseTrack head_;
    double speed_;
    Stopwatch sinceAdvance_;
};

}  // namespace pinna
