#include "app/gui/scene_feed.h"

#include <algorithm>
#include <set>

#include <QScopedValueRollback>

#include "widgets/common/background_task.h"

namespace pinna {
namespace {

std::set<Path> filesPlayedIn(const Scene& scene) {
    std::set<Path> files;
    for (const Source& source : scene.sources) {
        const auto* signal = std::get_if<FileSignal>(&source.signal);
        if (signal && source.transport != Transport::Stopped) files.insert(signal->file);
    }
    if (scene.field) files.insert(scene.field->file);
    if (scene.room && scene.room->isMeasured()) files.insert(scene.room->response);
    return files;
}

bool opensNewFiles(const Scene& before, const Scene& next) {
    return !std::ranges::includes(filesPlayedIn(before), filesPlayedIn(next));
}

/// Then nothing is asked of a file that it could refuse.
bool playsTheSameSignals(const Scene& before, const Scene& next) {
    const auto isAlike = [](const Source& a, const Source& b) { return a.signal == b.signal; };
    return before.field == next.field && std::ranges::equal(before.sources, next.sources, isAlike);
}

}  // namespace

bool SceneFeed::needsDesign(const State& next) const {
    const Scene& a = last_->scene;
    const Scene& b = next.scene;
    const bool hasNewEars =
        last_->ears.filters != next.ears.filters || last_->ears.headSize != next.ears.headSize;
    return a.room != b.room || a.air != b.air || a.panning != b.panning ||
           a.ambisonicOrder != b.ambisonicOrder || a.decoder != b.decoder ||
           (hasNewEars && (b.room || b.field || b.panning == Panning::Ambisonic));
}

void SceneFeed::play(const Scene& scene, const Ears& ears, Arranger::Start start) {
    if (isOpening_) throw Cancelled();
    State next{scene, ears};
    const bool readsFiles = last_ && opensNewFiles(last_->scene, scene);
    const bool isSlow = last_ && (readsFiles || isBehind() || needsDesign(next));
    if (!isSlow) {
        playback_.play(scene, ears, start);
    } else if (start == Arranger::Start::Continue && !readsFiles &&
               playsTheSameSignals(last_->scene, scene)) {
        waiting_ = next;
        poll();
    } else {
        openInBackground(next, start);
    }
    last_ = std::move(next);
}

void SceneFeed::openInBackground(const State& next, Arranger::Start start) {
    const QScopedValueRollback<bool> guard(isOpening_, true);
    try {
        runInBackground(notices_.window(), QObject::tr("Preparing the scene"),
                        [&](const Progress&) {
                            if (running_.valid()) running_.wait();
                            playback_.play(next.scene, next.ears, start);
                        });
    } catch (const Cancelled&) {
        waiting_ = last_;  // Arranging cannot be broken off, so it is undone.
        throw;
    }
    running_ = {};
    waiting_.reset();
}

void SceneFeed::poll() {
    if (isOpening_) return;
    if (running_.valid()) {
        if (running_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
        notices_.attempt([this](Warnings&) { running_.get(); },
                         QObject::tr("The scene plays on as it was."));
    }
    if (!waiting_) return;
    running_ = std::async(std::launch::async, [this, next = std::move(*waiting_)] {
        playback_.play(next.scene, next.ears, Arranger::Start::Continue);
    });
    waiting_.reset();
}

}  // namespace pinna
