#include "core/render/field_player.h"

namespace pinna {

FieldPlayer::FieldPlayer(std::shared_ptr<SignalStream> stream, std::vector<FieldChannel> channels,
                         const AudioFormat& format, double gain)
    : stream_(std::move(stream)),
      channels_(std::move(channels)),
      keptPerBlock_(editKeptPerBlock(format)),
      gain_{0.0F, static_cast<float>(gain)},
      interleaved_(channels_.size() * format.blockFrames()),
      one_(format.blockFrames()) {}

bool FieldPlayer::read(double gain) noexcept {
    gain_ = {gain_.to, static_cast<float>(gain + (gain_.to - gain) * keptPerBlock_)};
    return stream_->read(interleaved_, {});
}

void FieldPlayer::feed(Outlet& outlet, bool on) noexcept {
    if (!outlet.fade.advance(on)) return;
    const kernels::Ramp fade = outlet.fade.ramp();
    for (std::size_t i = 0; i < channels_.size(); ++i) {
        const auto& [channel, scale] = channels_[i];
        for (std::size_t n = 0; n < one_.size(); ++n)
            one_[n] = scale * interleaved_[n * channels_.size() + i];
        kernels::addRamped(one_.data(), {gain_.from * fade.from, gain_.to * fade.to},
                           outlet.stage->channel(channel));
    }
}

}  // namespace pinna
