#pragma once

#include "core/bridge/pose_format.h"

namespace pinna {

/// A named format, with the place where its program usually listens.
struct Preset {
    std::string name;
    std::string title;
    PoseFormat format;
    std::string where;
    std::string advice;  ///< What to set in that program.

    bool operator==(const Preset&) const = default;
};

const std::vector<Preset>& builtInPresets();

/// Where poses go, and how.
struct Destination {
    static constexpr double kMinRateHz = 1.0;
    static constexpr double kMaxRateHz = 1000.0;

    std::string preset;  ///< The name of the one that `format` started as.
    PoseFormat format;
    std::string where;  ///< `[HOST:]PORT`, or a MIDI port.
    double rateHz = 50.0;

    static Destination of(const Preset& preset) {
        return {preset.name, preset.format, preset.where};
    }
    /// From `PRESET[:WHERE]`. Throws an `Error` that lists the presets.
    static Destination parse(const std::string& text, const std::vector<Preset>& presets);
    std::string text() const { return preset + ":" + where; }
    bool operator==(const Destination&) const = default;
};

}  // namespace pinna
