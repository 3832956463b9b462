#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <span>

#include <readerwriterqueue/readerwriterqueue.h>

#include "core/signal/resampler.h"

namespace pinna {

/// Lets sound that another thread makes by the wall clock be heard in place of the engine's.
class Monitor {
public:
    using Frame = std::array<float, 2>;

    // Control thread.
    void setOn(bool on) { on_ = on; }
    void setOutput(double sampleRate, double gain);

    /// The one thread that makes the sound, at 48 kHz.
    void add(const Frame& frame);

    /// Audio thread. While it is off, `out` stays as it is.
    void replace(std::span<float> out) noexcept;

private:
    std::atomic<bool> on_ = false;
    std::atomic<double> sampleRate_ = 48'000.0;
    std::atomic<float> gain_ = 1.0F;
    moodycamel::ReaderWriterQueue<Frame> frames_{32'767};

    std::array<std::vector<float>, 2> waiting_;
    std::array<std::optional<Resampler>, 2> resamplers_;
    double resampledTo_ = 0.0;
    bool flowing_ = false;
};

}  // namespace pinna
