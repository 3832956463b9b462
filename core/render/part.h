#pragma once

#include "core/render/ray.h"
#include "core/render/voice.h"

namespace pinna {

/// What all sources of an arrangement sound in.
struct Acoustics {
    Scene scene;  ///< Without its sources. Its room has a centre.
    std::shared_ptr<const AirFilters> air;
    double reflectionGain = 0.0;
    /// The gain by distance at a corner of the room. From beyond, the room is driven less.
    double cornerGain = 1.0;
    double headSize = 1.0;
    double sampleRate = kStandardRate;
};

/// One source as the audio thread plays it. Copies share what is remembered from block to block.
struct Part {
    Source source;
    std::shared_ptr<Voice> voice;
    std::shared_ptr<DelayLine> line;
    /// The straight one first, and then any by the walls.
    std::vector<std::shared_ptr<Ray>> rays;
    /// Of earlier sets, engines and rooms: they fade out.
    std::vector<std::shared_ptr<Ray>> fadingRays;
    double gain = 1.0;
    double reverbGain = 0.0;
    double longestFlightS = 0.0;  ///< That the line can hold.
    bool audible = true;
    bool leaving = false;  ///< No longer in the scene: it stays where it was, and fades out.
    bool admitted = true;  ///< It wants to sound, and the cap on active sources lets it.

    /// Any thread.
    bool isSilent() const noexcept;

    /// Takes over from the copy in the arrangement before, whose last block ended at `last`.
    void adopt(const Acoustics& acoustics, const Moment& last) noexcept;
    /// Moves on by one block.
    void follow(const Acoustics& acoustics, const Moment& moment, bool edited) noexcept;
    /// Whether there is anything to hear, after `follow`.
    bool wantsToSound() const noexcept;
    /// Lower goes first under the cap: by priority, then by level.
    std::pair<int, double> rank() const noexcept;
    /// Writes that block to the line. Returns false if the disk was too slow.
    bool sing(const Acoustics& acoustics, const Moment& moment, LiveInput input,
              ConvolutionBus& scratch) noexcept;
    void render(const Acoustics& acoustics, Ray::Cue cue, Mixer& mixer) noexcept;

private:
    bool canFollow(const Acoustics& acoustics, const Ray& ray) const noexcept;
    Course courseOf(const Acoustics& acoustics, int wall) const noexcept;
    Ray::Gains gainsOf(const Acoustics& acoustics, const Moment& moment, Ray& ray) const noexcept;
};

}  // namespace pinna
