#pragma once

#include <span>

#include "core/bridge/bearings.h"
#include "core/geometry/rotation.h"
#include "core/protocols/osc.h"

namespace pinna {

/// What the messages of ADM-OSC 1.0 do to a scene. Object N is its Nth source, and `*` is all.
class AdmControl {
public:
    struct Outcome {
        std::vector<OscMessage> replies;
        std::string whyIgnored;  ///< Empty if it was not.
    };

    /// What a distance or coordinate of 1 means, for objects that were given no `dmax`.
    void setFullScale(double fullScaleM) { fullScaleM_ = fullScaleM; }

    /// A message without arguments is a query. What is given a position stands still there.
    Outcome handle(const OscMessage& message, Scene& scene, const SceneTime& time);

    /// How `/adm/lis/ypr` has turned the listener.
    Rotation worldFromBody() const;

private:
    /// Values that are read and written together; an address picks some of them.
    enum class Group { Polar, Cartesian, Gain, Mute, FullScale, Name, ListenerPlace, ListenerTurn };
    struct Parameter {
        std::string_view name;
        Group group;
        int first;
        int count;

        /// In the protocol's units and within its ranges, as are all values below.
        Vec3 clamped(Vec3 values) const;
        Vec3 merged(Vec3 values, std::span<const double> sent) const;
        OscMessage reply(const std::string& address, const Vec3& values) const;
        bool fits(const OscMessage& message) const;
    };

    static const Parameter* findParameter(std::string_view name);
    Outcome handleListener(const OscMessage& message, const Parameter& parameter, Scene& scene,
                           const SceneTime& time);
    OscMessage answer(const std::string& address, const Parameter& parameter, const Source& source,
                      const SceneTime& time) const;
    Vec3 read(Group group, const Source& source, const SceneTime& time) const;
    void write(const OscMessage& message, const Parameter& parameter, Source& source,
               const SceneTime& time);
    double fullScaleOf(const Source& source) const;

    double fullScaleM_ = 1.0;
    std::map<SourceId, double> ownFullScalesM_;
    Bearings bearings_;
    Vec3 listenerTurnDeg_;
};

}  // namespace pinna
