#pragma once

#include <functional>
#include <memory>
#include <span>

#include "core/base/names.h"
#include "core/render/audio_format.h"

namespace pinna {

enum class AudioApi { Auto, Jack, Pulse, Alsa, None };
inline constexpr std::array<Named<AudioApi>, 5> kAudioApiNames{{{AudioApi::Auto, "auto"},
                                                                {AudioApi::Jack, "jack"},
                                                                {AudioApi::Pulse, "pulse"},
                                                                {AudioApi::Alsa, "alsa"},
                                                                {AudioApi::None, "none"}}};

struct AudioOutput {
    AudioApi api = AudioApi::Auto;
    std::string device;       ///< Empty for the system's default.
    std::string inputDevice;  ///< Empty for the output's own card, or else the default.

    bool operator==(const AudioOutput&) const = default;
    std::string label() const;
};

/// A stereo output, perhaps with inputs, that asks for sound on a thread of its own.
/// Destroying it ends that thread.
class AudioDevice {
public:
    /// Both buffers are interleaved. `input` may be null.
    using Callback = std::function<void(std::span<float> out, const float* input)>;

    virtual ~AudioDevice() = default;

    virtual void start(Callback callback) = 0;
    /// What was opened, which is never `Auto`.
    virtual AudioOutput output() const = 0;
    virtual AudioFormat format() const = 0;
    virtual std::size_t latencyFrames() const = 0;
    virtual long dropouts() const = 0;
};

/// Throws an `Error` if the output cannot be had. Only `Auto` settles for none, with a warning.
/// Fewer inputs than asked for are a warning too.
std::unique_ptr<AudioDevice> openAudioDevice(const AudioOutput& output, int inputChannels,
                                             Warnings& warnings);

/// Every output that is there now, with none at the end.
std::vector<AudioOutput> listAudioOutputs();
std::vector<std::string> listAudioInputs(AudioApi api);

}  // namespace pinna
