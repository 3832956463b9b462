#include "devices/acquisition/take_source.h"

#include <algorithm>
#include <utility>

namespace pinna {

void TakeSource::matchExcitation() {
    const std::size_t frames = std::min(take_.ears[kLeftEar].size(), excitation_.size());
    for (std::vector<float>& ear : take_.ears) ear.resize(frames);
    take_.excitation.insert(take_.excitation.end(),
                            excitation_.begin() + std::ssize(take_.excitation),
                            excitation_.begin() + static_cast<long>(frames));
}

LiveTake::LiveTake(std::unique_ptr<Duplex> duplex, std::vector<float> excitation, Ear side,
                   const Rotation& worldFromBody)
    : TakeSource(duplex->sampleRate(), std::move(excitation)),
      duplex_(std::move(duplex)),
      worldFromBody_(worldFromBody) {
    Duplex::Channels signal;
    signal[side] = excitation_;
    duplex_->start(std::move(signal));
}

void LiveTake::advance() {
    duplex_->collect(take_.ears);
    matchExcitation();
}

void LiveTake::addReadings(std::span<const TrackerReading> readings) {
    const double recordedS = computerTimeS() - duplex_->clockOffsetS();
    if (readings.empty() || !std::isfinite(recordedS)) return;
    const TrackerReading& newest = readings.back();
    clock_.noteArrival(newest.raw.timeS, recordedS);
    if (!bodyFromNorth_)
        bodyFromNorth_ =
            worldFromBody_.inverse() * newest.worldFromHead * newest.northFromHead.inverse();

    constexpr double kLeastStepS = 1e-4;  // Times must rise, also as the file rounds them.
    for (const TrackerReading& reading : readings) {
        const double timeS = reading.raw.timeS + clock_.at(reading.raw.timeS);
        if (timeS >= (take_.head.empty() ? 0.0 : take_.head.back().timeS + kLeastStepS))
            take_.head.push_back({timeS, *bodyFromNorth_ * reading.northFromHead});
    }
}

ReplayedTake::ReplayedTake(Take whole, double speed)
    : TakeSource(whole.sampleRate, std::move(whole.excitation)),
      ears_(std::move(whole.ears)),
      head_(std::move(whole.head)),
      speed_(speed) {}

void ReplayedTake::advance() {
    constexpr double kLongestStepS = 0.1;  // A slow computer slows it down, and never falls behind.
    const double stepS =
        speed_ * std::min(std::exchange(sinceAdvance_, {}).elapsedS(), kLongestStepS);
    const long from = std::ssize(take_.excitation);
    const long to = std::min(from + std::lround(stepS * take_.sampleRate), std::ssize(excitation_));
    for (const Ear ear : kEars)
        take_.ears[ear].insert(take_.ears[ear].end(), ears_[ear].begin() + from,
                               ears_[ear].begin() + to);
    matchExcitation();
    for (std::size_t i = take_.head.size(); i < head_.size(); ++i) {
        if (head_[i].timeS > take_.durationS() && !hasEnded()) break;
        take_.head.push_back(head_[i]);
    }
}

}  // namespace pinna
