#include "api/state.h"

#include <utility>

#include <fmt/core.h>

#include "api/arguments.h"
#include "core/base/units.h"

namespace pinna::api {
namespace {

Rotation facing(const Vec3& front, const Vec3& up) {
    const Vec3 left = cross(up, front);
    if (norm(left) < 1e-6) throw Error("the listener's up is parallel to their front");
    return Rotation::fromAxes(front, normalized(left), cross(front, normalized(left)));
}

}  // namespace

Renderer::State::State(const AudioFormat& audioFormat)
    : format(audioFormat), engine(format), arranger(format), clock(bufferS(), bufferS()) {}

Source& Renderer::State::source(SourceId id) {
    if (Source* found = scene.find(static_cast<int>(id))) return *found;
    throw Error(fmt::format("this renderer has no source {}", static_cast<int>(id)));
}

Source& Renderer::State::editSource(SourceId id) {
    changed = true;
    return source(id);
}

Scene& Renderer::State::editScene() {
    changed = true;
    return scene;
}

SourceId Renderer::State::add(const Signal& signal, const Vector& position) {
    checked("the number of sources", scene.sources.size() + 1, 1, Scene::kMaxSources);
    const Source added{.signal = signal,
                       .motion = Still{checkedPosition(position)},
                       .transport = Transport::Stopped};
    opened.push_back(translatingErrors([&] { return arranger.signalLibrary().open(signal); }));
    editScene().sources.push_back(added);
    extras[added.id].byAngleRad =
        std::ranges::find(directivityPresets(), std::string_view("cardioid"),
                          &DirectivityPreset::name)
            ->byAngleRad;
    return SourceId{added.id};
}

void Renderer::State::update() {
    const Rotation orientation = facing(front, up);
    applyMoves();
    if (changed) {
        const bool isCold = engine.elapsedS() == 0.0;
        auto arrangement = arranger.arrange(
            scene, ears, isCold ? Arranger::Start::Cold : Arranger::Start::Continue);
        opened.clear();
        engine.play(std::move(arrangement));
        changed = false;
    }
    worldFromBody.publish(orientation);
    engine.setVolume(volume);
    engine.setPaused(paused);
    arranger.signalLibrary().prefetch();
}

void Renderer::State::applyMoves() {
    // What is heard now left its source a time of flight ago, or longer by way of a wall.
    constexpr double kMarginS = 0.5;
    const double nowS = engine.elapsedS();
    const Frame frame = clock.next(nowS);
    const Vec3 listenerM = scene.listenerAt({nowS});
    const double detourM = scene.room ? 2.0 * norm(room.sizeM) : 0.0;
    for (Source& each : scene.sources) {
        if (const auto targetM = std::exchange(extras[each.id].targetM, std::nullopt)) {
            const double flightS = (reachFromM(each.motion, listenerM) + detourM) / kSpeedOfSoundMS;
            extendMotion(each.motion, *targetM, frame, nowS - each.doppler * flightS - kMarginS);
        }
    }
    if (const auto targetM = std::exchange(listenerTargetM, std::nullopt)) {
        extendMotion(scene.listener, *targetM, frame, nowS - kMarginS);
    }
}

}  // namespace pinna::api
