#pragma once

#include "core/geometry/rotation.h"
#include "core/scene/scene.h"

namespace pinna {

/// Among all that moves, the listener goes by the id that no source has.
inline constexpr SourceId kListenerId = 0;

/// Null if the scene has no such source.
const Motion* motionOf(const Scene& scene, SourceId mover);
Motion* motionOf(Scene& scene, SourceId mover);

/// What a motion and a facing are given in: the world itself, or the head.
struct MotionFrame {
    Vec3 originM;
    Rotation worldFromFrame;

    Vec3 toWorld(const Vec3& positionM) const { return originM + worldFromFrame * positionM; }
    Vec3 fromWorld(const Vec3& positionM) const {
        return worldFromFrame.inverse() * (positionM - originM);
    }
};

/// Where all things of a scene are at one instant, in the world unless a name says otherwise.
struct SceneMoment {
    const Scene& scene;
    SceneTime time;
    Rotation worldFromHead;
    Vec3 headOffsetM;  ///< From the listener's place in the scene, as a tracker measures it.

    Vec3 listenerM() const { return scene.listenerAt(time) + headOffsetM; }
    MotionFrame headFrame() const { return {listenerM(), worldFromHead}; }
    MotionFrame frameOf(const Source& source) const;
    MotionFrame frameOf(SourceId mover) const;

    Vec3 positionM(const Source& source) const;
    Vec3 facing(const Source& source) const;
    /// The line that the source would follow if the head stayed as it is.
    std::vector<Vec3> traceM(const Source& source) const;

    /// In the source's own frame.
    Vec3 toListenerM(const Source& source) const;
    /// Of the sound that comes straight: the source's level, its directivity and the distance.
    double directGain(const Source& source) const;
    /// The directivity in the horizontal plane, as a closed line within the unit circle.
    std::vector<Vec3> lobe(const Source& source) const;
    /// Where sound that reaches the listener by one wall meets that wall, in the order of `Room`.
    /// Empty unless both are in a shoebox with early reflections.
    std::vector<Vec3> bouncesM(const Source& source) const;
};

/// Whether the scene has a room with walls, as a measured one has not.
inline bool hasShoebox(const Scene& scene) {
    return scene.room && !scene.room->isMeasured();
}

}  // namespace pinna
