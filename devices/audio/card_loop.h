#pragma once

#include "core/measure/transducers.h"
#include "devices/audio/duplex.h"

namespace pinna {

/// Through a sound card, which is open only while it plays. Throws an `Error` if it cannot be had.
inline SoundLoop loopThrough(const DuplexSetup& setup) {
    const double sampleRate = Duplex(setup).sampleRate();
    return {sampleRate, [=](const StereoSamples& signal, const Progress& progress) {
                Duplex duplex(setup);
                if (duplex.sampleRate() != sampleRate)
                    throw Error(setup.output.label() + " has changed its sample rate");
                return duplex.playAndRecord(signal, progress);
            }};
}

}  // namespace pinna
