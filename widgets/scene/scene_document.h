#pragma once

#include <functional>
#include <optional>

#include <QObject>
#include <QUndoStack>

#include "core/scene/scene_moment.h"

namespace pinna {

/// The scene being edited, its selection and its history. Every view edits through this.
class SceneDocument : public QObject {
    Q_OBJECT

public:
    /// Is shown each new state before it is taken, and may refuse it.
    using Gate = std::function<bool(const Scene&)>;

    explicit SceneDocument(Gate gate) : gate_(std::move(gate)) {}

    const Scene& scene() const { return scene_; }
    QUndoStack& history() { return history_; }
    /// Starts afresh, without history and without asking the gate.
    void reset(Scene scene);

    /// Null if none is.
    const Source* selected() const { return scene_.find(selected_); }
    void select(SourceId id);

    SceneTime time() const { return {elapsedS_, scene_.durationS}; }
    void setElapsed(double elapsedS) { elapsedS_ = elapsedS; }
    void setHead(const Rotation& worldFromHead, const Vec3& offsetM) {
        worldFromHead_ = worldFromHead;
        headOffsetM_ = offsetM;
    }
    SceneMoment now() const { return {scene_, time(), worldFromHead_, headOffsetM_}; }

    /// Edits of one name to one source in a row are undone together, until `endGesture`.
    void edit(const QString& what, const std::function<void(Scene&)>& change);
    void editSource(SourceId id, const QString& what, const std::function<void(Source&)>& change);
    /// Of a source, or with `kListenerId` of the listener.
    void editMotion(SourceId mover, const QString& what,
                    const std::function<void(Motion&)>& change);
    /// Puts it at that place in the world now, with all of its motion.
    void move(SourceId mover, const Vec3& positionM);
    void endGesture() { ++gesture_; }

    /// Without a position, it goes where there is room.
    void addSource(const Signal& signal, const std::optional<Vec3>& positionM = {});
    /// In one step. The first becomes the selected one.
    void addSources(const QString& what, std::vector<Source> sources);
    void duplicateSelected();
    void removeSelected();

signals:
    /// The scene or the selection has changed, or an edit was refused.
    void changed();
    /// The user wants to draw a path for a source or the listener, in whichever view can.
    void pathWanted(pinna::SourceId mover);

private:
    class Step;

    Gate gate_;
    Scene scene_;
    SourceId selected_ = 0;
    double elapsedS_ = 0.0;
    Rotation worldFromHead_;
    Vec3 headOffsetM_;
    int gesture_ = 0;
    QUndoStack history_;
};

}  // namespace pinna
