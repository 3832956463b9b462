#include "widgets/scene/scene_document.h"

#include <utility>

#include "core/geometry/direction.h"
#include "core/scene/editing.h"
#include "widgets/common/text.h"

namespace pinna {
namespace {

std::string nameFor(const Signal& signal) {
    if (const auto* file = std::get_if<FileSignal>(&signal)) return file->file.stem().string();
    if (std::holds_alternative<LiveSignal>(signal)) return "Live input";
    const Sound sound = std::get<GeneratedSignal>(signal).sound;
    return capitalised(toQt(nameOf(kSoundNames, sound))).toStdString();
}

/// The place on a ring around the listener that is farthest from all sources; ahead if it can be.
Vec3 freePlaceM(const SceneMoment& now) {
    Vec3 best;
    double bestRoomM = -1.0;
    for (int step = 0; step < 24; ++step) {
        const Vec3 place = now.listenerM() + directionDeg(15.0 * step, 0.0) * 2.0;
        double roomM = 1.5;
        for (const Source& source : now.scene.sources) {
            roomM = std::min(roomM, norm(now.positionM(source) - place));
        }
        if (roomM > bestRoomM) std::tie(best, bestRoomM) = std::pair(place, roomM);
    }
    return best;
}

}  // namespace

/// Holds the scene on the other side of the step: undoing and redoing are both a swap.
class SceneDocument::Step final : public QUndoCommand {
public:
    Step(SceneDocument& document, const QString& what, Scene before)
        : QUndoCommand(what),
          document_(document),
          other_(std::move(before)),
          source_(document.selected_),
          gesture_(document.gesture_) {}

    int id() const override { return 1; }
    bool mergeWith(const QUndoCommand* next) override {
        const auto& step = static_cast<const Step&>(*next);
        return step.text() == text() && step.source_ == source_ && step.gesture_ == gesture_;
    }

    void undo() override { swap(); }
    void redo() override {
        if (!std::exchange(justMade_, false)) swap();
    }

private:
    void swap() {
        std::swap(document_.scene_, other_);
        document_.gate_(document_.scene_);  // History is never refused; the gate tells its reasons.
        document_.selected_ = source_;
        document_.endGesture();
        emit document_.changed();
    }

    SceneDocument& document_;
    Scene other_;
    SourceId source_;
    int gesture_;
    bool justMade_ = true;
};

void SceneDocument::reset(Scene scene) {
    scene_ = std::move(scene);
    selected_ = scene_.sources.empty() ? 0 : scene_.sources.front().id;
    history_.clear();
    emit changed();
}

void SceneDocument::select(SourceId id) {
    if (std::exchange(selected_, id) != id) emit changed();
}

void SceneDocument::edit(const QString& what, const std::function<void(Scene&)>& change) {
    Scene next = scene_;
    change(next);
    holdRoomInPlace(next, scene_);
    if (next != scene_ && gate_(next)) {
        history_.push(new Step(*this, what, std::exchange(scene_, std::move(next))));
    }
    emit changed();
}

void SceneDocument::editSource(SourceId id, const QString& what,
                               const std::function<void(Source&)>& change) {
    if (!scene_.find(id)) return;
    selected_ = id;
    edit(what, [&](Scene& scene) { change(*scene.find(id)); });
}

void SceneDocument::editMotion(SourceId mover, const QString& what,
                               const std::function<void(Motion&)>& change) {
    if (mover == kListenerId) {
        edit(what, [&](Scene& scene) { change(scene.listener); });
    } else {
        editSource(mover, what, [&](Source& source) { change(source.motion); });
    }
}

void SceneDocument::move(SourceId mover, const Vec3& positionM) {
    const Vec3 leanM = mover == kListenerId ? headOffsetM_ : Vec3();
    const Vec3 inFrameM = tidiedM(now().frameOf(mover).fromWorld(positionM - leanM));
    editMotion(mover, mover == kListenerId ? tr("Move listener") : tr("Move source"),
               [&](Motion& motion) { motion = movedTo(motion, inFrameM, time()); });
}

void SceneDocument::addSource(const Signal& signal, const std::optional<Vec3>& positionM) {
    const Source source{.name = nameFor(signal),
                        .signal = signal,
                        .motion = Still{tidiedM(positionM.value_or(freePlaceM(now())))}};
    addSources(tr("Add source"), {source});
}

void SceneDocument::duplicateSelected() {
    if (!selected()) return;
    Source copy = *selected();
    copy.id = newSourceId();
    copy.motion = movedTo(copy.motion, now().frameOf(copy).fromWorld(freePlaceM(now())), time());
    addSources(tr("Duplicate source"), {copy});
}

void SceneDocument::addSources(const QString& what, std::vector<Source> sources) {
    const SourceId before = std::exchange(selected_, sources.at(0).id);
    edit(what, [&](Scene& scene) {
        for (Source& source : sources) {
            source.name = scene.unusedName(source.name);
            scene.sources.push_back(source);
        }
    });
    if (!selected()) select(before);
}

void SceneDocument::removeSelected() {
    edit(tr("Delete source"), [&](Scene& scene) {
        std::erase_if(scene.sources, [&](const Source& source) { return source.id == selected_; });
    });
}

}  // namespace pinna
