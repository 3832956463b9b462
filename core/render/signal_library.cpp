#include "core/render/signal_library.h"

#include <fmt/core.h>

#include "core/render/file_stream.h"
#include "core/render/generators.h"
#include "core/render/instruments.h"

namespace pinna {
namespace {

/// Each holds a third of a megabyte, and soxr crashes when the memory runs out.
constexpr std::size_t kMostStreams = 2000;

}  // namespace

std::shared_ptr<SignalStream> SignalLibrary::open(const Signal& signal) {
    if (const auto* file = std::get_if<FileSignal>(&signal)) return openFile(*file);
    if (const auto* live = std::get_if<LiveSignal>(&signal)) return streams::live(live->channel);
    return openGenerator(std::get<GeneratedSignal>(signal));
}

void SignalLibrary::prefetch() {
    std::unique_lock lock(streamedMutex_);
    std::erase_if(streamed_, [](const auto& stream) { return stream.expired(); });
    const auto streams = streamed_;
    lock.unlock();
    for (const auto& weak : streams) {
        if (const auto stream = weak.lock()) stream->prefetch();
    }
}

template <typename Make>
std::shared_ptr<SignalStream> SignalLibrary::sharedClip(const std::string& key, bool loop,
                                                        Make make) {
    streams::Clip clip = clips_[key].lock();
    if (!clip) clips_[key] = clip = std::make_shared<const std::vector<float>>(make());
    return streams::clip(clip, loop);
}

std::shared_ptr<SignalStream> SignalLibrary::openFile(const FileSignal& signal) {
    AudioReader reader(signal.file);
    if (signal.channel > reader.channels()) {
        throw FileError(signal.file, fmt::format("has no channel {}, only {}", signal.channel,
                                                 reader.channels()));
    }
    const bool hasLoopPoints = signal.loop && (signal.loopStartS > 0.0 || signal.loopEndS > 0.0);
    if (reader.durationS() <= kLongestClipS && !hasLoopPoints) {
        const auto written = std::filesystem::last_write_time(signal.file).time_since_epoch();
        const std::string key = fmt::format("{} {} {} {}", signal.file.string(), written.count(),
                                            signal.channel, signal.loop);
        return sharedClip(key, signal.loop, [&] { return readClip(reader, signal, sampleRate_); });
    }
    return streamed(std::make_shared<FileStream>(std::move(reader), signal, sampleRate_));
}

std::pair<std::shared_ptr<SignalStream>, int> SignalLibrary::openAllChannels(const Path& file,
                                                                             bool loop) {
    AudioReader reader(file);
    const int channels = reader.channels();
    return {
        streamed(std::make_shared<FileStream>(std::move(reader), FileSignal{file, loop},
                                              sampleRate_, FileStream::Channels::AllInterleaved)),
        channels};
}

std::shared_ptr<SignalStream> SignalLibrary::streamed(std::shared_ptr<FileStream> stream) {
    const std::scoped_lock lock(streamedMutex_);
    std::erase_if(streamed_, [](const auto& other) { return other.expired(); });
    if (streamed_.size() >= kMostStreams) {
        throw Error(
            fmt::format("more than {} sources would read from disk at once, as each does whose "
                        "file has loop points or lasts over {} s",
                        kMostStreams, kLongestClipS));
    }
    streamed_.push_back(stream);
    return stream;
}

std::shared_ptr<SignalStream> SignalLibrary::openGenerator(const GeneratedSignal& signal) {
    const auto loop = [&](auto instrument) {
        return sharedClip(nameOf(kSoundNames, signal.sound), true,
                          [&] { return instrument(sampleRate_); });
    };
    switch (signal.sound) {
        case Sound::Marimba: return loop(instruments::marimba);
        case Sound::Guitar: return loop(instruments::guitar);
        case Sound::Shaker: return loop(instruments::shaker);
        case Sound::Bird: return loop(instruments::bird);
        case Sound::Bursts: return streams::noiseBursts(++noiseSeed_, sampleRate_);
        case Sound::Pink: return streams::pinkNoise(++noiseSeed_);
        case Sound::White: return streams::whiteNoise(++noiseSeed_);
        case Sound::Tone: break;
    }
    return streams::tone(signal.frequencyHz, sampleRate_);
}

}  // namespace pinna
