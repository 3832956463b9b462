#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>

namespace pinna {

inline constexpr double kStandardRate = 48'000.0;

/// How a sound card, or a file being written, asks for sound.
struct AudioFormat {
    static constexpr std::size_t kMaxHostFrames = 8192;
    static constexpr std::size_t kMaxBlockFrames = 128;

    double sampleRate = kStandardRate;
    std::size_t hostFrames = 128;  ///< In each request.
    int inputChannels = 0;

    /// The engine works in blocks of its own, short enough for movement to sound smooth.
    std::size_t blockFrames() const {
        return std::clamp<std::size_t>(std::bit_floor(hostFrames), 16, kMaxBlockFrames);
    }
    double blockS() const { return blockFrames() / sampleRate; }
};

}  // namespace pinna
