#include "devices/audio/audio_device.h"

#include <fmt/core.h>

#include "devices/audio/silent_device.h"
#include "devices/audio/sound_card.h"

namespace pinna {
namespace {

constexpr std::array kApisByPreference{AudioApi::Jack, AudioApi::Pulse, AudioApi::Alsa};

std::unique_ptr<AudioDevice> openFirstThatWorks(int inputChannels, Warnings& warnings) {
    std::string causes;
    for (const AudioApi api : kApisByPreference) {
        try {
            return openSoundCard({api}, inputChannels);
        } catch (const Error& error) {
            causes.append(causes.empty() ? "" : "; ").append(error.what());
        }
    }
    warnings.push_back(
        fmt::format("No sound output ({}). The lab runs silently, and can record "
                    "to a file.",
                    causes));
    return openSilentDevice();
}

}  // namespace

std::string AudioOutput::label() const {
    constexpr std::array kLabels{"Automatic", "JACK", "PulseAudio", "ALSA", "No output"};
    return kLabels.at(static_cast<std::size_t>(api)) + (device.empty() ? "" : ": " + device);
}

std::unique_ptr<AudioDevice> openAudioDevice(const AudioOutput& output, int inputChannels,
                                             Warnings& warnings) {
    auto device = output.api == AudioApi::None   ? openSilentDevice()
                  : output.api == AudioApi::Auto ? openFirstThatWorks(inputChannels, warnings)
                                                 : openSoundCard(output, inputChannels);
    if (device->format().inputChannels < inputChannels) {
        warnings.push_back(fmt::format("Live input {} is silent: there are {} inputs ({}).",
                                       inputChannels, device->format().inputChannels,
                                       device->output().label()));
    }
    return device;
}

std::vector<AudioOutput> listAudioOutputs() {
    std::vector<AudioOutput> outputs;
    for (const AudioApi api : kApisByPreference) {
        for (const std::string& name : listSoundCards(api)) outputs.push_back({api, name});
    }
    outputs.push_back({AudioApi::None});
    return outputs;
}

}  // namespace pinna
