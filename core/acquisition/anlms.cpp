#include "core/acquisition/anlms.h"

#include <Eigen/Core>

namespace pinna {

Anlms::Anlms(double sampleRate, std::size_t taps, double gridStepRad, double mu)
    : periodS_(1.0 / sampleRate), taps_(taps), mu_(mu), grid_(gridStepRad), past_(2 * taps) {}

void Anlms::add(float played, const PerEar<float>& heard,
                const std::optional<Vec3>& loudspeakerInHead) {
    newest_ = (newest_ == 0 ? taps_ : newest_) - 1;
    past_[newest_] = past_[newest_ + taps_] = played;
    if (!loudspeakerInHead) return;

    const Eigen::Map<const Eigen::VectorXf> x(&past_[newest_], taps_);
    const double energy = x.squaredNorm();
    loudestEnergy_ = std::max(loudestEnergy_, energy);
    // Where the excitation dies away, dividing by it would only learn the noise.
    if (energy <= 1e-3 * loudestEnergy_) return;
    present_ = &pairs_[grid_.visit(*loudspeakerInHead, periodS_)];
    for (const Ear ear : kEars) {
        (*present_)[ear].resize(taps_);
        Eigen::Map<Eigen::VectorXf> h((*present_)[ear].data(), taps_);
        h += static_cast<float>(mu_ * (heard[ear] - h.dot(x)) / energy) * x;
    }
}

}  // namespace pinna
