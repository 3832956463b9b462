#pragma once

#include "devices/audio/audio_device.h"

namespace pinna {

/// An output of JACK, PulseAudio or ALSA, through RtAudio, with as many of the inputs as there are.
std::unique_ptr<AudioDevice> openSoundCard(const AudioOutput& output, int inputChannels);

std::vector<std::string> listSoundCards(AudioApi api);

}  // namespace pinna
