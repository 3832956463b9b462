#include "devices/audio/sound_card.h"

#include <algorithm>
#include <atomic>
#include <numeric>

#include <RtAudio.h>

namespace pinna {
namespace {

struct Card {
    unsigned id = 0;
    RtAudio::DeviceInfo info;
};

// RtAudio 5 throws and counts its devices; RtAudio 6 returns codes and gives them ids.
#if defined(RTAUDIO_VERSION_MAJOR) && RTAUDIO_VERSION_MAJOR >= 6
std::vector<unsigned> cardIds(RtAudio& audio) {
    return audio.getDeviceIds();
}

template <typename Call>
void checked(RtAudio& audio, const AudioOutput& output, Call call) {
    if (call() != RTAUDIO_NO_ERROR) throw Error(output.label() + ": " + audio.getErrorText());
}
#else
std::vector<unsigned> cardIds(RtAudio& audio) {
    std::vector<unsigned> ids(audio.getDeviceCount());
    std::iota(ids.begin(), ids.end(), 0U);
    return ids;
}

template <typename Call>
void checked(RtAudio&, const AudioOutput& output, Call call) {
    try {
        call();
    } catch (const RtAudioError& error) {
        throw Error(output.label() + ": " + error.getMessage());
    }
}
#endif

/// Null where RtAudio was built without that API: it would quietly take another.
std::unique_ptr<RtAudio> connectTo(AudioApi api) {
    const RtAudio::Api id = RtAudio::getCompiledApiByName(nameOf(kAudioApiNames, api));
    if (id == RtAudio::UNSPECIFIED) return nullptr;
    auto audio = std::make_unique<RtAudio>(id);
    audio->showWarnings(false);
    return audio;
}

std::vector<Card> cardsOf(RtAudio& audio) {
    std::vector<Card> cards;
    for (const unsigned id : cardIds(audio)) cards.push_back({id, audio.getDeviceInfo(id)});
    return cards;
}

/// The card that ranks highest; none if all rank 0.
template <typename Rank>
const Card* bestCard(const std::vector<Card>& cards, Rank rank) {
    const auto best =
        std::ranges::max_element(cards, {}, [&](const Card& c) { return rank(c.info); });
    return best != cards.end() && rank(best->info) > 0 ? &*best : nullptr;
}

class SoundCard final : public AudioDevice {
public:
    SoundCard(const AudioOutput& wanted, int inputChannels)
        : output_(wanted), audio_(connectTo(wanted.api)) {
        if (!audio_) throw Error(wanted.label() + " is not built into RtAudio");
        const std::vector<Card> cards = cardsOf(*audio_);
        const Card* out = bestCard(cards, [&](const RtAudio::DeviceInfo& info) {
            const bool fits = wanted.device.empty() || wanted.device == info.name;
            return fits && info.outputChannels >= 2 ? 1 + info.isDefaultOutput : 0;
        });
        if (!out) {
            throw Error(wanted.label() + (wanted.api == AudioApi::Alsa || !cards.empty()
                                              ? " has no stereo output"
                                              : " is not running"));
        }
        const Card* in = bestCard(cards, [&](const RtAudio::DeviceInfo& info) {
            const bool fits = wanted.inputDevice.empty() || wanted.inputDevice == info.name;
            return fits && info.inputChannels > 0
                       ? 1 + info.isDefaultInput + 2 * (&info == &out->info)
                       : 0;
        });
        output_.device = out->info.name;
        open(*out, inputChannels > 0 ? in : nullptr, inputChannels);
    }

    ~SoundCard() override {
        if (audio_->isStreamOpen()) audio_->closeStream();
    }

    void start(Callback callback) override {
        callback_ = std::move(callback);
        checked(*audio_, output_, [&] { return audio_->startStream(); });
    }

    AudioOutput output() const override { return output_; }
    AudioFormat format() const override { return format_; }
    std::size_t latencyFrames() const override { return latencyFrames_; }
    long dropouts() const override { return dropouts_; }

private:
    void open(const Card& out, const Card* in, unsigned inputChannels) {
        RtAudio::StreamParameters outputs{out.id, 2};
        RtAudio::StreamParameters inputs;
        if (in) inputs = {in->id, std::min(inputChannels, in->info.inputChannels)};
        RtAudio::StreamOptions options;
        options.flags = RTAUDIO_SCHEDULE_REALTIME;
        options.numberOfBuffers = 3;
        options.streamName = "pinna";

        const auto& rates = out.info.sampleRates;
        const bool hasStandardRate = std::ranges::find(rates, kStandardRate) != rates.end();
        const unsigned rate = hasStandardRate ? kStandardRate : out.info.preferredSampleRate;
        unsigned frames = output_.api == AudioApi::Pulse ? 256 : 128;  // JACK sets its own.
        checked(*audio_, output_, [&] {
            return audio_->openStream(&outputs, in ? &inputs : nullptr, RTAUDIO_FLOAT32, rate,
                                      &frames, &SoundCard::onBuffer, this, &options);
        });
        format_ = {static_cast<double>(rate), frames, static_cast<int>(inputs.nChannels)};
        latencyFrames_ = std::max<long>(frames, audio_->getStreamLatency());
    }

    static int onBuffer(void* out, void* in, unsigned frames, double, RtAudioStreamStatus status,
                        void* user) {
        auto& self = *static_cast<SoundCard*>(user);
        if (status != 0) ++self.dropouts_;
        self.callback_({static_cast<float*>(out), std::size_t{2} * frames},
                       static_cast<float*>(in));
        return 0;
    }

    AudioOutput output_;
    AudioFormat format_;
    std::size_t latencyFrames_ = 0;
    Callback callback_;
    std::atomic<long> dropouts_ = 0;
    std::unique_ptr<RtAudio> audio_;
};

}  // namespace

std::unique_ptr<AudioDevice> openSoundCard(const AudioOutput& output, int inputChannels) {
    return std::make_unique<SoundCard>(output, inputChannels);
}

std::vector<std::string> listSoundCards(AudioApi api) {
    std::vector<std::string> names;
    if (const auto audio = connectTo(api)) {
        for (const Card& card : cardsOf(*audio)) {
            if (card.info.outputChannels >= 2) names.push_back(card.info.name);
        }
    }
    return names;
}

std::vector<std::string> listAudioInputs(AudioApi api) {
    std::vector<std::string> names;
    if (const auto audio = connectTo(api)) {
        for (const Card& card : cardsOf(*audio)) {
            if (card.info.inputChannels > 0) names.push_back(card.info.name);
        }
    }
    return names;
}

}  // namespace pinna
