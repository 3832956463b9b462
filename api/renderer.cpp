#include <utility>

#include "api/arguments.h"
#include "api/state.h"
#include "core/base/units.h"
#include "core/hrtf/open.h"
#include "core/hrtf/prepared_set.h"

namespace pinna::api {

const char* version() noexcept {
    return PINNA_VERSION;
}

Renderer::Renderer(double sampleRate, int bufferFrames, int inputChannels) {
    checked("the sample rate", sampleRate, 8'000.0, 192'000.0);
    checked("the number of frames in a buffer", bufferFrames, 1, AudioFormat::kMaxHostFrames);
    checked("the number of input channels", inputChannels, 0, LiveSignal::kMaxChannel);
    state_ = std::make_unique<RendererState>(
        AudioFormat{sampleRate, static_cast<std::size_t>(bufferFrames), inputChannels});
    setHrtfSet("");
}

Renderer::~Renderer() = default;

void Renderer::render(float* stereo, const float* input) noexcept {
    state_->engine.render({stereo, 2 * state_->format.hostFrames}, input,
                          state_->worldFromBody.read() * state_->bodyFromHead.read());
}

void Renderer::update() {
    translatingErrors([&] { state_->update(); });
}

void Renderer::setFramePeriod(int buffers) {
    const std::size_t most = AudioFormat::kMaxHostFrames / state_->format.hostFrames;
    state_->clock.setPeriod(checked("the frame period", buffers, 1, most) * state_->bufferS());
}

void Renderer::setVolume(double volume) {
    state_->volume = checked("the volume", volume, 0.0, gainFromDb(Source::kMaxGainDb));
}

void Renderer::setActiveSources(int count) {
    checked("the number of active sources", count, 0, Scene::kMaxSources);
    state_->editScene().maxActive = count;
}

void Renderer::setPaused(bool paused) {
    state_->paused = paused;
}

double Renderer::elapsedS() const {
    return state_->engine.elapsedS();
}

std::vector<std::string> Renderer::takeWarnings() {
    const long starved = state_->engine.starvedBlocks();
    if (std::exchange(state_->starvedBlocks, starved) != starved) {
        state_->warnings.emplace_back("a long file was not read in time; call update more often");
    }
    if (state_->engine.takeLevels().limited) {
        state_->warnings.emplace_back("the limiter had to turn the sound down; lower the volume");
    }
    return std::exchange(state_->warnings, {});
}

void Renderer::moveListener(Vector position) {
    state_->listenerTargetM = checkedPosition(position);
    state_->changed = true;
}

void Renderer::placeListener(Vector position) {
    state_->editScene().listener = Still{checkedPosition(position)};
    state_->listenerTargetM.reset();
}

void Renderer::setListenerFront(Vector direction) {
    state_->front = checkedDirection("the listener's front", direction);
}

void Renderer::setListenerUp(Vector direction) {
    state_->up = checkedDirection("the listener's up", direction);
}

bool Renderer::turnHead(double w, double x, double y, double z) noexcept {
    const std::optional<Rotation> rotation = validRotation({w, x, y, z});
    if (rotation) state_->bodyFromHead.publish(*rotation);
    return rotation.has_value();
}

void Renderer::setHrtfSet(const std::string& file, Quality quality) {
    constexpr std::array kQualities{pinna::Quality::Low, pinna::Quality::Normal,
                                    pinna::Quality::High};
    checked("the quality", static_cast<int>(quality), 0, kQualities.size() - 1);
    translatingErrors([&] {
        const auto set = std::make_shared<HrtfSet>(
            openHrtfSet(file.empty() ? defaultHrtfFile() : Path(file), state_->warnings));
        state_->ears.filters = PreparedSet::of(set, kQualities[static_cast<int>(quality)],
                                               state_->format.sampleRate, state_->warnings)
                                   .filters;
    });
    state_->changed = true;
}

void Renderer::setReverberation(double rt60S) {
    if (rt60S == 0.0) {
        state_->editScene().room.reset();
        return;
    }
    state_->room.rt60S = checked("the reverberation time", rt60S, Room::kMinRt60S, Room::kMaxRt60S);
    state_->editScene().room = state_->room;
}

void Renderer::setRoom(Vector size, Vector centre) {
    for (const double sideM : {size.x, size.y, size.z}) {
        checked("a side of the room", sideM, Room::kMinSideM, Room::kMaxSideM);
    }
    state_->room.centreM = checkedPosition(centre);
    state_->room.sizeM = {size.x, size.y, size.z};
    if (state_->scene.room) state_->editScene().room = state_->room;
}

void Renderer::setDistanceGain(const std::vector<double>& distances,
                               const std::vector<double>& gains) {
    state_->editScene().distance.byDistanceM =
        checkedTable("a distance", distances, gains, Scene::kMaxDistanceM, 1.0);
}

}  // namespace pinna::api
