#pragma once

#include <string>
#include <vector>

#include "core/scene/motion.h"
#include "core/scene/signal.h"

namespace pinna {

/// Names a source for as long as the program runs, through every edit. 0 is no source.
using SourceId = int;
SourceId newSourceId();

struct Source {
    static constexpr double kMinGainDb = -120.0;
    static constexpr double kMaxGainDb = 60.0;

    SourceId id = newSourceId();
    std::string name;
    Signal signal;
    Motion motion = Still{{2.0, 0.0, 0.0}};
    double gainDb = 0.0;
    bool muted = false;
    bool solo = false;
    std::string foreignKeys;  ///< JSON that we do not understand, kept for saving.

    bool operator==(const Source&) const = default;
    bool isAudible(bool sceneHasSolo) const { return !muted && (solo || !sceneHasSolo); }
};

struct Scene {
    static constexpr double kMaxDistanceM = 100'000.0;
    static constexpr double kMaxDurationS = 86'400.0;
    static constexpr std::size_t kMaxSources = 10'000;

    double durationS = 0.0;  ///< 0 where it is not set.
    Vec3 listenerM;
    std::vector<Source> sources;
    std::string foreignKeys;

    bool operator==(const Scene&) const = default;

    /// Null if there is none.
    const Source* find(SourceId id) const;
    Source* find(SourceId id);

    bool hasSolo() const;

    /// The highest channel of live input that a source plays, or 0.
    int liveChannels() const;
    /// `stem`, with a number after it if a source has that name already.
    std::string unusedName(const std::string& stem) const;
};

/// Level falls as 1/r from 1 m on.
inline double distanceGain(double distanceM) {
    return distanceM > 1.0 ? 1.0 / distanceM : 1.0;
}

}  // namespace pinna
