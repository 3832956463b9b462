#pragma once

#include <functional>
#include <optional>

#include <QObject>
#include <QUndoStack>

#include "core/scene/scene.h"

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

    /// Edits of one name to one source in a row are undone together, until `endGesture`.
    void edit(const QString& what, const std::function<void(Scene&)>& change);
    void editSource(SourceId id, const QString& what, const std::function<void(Source&)>& change);
    void endGesture() { ++gesture_; }

    /// Without a position, it goes where there is room.
    void addSource(const Signal& signal, const std::optional<Vec3>& positionM = {});
    void duplicateSelected();
    void removeSelected();

signals:
    /// The scene or the selection has changed, or an edit was refused.
    void changed();

private:
    class Step;

    void insert(const QString& what, Source source);

    Gate gate_;
    Scene scene_;
    SourceId selected_ = 0;
    double elapsedS_ = 0.0;
    int gesture_ = 0;
    QUndoStack history_;
};

}  // namespace pinna
