#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/geometry/rotation.h"
#include "core/listening/condition.h"
#include "core/render/audio_format.h"

namespace pinna {

/// Plays a stimulus in one of several conditions, and gives no hint of which. All are rendered in
/// step, so the load is the same for each. Every choice, even of the one that is playing, passes
/// through the same silence, so neither a click nor the lack of one tells anything.
/// `addTo` belongs to the audio thread, and all else to one control thread.
class Booth {
public:
    static constexpr double kFadeS = 0.02;
    /// From a choice until its sound begins to fade in.
    static constexpr double kSwitchS = 0.1;

    /// Each choice sounds for `lengthS`, or with 0 until the next. It starts silent.
    Booth(const std::vector<Condition>& conditions, const Stimulus& stimulus, double lengthS = 0.0);
    ~Booth();

    double sampleRate() const { return format_.sampleRate; }
    void setVolume(double gain);
    void setStimulus(const Stimulus& stimulus);
    void play(int condition) { cue_ = Cue{static_cast<std::int16_t>(condition), ++choices_}; }
    void silence() { cue_ = Cue(); }

    /// Adds to interleaved stereo. While `on` is false it fades out, and keeps its choice.
    void addTo(std::span<float> out, const Rotation& worldFromHead, bool on) noexcept;

private:
    struct Player;
    struct alignas(4) Cue {
        std::int16_t condition = -1;
        std::uint16_t choice = 0;  ///< Tells one choice of a condition from the next.

        bool isSilent() const { return condition < 0; }
        bool operator==(const Cue&) const = default;
    };

    float nextGain(const Cue& wanted) noexcept;

    AudioFormat format_;
    double lengthS_;
    std::vector<std::unique_ptr<Player>> players_;
    std::uint16_t choices_ = 0;
    std::atomic<Cue> cue_{Cue{-1, 0}};

    Cue heard_;
    double heardS_ = 0.0;
    double switchingS_ = 0.0;
    double level_ = 0.0;
};

}  // namespace pinna
