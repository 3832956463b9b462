#pragma once

#include <memory>

#include "core/geometry/vec3.h"
#include "core/render/audio_format.h"
#include "core/render/signal_stream.h"
#include "core/signal/history.h"

namespace pinna {

/// What the audio thread remembers of a source from block to block, and from edit to edit.
class Voice {
public:
    Voice(std::shared_ptr<SignalStream> stream, const AudioFormat& format, double gain);

    /// After an edit the source is at `offsetM` from the listener; the voice slides there.
    void slideTo(const Vec3& offsetM) noexcept;
    /// Moves on by one block.
    void follow(const Vec3& offsetM, double gain) noexcept;
    /// Reads one block. Returns false if the disk was too slow.
    bool read(LiveInput input) noexcept { return stream_->read(signal_.advance(), input); }

    const float* signal() const noexcept { return signal_.now(); }
    const Vec3& offsetM() const noexcept { return offsetM_; }
    double gain() const noexcept { return gain_; }

private:
    std::shared_ptr<SignalStream> stream_;
    History signal_;
    double keptPerBlock_;
    bool placed_ = false;
    Vec3 offsetM_;
    Vec3 lagM_;
    double gain_;
};

}  // namespace pinna
