#include <fmt/core.h>

#include "api/arguments.h"
#include "api/state.h"
#include "core/geometry/direction.h"

namespace pinna::api {

SourceId Renderer::createFileSource(const std::string& file, Vector position, Playback playback) {
    const Path path = translatingErrors([&] { return std::filesystem::absolute(file); });
    return state_->add(FileSignal{path, playback == Playback::Loop}, position);
}

SourceId Renderer::createToneSource(double frequencyHz, Vector position) {
    checked("the frequency", frequencyHz, 1.0, 0.5 * state_->format.sampleRate);
    return state_->add(GeneratedSignal{Sound::Tone, frequencyHz}, position);
}

SourceId Renderer::createInputSource(int channel, Vector position) {
    if (channel < 0 || channel >= state_->format.inputChannels) {
        throw Error(fmt::format("there is no input channel {}: the renderer was made with {}",
                                channel, state_->format.inputChannels));
    }
    return state_->add(LiveSignal{channel + 1}, position);
}

void Renderer::deleteSource(SourceId source) {
    state_->edit(source);
    state_->sources.erase(source);
}

void Renderer::startSource(SourceId source) {
    state_->edit(source).source.transport = Transport::Playing;
}

void Renderer::pauseSource(SourceId source) {
    Transport& transport = state_->edit(source).source.transport;
    if (transport == Transport::Playing) transport = Transport::Paused;
}

void Renderer::stopSource(SourceId source) {
    Source& stopped = state_->edit(source).source;
    stopped.transport = Transport::Stopped;
    stopped.id = newSourceId();  // So it begins again even if it is started within this frame.
}

void Renderer::moveSource(SourceId source, Vector position) {
    state_->edit(source).targetM = checkedPosition(position);
}

void Renderer::placeSource(SourceId source, Vector position) {
    CallersSource& placed = state_->edit(source);
    placed.source.motion = Still{checkedPosition(position)};
    placed.targetM.reset();
}

void Renderer::setSourceVolume(SourceId source, double volume) {
    checked("the volume", volume, 0.0, gainFromDb(Source::kMaxGainDb));
    Source& edited = state_->edit(source).source;
    edited.muted = volume == 0.0;
    edited.gainDb = std::max(Source::kMinGainDb, dbFromGain(volume));
}

void Renderer::setSourcePriority(SourceId source, int priority) {
    checked("the priority", priority, 1, Source::kPriorities);
    state_->edit(source).source.priority = priority;
}

void Renderer::setSourceDoppler(SourceId source, double factor) {
    state_->edit(source).source.doppler = checked("the Doppler factor", factor, 0.0, kMaxDoppler);
}

void Renderer::setSourceType(SourceId source, SourceType type) {
    state_->edit(source).type = type;
}

void Renderer::setSourceAngularGain(SourceId source, const std::vector<double>& anglesDeg,
                                    const std::vector<double>& gains) {
    state_->edit(source).byAngleRad =
        checkedTable("an angle", anglesDeg, gains, 180.0, radians(1.0));
}

void Renderer::setSourceFront(SourceId source, Vector direction) {
    const Vec3 front = checkedDirection("the source's front", direction);
    Directivity& directivity = state_->edit(source).source.directivity;
    directivity.azimuthRad = azimuthOf(front);
    directivity.elevationRad = elevationOf(front);
}

}  // namespace pinna::api
