#pragma once

#include <map>

#include "core/geometry/direction.h"
#include "core/scene/scene.h"

namespace pinna {

/// Turns offsets into azimuth and elevation in degrees and distance in metres, and back. It
/// remembers what an offset forgets: the azimuth of a source overhead, the direction of one at 0 m.
class Bearings {
public:
    Vec3 bearingOf(SourceId source, const Vec3& offsetM) const {
        const auto last = last_.find(source);
        if (last != last_.end() && norm(offsetAt(last->second) - offsetM) < 1e-6)
            return last->second;
        return {degrees(azimuthOf(offsetM)), degrees(elevationOf(offsetM)), norm(offsetM)};
    }

    Vec3 offsetFor(SourceId source, const Vec3& bearing) {
        return offsetAt(last_[source] = bearing);
    }

private:
    static Vec3 offsetAt(const Vec3& bearing) {
        return directionDeg(bearing.x, bearing.y) * bearing.z;
    }

    std::map<SourceId, Vec3> last_;
};

}  // namespace pinna
