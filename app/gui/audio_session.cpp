#include "app/gui/audio_session.h"

#include <utility>

#include "core/base/units.h"
#include "core/listening/booth.h"
#include "devices/audio/silent_device.h"
#include "widgets/common/text.h"

namespace pinna {

AudioSession::AudioSession(Notices& notices, Latest<HeadPose>& pose)
    : notices_(notices), pose_(pose) {
    playOn(openSilentDevice());
}

void AudioSession::playOn(std::unique_ptr<AudioDevice> device) {
    playback_ = std::make_unique<Playback>(std::move(device), pose_, *monitor_);
    feed_.emplace(*playback_, notices_);
}

bool AudioSession::setOutput(const AudioOutput& output, const QString& aftermath) {
    const AudioOutput before = playback_->output();
    stopRecording();
    const auto attempt = [this](const AudioOutput& wanted, const QString& otherwise) {
        return notices_.attempt([&](Warnings& warnings) { reopen(wanted, warnings); }, otherwise);
    };
    const QString stays = tr("The output stays: %1.").arg(toQt(before.label()));
    const bool opened = attempt(output, aftermath.isEmpty() ? stays : aftermath);
    if (!opened && (before == output || !attempt(before, {}))) attempt({AudioApi::None}, {});
    if (ears_.filters && ears_.filters->sampleRate() != playback_->format().sampleRate)
        emit rateChanged();
    emit changed();
    return opened;
}

/// The old device closes first: a card, like the name of a JACK client, can be had only once.
void AudioSession::reopen(const AudioOutput& output, Warnings& warnings) {
    feed_.reset();
    playback_.reset();
    try {
        playOn(openAudioDevice(output, inputChannels_, warnings));
    } catch (...) {
        playOn(openSilentDevice());
        throw;
    }
    setVolumeDb(volumeDb_);
    if (booth_ && booth_->sampleRate() != playback_->format().sampleRate) booth_.reset();
    if (booth_) playback_->setBooth(booth_, true);
    playback_->engine().setPaused(!playing_ || booth_);
    play(scene_, Arranger::Start::Rewind);
}

void AudioSession::play(const Scene& scene, Arranger::Start start) {
    if (ears_.filters && ears_.filters->sampleRate() == playback_->format().sampleRate)
        feed_->play(scene, ears_, start);
}

void AudioSession::setEars(const Ears& ears) {
    ears_ = ears;
    setScene(scene_, false);
}

bool AudioSession::setScene(const Scene& scene, bool rewind) {
    const auto action = [&](Warnings&) {
        const auto start = rewind ? Arranger::Start::Rewind : Arranger::Start::Continue;
        play(scene, start);
        scene_ = scene;
    };
    if (!notices_.attempt(action, tr("The scene plays on as it was."))) return false;
    if (scene.liveChannels() > inputChannels_) {  // Inputs stay closed until a scene wants them.
        inputChannels_ = scene.liveChannels();
        setOutput(playback_->output());
    }
    return true;
}

void AudioSession::setPlaying(bool playing) {
    playing_ = playing;
    playback_->engine().setPaused(!playing || booth_);
    emit changed();
}

void AudioSession::stop() {
    setPlaying(false);
    setScene(scene_, true);
}

void AudioSession::setVolumeDb(double levelDb) {
    volumeDb_ = levelDb;
    playback_->engine().setVolume(gainFromDb(levelDb));
    monitor_->setOutput(playback_->format().sampleRate, gainFromDb(levelDb));
    if (booth_) booth_->setVolume(gainFromDb(levelDb));
}

void AudioSession::enterBooth(std::shared_ptr<Booth> booth) {
    booth_ = std::move(booth);
    booth_->setVolume(gainFromDb(volumeDb_));
    playback_->engine().setPaused(true);
    playback_->setBooth(booth_, true);
}

void AudioSession::leaveBooth() {
    if (!booth_) return;
    playback_->setBooth(std::exchange(booth_, nullptr), false);
    playback_->engine().setPaused(!playing_);
}

void AudioSession::startRecording(const Path& file) {
    stopRecording();
    notices_.attempt([&](Warnings&) {
        playback_->recorder().start(file, playback_->format().sampleRate);
        recordingFile_ = file;
    });
    emit changed();
}

void AudioSession::stopRecording() {
    if (!playback_->recorder().isRecording()) return;
    if (notices_.attempt([&](Warnings& warnings) { playback_->recorder().stop(warnings); })) {
        notices_.add(Notices::Kind::Note, tr("The recording is in %1.").arg(toQt(recordingFile_)));
    }
    emit changed();
}

void AudioSession::poll() {
    if (feed_->isOpening()) return;
    feed_->poll();
    for (const std::string& problem : playback_->takeProblems()) {
        notices_.add(Notices::Kind::Error, toQt(problem));
        emit changed();
    }

    constexpr int kPollsUntilLost = 90;  // Three seconds.
    const long buffers = playback_->status().buffers;
    pollsWithoutSound_ =
        std::exchange(lastBuffers_, buffers) == buffers ? pollsWithoutSound_ + 1 : 0;
    if (pollsWithoutSound_ == kPollsUntilLost) {
        notices_.add(
            Notices::Kind::Error,
            tr("%1 has stopped taking sound. The lab runs on silently; choose an output in "
               "the toolbar.")
                .arg(toQt(playback_->output().label())));
        setOutput({AudioApi::None});
    }
}

}  // namespace pinna
