#pragma once

#include "devices/audio/audio_device.h"

namespace pinna {

/// Asks for sound at the pace of a sound card, and plays none of it.
std::unique_ptr<AudioDevice> openSilentDevice();

}  // namespace pinna
