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

const GainTable& cardioid() {
    return std::ranges::find(directivityPresets(), std::string_view("cardioid"),
                             &DirectivityPreset::name)
        ->byAngleRad;
}

}  // namespace

RendererState::RendererState(const AudioFormat& audioFormat)
    : format(audioFormat), engine(format), arranger(format), clock(bufferS(), bufferS()) {}

SourceId RendererState::add(const Signal& signal, const Vector& position) {
    checked("the number of sources", sources.size() + 1, 1, Scene::kMaxSources);
    const Source source{.signal = signal,
                        .motion = Still{checkedPosition(position)},
                        .transport = Transport::Stopped};
    auto opened = translatingErrors([&] { return arranger.signalLibrary().open(signal); });
    const SourceId id{source.id};
    sources[id] = {.source = source, .byAngleRad = cardioid(), .opened = std::move(opened)};
    return id;
}

CallersSource& RendererState::edit(SourceId id) {
    const auto found = sources.find(id);
    if (found == sources.end()) {
        throw Error(fmt::format("this renderer has no source {}", static_cast<int>(id)));
    }
    changed = true;
    return found->second;
}

Scene& RendererState::editScene() {
    changed = true;
    return scene;
}

void RendererState::update() {
    arranger.signalLibrary().prefetch();
    const Rotation orientation = facing(front, up);
    applyMoves();
    if (changed) arrange();
    worldFromBody.publish(orientation);
    engine.setVolume(volume);
    engine.setPaused(paused);
}

void RendererState::applyMoves() {
    // What is heard now left its source a time of flight ago, or longer by way of a wall.
    constexpr double kMarginS = 0.5;
    const double nowS = engine.elapsedS();
    const Frame frame = clock.next(nowS);
    const double detourS = scene.room ? 2.0 * norm(room.sizeM) / kSpeedOfSoundMS : 0.0;
    for (auto& [id, each] : sources) {
        if (const auto targetM = std::exchange(each.targetM, std::nullopt)) {
            const double flightS =
                longestFlightS(scene, each.source) + each.source.doppler * detourS;
            extendMotion(each.source.motion, *targetM, frame, nowS - flightS - kMarginS);
        }
    }
    if (const auto targetM = std::exchange(listenerTargetM, std::nullopt)) {
        extendMotion(scene.listener, *targetM, frame, nowS - kMarginS);
    }
}

void RendererState::arrange() {
    scene.sources.clear();
    for (const auto& [id, each] : sources) {
        Source& source = scene.sources.emplace_back(each.source);
        if (each.type == SourceType::Directional) source.directivity.byAngleRad = each.byAngleRad;
    }
    const bool isCold = !hasArranged && engine.elapsedS() == 0.0;
    engine.play(
        arranger.arrange(scene, ears, isCold ? Arranger::Start::Cold : Arranger::Start::Continue));
    hasArranged = true;
    changed = false;
}

}  // namespace pinna::api
