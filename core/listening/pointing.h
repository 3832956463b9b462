#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/geometry/rotation.h"
#include "core/scene/signal.h"

namespace pinna {

struct PointingSettings {
    int directions = 12;       ///< Every set is heard from the same ones.
    double highestDeg = 30.0;  ///< Sources lie this far above and below the horizon at most.
    Sound sound = Sound::Bursts;
    /// 0 for until the answer. Turning the head resolves front and back with nearly any set, so a
    /// brief sound tells sets apart better.
    double lengthS = 0.0;
};

/// Directions are seen from the way that the listener faced when the trial began.
struct PointingTrial {
    int set = 0;
    int place = 0;  ///< Trials of one place have the same source.
    Vec3 source;
    Vec3 answer;
    double answerTimeS = 0.0;

    double errorRad() const { return angleBetween(source, answer); }
    /// Whether the answer lies behind for a source in front, or the reverse. Nothing for a source
    /// within 15° of the plane between the two, where a small error would count as one.
    std::optional<bool> isConfusion() const;
};

/// A pointing test: the listener faces one hidden source after another (Kapanadze, experiment 3).
/// It goes in rounds that each hold every set once, so that tiring and learning favour none.
class PointingRun {
public:
    PointingRun(std::vector<std::string> setNames, const PointingSettings& settings, unsigned seed);

    const std::vector<std::string>& setNames() const { return setNames_; }
    const PointingSettings& settings() const { return settings_; }
    std::size_t planned() const { return trials_.size(); }
    std::span<const PointingTrial> answered() const { return {trials_.data(), answered_}; }
    bool isOver() const { return answered_ == trials_.size(); }
    bool awaitsAnswer() const { return worldFromStart_.has_value(); }

    struct Presentation {
        int set;
        Vec3 sourceInWorld;
    };
    /// Takes the head's heading as the front, so that a tracker's drift does not add up.
    Presentation beginTrial(const Rotation& worldFromHead);
    /// Does nothing unless a trial has begun.
    void answer(const Rotation& worldFromHead, double answerTimeS);

    /// A row for each answer so far.
    std::string csv(const std::string& tracker) const;

private:
    std::vector<std::string> setNames_;
    PointingSettings settings_;
    std::vector<PointingTrial> trials_;
    std::size_t answered_ = 0;
    std::optional<Rotation> worldFromStart_;
};

}  // namespace pinna
