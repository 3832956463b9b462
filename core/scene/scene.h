#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/ambisonics/conventions.h"
#include "core/scene/attenuation.h"
#include "core/scene/motion.h"
#include "core/scene/room.h"
#include "core/scene/signal.h"

namespace pinna {

/// Names a source for as long as the program runs, through every edit. 0 is no source.
using SourceId = int;
SourceId newSourceId();

/// Of a source's signal; its motion follows the scene's clock. A stopped signal plays from its
/// start.
enum class Transport { Playing, Paused, Stopped };
inline constexpr std::array<Named<Transport>, 3> kTransportNames{{{Transport::Playing, "playing"},
                                                                  {Transport::Paused, "paused"},
                                                                  {Transport::Stopped, "stopped"}}};

/// Scales the time of flight, and with it the shift of pitch: 0 is off and 1 physical.
inline constexpr double kMaxDoppler = 4.0;

struct Source {
    static constexpr double kMinGainDb = -120.0;
    static constexpr double kMaxGainDb = 60.0;
    static constexpr int kPriorities = 5;

    SourceId id = newSourceId();
    std::string name;
    Signal signal;
    Motion motion = Still{{2.0, 0.0, 0.0}};
    double gainDb = 0.0;
    bool muted = false;
    bool solo = false;
    Transport transport = Transport::Playing;
    int priority = 3;         ///< 1 is the last to give way.
    double doppler = 1.0;     ///< Multiplies the scene's.
    bool headLocked = false;  ///< Motion and facing are in the head's frame.
    Directivity directivity;
    std::string foreignKeys;  ///< JSON that we do not understand, kept for saving.

    bool operator==(const Source&) const = default;
    bool isAudible(bool sceneHasSolo) const { return !muted && (solo || !sceneHasSolo); }
};

/// An Ambisonic recording. It surrounds the listener wherever they are, and is silenced by a solo.
struct SoundField {
    Path file;
    FieldFormat format = FieldFormat::AmbiX;
    bool loop = false;
    double gainDb = 0.0;
    bool muted = false;

    bool operator==(const SoundField&) const = default;
};

enum class Panning { Direct, Ambisonic };
inline constexpr std::array<Named<Panning>, 2> kPanningNames{
    {{Panning::Direct, "direct"}, {Panning::Ambisonic, "ambisonic"}}};

struct Scene {
    static constexpr double kMaxDistanceM = 100'000.0;
    static constexpr double kMaxDurationS = 86'400.0;
    static constexpr std::size_t kMaxSources = 10'000;

    double durationS = 0.0;  ///< 0 where it is not set.
    Motion listener = Still{};
    std::vector<Source> sources;
    std::optional<SoundField> field;

    DistanceLaw distance;
    std::optional<Air> air;  ///< Unset, air absorbs nothing.
    double doppler = 1.0;
    bool nearField = true;  ///< Inside the set's measured distance, the nearer ear gains.
    int maxActive = 0;      ///< The most sources that sound at once; 0 for all.
    std::optional<Room> room;

    Panning panning = Panning::Direct;
    int ambisonicOrder = kMaxAmbisonicOrder;  ///< For sources; a sound field has its own.
    Decoder decoder = Decoder::MagLs;

    std::string foreignKeys;

    bool operator==(const Scene&) const = default;

    /// Null if there is none.
    const Source* find(SourceId id) const;
    Source* find(SourceId id);

    bool hasSolo() const;

    Vec3 listenerAt(const SceneTime& time) const noexcept { return positionAt(listener, time); }
    /// There must be a room.
    Vec3 roomCentreM() const { return room->centreM.value_or(listenerAt({})); }

    /// The highest channel of live input that a source plays, or 0.
    int liveChannels() const;
    /// `stem`, with a number after it if a source has that name already.
    std::string unusedName(const std::string& stem) const;
};

}  // namespace pinna
