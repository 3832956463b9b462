#include "core/acquisition/moving_filter.h"

#include <bit>

namespace pinna {
namespace {

Eigen::Map<Eigen::ArrayXcf> binsOf(Fft& fft) {
    return {fft.bins().data(), std::ssize(fft.bins())};
}

Eigen::Map<Eigen::VectorXf> partsOf(Fft& fft) {
    return {reinterpret_cast<float*>(fft.bins().data()), 2 * std::ssize(fft.bins())};
}

Eigen::Map<Eigen::ArrayXf> samplesOf(Fft& fft) {
    return {fft.samples().data(), std::ssize(fft.samples())};
}

std::size_t transformSize(long least) {
    const std::size_t power = std::bit_ceil<std::size_t>(least);
    return power / 4 * 3 >= static_cast<std::size_t>(least) ? power / 4 * 3 : power;
}

/// The part of `count` samples from `start` that lies within a signal.
struct Overlap {
    Overlap(long start, long count, long frames)
        : skipped(std::clamp(-start, 0L, count)),
          at(std::clamp(start, 0L, frames)),
          size(std::min(count - skipped, frames - at)) {}

    long skipped;
    long at;
    long size;
};

}  // namespace

MovingFilter::MovingFilter(std::span<const float> excitation,
                           std::span<const SplineBasis::Terms> nodes, long hop, long taps)
    : excitation_(excitation),
      nodes_(nodes),
      hop_(hop),
      taps_(taps),
      played_(transformSize(taps + 2 * hop)),
      fft_(played_.size()),
      fade_(1.0F - (Eigen::ArrayXf::LinSpaced(2 * hop, -hop, hop - 1) / hop).abs()) {}

Eigen::Map<Eigen::ArrayXcf> MovingFilter::excitationAt(long node) {
    const Overlap part((node - 1) * hop_ - taps_, taps_ + 2 * hop_, std::ssize(excitation_));
    samplesOf(played_).setZero();
    std::ranges::copy(excitation_.subspan(part.at, part.size),
                      played_.samples().begin() + part.skipped);
    played_.forward();
    return binsOf(played_);
}

void MovingFilter::apply(const Filters& filters, Eigen::VectorXf& sound) {
    spectra_.resize(partsOf(fft_).size(), filters.cols());
    for (long k = 0; k < filters.cols(); ++k) {
        fft_.forward({filters.col(k).data(), static_cast<std::size_t>(taps_)});
        spectra_.col(k) = partsOf(fft_);
    }
    sound.setZero(std::ssize(excitation_));
    for (long node = 0; node < std::ssize(nodes_); ++node) {
        partsOf(fft_).setZero();
        for (const auto& [index, weight] : nodes_[node])
            partsOf(fft_) += weight * spectra_.col(index);
        binsOf(fft_) *= excitationAt(node);
        fft_.inverse();
        const Overlap part((node - 1) * hop_, 2 * hop_, sound.size());
        sound.segment(part.at, part.size).array() +=
            samplesOf(fft_).segment(taps_ + part.skipped, part.size) *
            fade_.segment(part.skipped, part.size);
    }
}

void MovingFilter::applyAdjoint(const Eigen::VectorXf& sound, Filters& filters) {
    spectra_.setZero(partsOf(fft_).size(), filters.cols());
    for (long node = 0; node < std::ssize(nodes_); ++node) {
        const Overlap part((node - 1) * hop_, 2 * hop_, sound.size());
        samplesOf(fft_).setZero();
        samplesOf(fft_).segment(taps_ + part.skipped, part.size) =
            sound.segment(part.at, part.size).array() * fade_.segment(part.skipped, part.size);
        fft_.forward();
        binsOf(fft_) *= excitationAt(node).conjugate();
        for (const auto& [index, weight] : nodes_[node])
            spectra_.col(index) += weight * partsOf(fft_);
    }
    for (long k = 0; k < filters.cols(); ++k) {
        partsOf(fft_) = spectra_.col(k);
        fft_.inverse();
        filters.col(k) = samplesOf(fft_).head(taps_);
    }
}

}  // namespace pinna
