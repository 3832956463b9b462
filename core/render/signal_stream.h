#pragma once

#include <span>

namespace pinna {

/// One block of the sound card's input, a pointer for each channel.
using LiveInput = std::span<const float* const>;

/// A signal as it plays: one channel at the engine's rate, without end.
class SignalStream {
public:
    virtual ~SignalStream() = default;

    /// Audio thread. Returns false if sound was due that had not been read from disk yet.
    virtual bool read(std::span<float> out, LiveInput input) noexcept = 0;
    /// Lets that many samples pass unheard. Signals without a place in time need do nothing.
    virtual void skip(std::size_t /*count*/) noexcept {}
};

}  // namespace pinna
