#include "core/render/voice.h"

#include "core/render/panner.h"

namespace pinna {
namespace {

/// Long enough to join the steps of a mouse, short enough to feel attached to it.
constexpr double kEditSmoothingS = 0.025;

}  // namespace

Voice::Voice(std::shared_ptr<SignalStream> stream, const AudioFormat& format, double gain)
    : stream_(std::move(stream)),
      signal_(Panner::pastFrames(format.sampleRate), format.blockFrames()),
      keptPerBlock_(std::exp(-format.blockS() / kEditSmoothingS)),
      gain_(gain) {}

void Voice::slideTo(const Vec3& offsetM) noexcept {
    if (placed_) lagM_ = offsetM_ - offsetM;
}

void Voice::follow(const Vec3& offsetM, double gain) noexcept {
    placed_ = true;
    lagM_ = lagM_ * keptPerBlock_;
    offsetM_ = offsetM + lagM_;
    gain_ = gain + (gain_ - gain) * keptPerBlock_;
}

}  // namespace pinna
