#include "core/ambisonics/binaural_decoder.h"

#include <algorithm>
#include <bit>

#include <Eigen/Cholesky>

#include "core/ambisonics/allrad.h"
#include "core/ambisonics/harmonics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/loudness.h"
#include "core/signal/fft.h"
#include "core/signal/fractional_delay.h"
#include "core/signal/kernels.h"

namespace pinna {
namespace {

/// A response in each column, be it of a direction or of a channel.
using Responses = Eigen::MatrixXf;

std::span<float> columnOf(Eigen::MatrixXf& matrix, Eigen::Index column) {
    return {matrix.col(column).data(), static_cast<std::size_t>(matrix.rows())};
}

/// The responses of the direct path, in two parts. Only a room has a late part. Hearing takes no
/// direction from it, and it is far too long to be fitted like the early one.
class DirectResponses {
public:
    DirectResponses(const HrtfFilters& hrtf, const DecoderDesign& design)
        : hrtf_(hrtf),
          design_(design),
          earlyTaps_(std::min<std::size_t>(hrtf.taps(), std::lround(kEarlyS * hrtf.sampleRate()))),
          taps_(hrtf.taps()) {}

    bool hasLate() const { return earlyTaps_ < hrtf_.taps(); }
    std::size_t earlyFrames() const { return framesFor(earlyTaps_); }
    std::size_t frames() const { return framesFor(hrtf_.taps()); }

    Responses early(std::span<const Vec3> directions, Ear ear) {
        const double reach = design_.centreDelayFrames;
        const auto taps = std::span(taps_).first(earlyTaps_);
        Responses responses = Responses::Zero(earlyFrames(), std::ssize(directions));
        for (int i = 0; i < responses.cols(); ++i) {
            hrtf_.locate(directions[i] * hrtf_.farthestM(), blend_);
            hrtf_.blendTaps(blend_, ear, std::span(taps_).first(kernels::padded(earlyTaps_)));
            for (std::size_t n = 0; hasLate() && n < taps.size(); ++n) taps[n] *= earlyShare(n);
            const double halfItd =
                std::clamp(0.5 * design_.headSize * hrtf_.blendItdS(blend_) * hrtf_.sampleRate(),
                           -reach, reach);
            addDelayed(taps, design_.centreDelayFrames + (ear == kLeftEar ? -halfItd : halfItd),
                       columnOf(responses, i));
        }
        return responses;
    }

    Responses late(std::span<const Vec3> directions, Ear ear) {
        Responses responses = Responses::Zero(frames(), std::ssize(directions));
        for (int i = 0; i < responses.cols(); ++i) {
            hrtf_.locate(directions[i] * hrtf_.farthestM(), blend_);
            hrtf_.blendTaps(blend_, ear, taps_);
            for (std::size_t n = 0; n < earlyTaps_; ++n) taps_[n] *= 1.0F - earlyShare(n);
            std::ranges::copy(taps_, &responses(std::lround(design_.centreDelayFrames), i));
        }
        return responses;
    }

private:
    static constexpr double kEarlyS = 0.016;

    std::size_t framesFor(std::size_t taps) const {
        return kernels::padded(taps + 2 * std::lround(std::ceil(design_.centreDelayFrames)));
    }

    /// The parts cross over in the last quarter of the early one.
    float earlyShare(std::size_t tap) const {
        return std::min(1.0F, 4.0F * (earlyTaps_ - tap) / earlyTaps_);
    }

    const HrtfFilters& hrtf_;
    DecoderDesign design_;
    std::size_t earlyTaps_;
    std::vector<float> taps_;
    HrtfFilters::Blend blend_;
};

/// The harmonics of a direction in each column.
Eigen::MatrixXf harmonicsOf(std::span<const Vec3> directions, int order) {
    Eigen::MatrixXf harmonics(channelsOfOrder(order), std::ssize(directions));
    for (int i = 0; i < harmonics.cols(); ++i) {
        encodeDirection(directions[i], order, columnOf(harmonics, i));
    }
    return harmonics;
}

/// Directions all round, alike on the left and the right so that a fit favours neither ear.
struct FitGrid {
    FitGrid(int count, int order) {
        for (const Vec3& v : evenDirections(count)) {
            if (v.y > 0.0) directions.insert(directions.end(), {v, {v.x, -v.y, v.z}});
        }
        encode = harmonicsOf(directions, order);
        fit = Eigen::MatrixXf(encode * encode.transpose()).llt().solve(encode).transpose();
    }

    std::vector<Vec3> directions;
    Eigen::MatrixXf encode;  ///< Values by channel, times this, are values by direction.
    Eigen::MatrixXf fit;     ///< The way back, by least squares.
};

/// The gain that gives `reached` the power of `wanted`.
float gainToMatch(double wantedPower, double reachedPower) {
    return reachedPower > 0.0 ? std::sqrt(wantedPower / reachedPower) : 1.0;
}

/// Magnitude least squares (Schörkhuber, Zaunschirm and Höldrich, 2018). Above the frequency up to
/// which the order can follow the phase around a head, only magnitudes are fitted: each bin takes
/// the phases that the bin below it reached.
Responses magLsFilters(Responses wanted, const FitGrid& grid, const DecoderDesign& design,
                       double sampleRate) {
    constexpr double kCutoffHzPerOrder = 600.0;  // Where kr is the order, for a radius of 9 cm.
    const Eigen::Index frames = wanted.rows();
    Fft fft(std::bit_ceil<std::size_t>(frames + frames / 4));
    const Eigen::Index bins = std::ssize(fft.bins());
    const double cutoffBin =
        kCutoffHzPerOrder * std::max<double>(design.order, 0.5) * fft.size() / sampleRate;
    // The treble must arrive with the bass, and have room to ring before it does.
    const double delayFrames = design.centreDelayFrames + 0.0001 * sampleRate;
    const Complex phaseStep(std::polar(1.0, -2.0 * kPi * delayFrames / fft.size()));

    Eigen::MatrixXcf spectra(wanted.cols(), bins);
    for (int i = 0; i < wanted.cols(); ++i) {
        spectra.row(i) = Eigen::RowVectorXcf::Map(fft.forward(columnOf(wanted, i)).data(), bins);
    }

    Eigen::MatrixXcf fitted(grid.encode.rows(), bins);
    Eigen::VectorXcf reached(wanted.cols());
    for (int bin = 0; bin < bins; ++bin) {
        Eigen::VectorXcf target = spectra.col(bin);
        for (int i = 0; bin > cutoffBin && i < target.size(); ++i) {
            target[i] =
                reached[i] * phaseStep * gainToMatch(std::norm(target[i]), std::norm(reached[i]));
        }
        const Eigen::VectorXf real = grid.fit.transpose() * Eigen::VectorXf(target.real());
        const Eigen::VectorXf imaginary = grid.fit.transpose() * Eigen::VectorXf(target.imag());
        reached.real() = Eigen::VectorXf(grid.encode.transpose() * real);
        reached.imag() = Eigen::VectorXf(grid.encode.transpose() * imaginary);
        // What the order cannot hold would be missing from the timbre.
        const float gain = gainToMatch(spectra.col(bin).squaredNorm(), reached.squaredNorm());
        fitted.col(bin).real() = gain * real;
        fitted.col(bin).imag() = gain * imaginary;
    }

    Responses filters(frames, fitted.rows());
    for (int channel = 0; channel < filters.cols(); ++channel) {
        Eigen::RowVectorXcf::Map(fft.bins().data(), bins) = fitted.row(channel);
        filters.col(channel) = Eigen::VectorXf::Map(fft.inverse().data(), frames);
    }
    return filters;
}

PerEar<Responses> designMagLs(DirectResponses& direct, const DecoderDesign& design,
                              double sampleRate) {
    const FitGrid grid(480, design.order);
    PerEar<Responses> filters;
    for (const Ear ear : kEars) {
        filters[ear] = magLsFilters(direct.early(grid.directions, ear), grid, design, sampleRate);
    }
    return filters;
}

PerEar<Responses> designAllRad(DirectResponses& direct, int order) {
    const std::vector<VirtualLoudspeaker> loudspeakers = allRadLoudspeakers(order);
    std::vector<Vec3> directions;
    Eigen::MatrixXf gains(std::ssize(loudspeakers), channelsOfOrder(order));
    for (int i = 0; i < gains.rows(); ++i) {
        directions.push_back(loudspeakers[i].direction);
        gains.row(i) = Eigen::RowVectorXf::Map(loudspeakers[i].gains.data(), gains.cols());
    }
    return {direct.early(directions, kLeftEar) * gains,
            direct.early(directions, kRightEar) * gains};
}

/// Around the horizon, which is where sets are levelled too.
void matchLoudness(PerEar<Responses>& filters, DirectResponses& direct, int order,
                   double sampleRate) {
    std::vector<Vec3> horizon;
    for (int angleDeg = 0; angleDeg < 360; angleDeg += 15) {
        horizon.push_back(directionDeg(angleDeg, 0.0));
    }
    const auto powerOf = [&](Responses responses) {
        double power = 0.0;
        for (int i = 0; i < responses.cols(); ++i) {
            power += loudnessPowerGain(columnOf(responses, i), sampleRate);
        }
        return power;
    };
    double wanted = 0.0;
    double reached = 0.0;
    for (const Ear ear : kEars) {
        wanted += powerOf(direct.early(horizon, ear));
        reached += powerOf(filters[ear] * harmonicsOf(horizon, order));
    }
    for (Responses& each : filters) each *= gainToMatch(wanted, reached);
}

/// A plain fit to a few directions, made up to the energy that it loses.
void addLatePart(PerEar<Responses>& filters, DirectResponses& direct, int order) {
    const FitGrid grid(2 * channelsOfOrder(order) + 16, order);
    for (const Ear ear : kEars) {
        Responses byDirection = direct.late(grid.directions, ear);
        const double wanted = byDirection.colwise().squaredNorm().sum();
        Responses late = byDirection * grid.fit;
        byDirection.noalias() = late * grid.encode;
        late *= gainToMatch(wanted, byDirection.colwise().squaredNorm().sum());
        late.topRows(filters[ear].rows()) += filters[ear];
        filters[ear] = std::move(late);
    }
}

}  // namespace

std::vector<PerEar<std::vector<float>>> designBinauralDecoder(const HrtfFilters& hrtf,
                                                              const DecoderDesign& design) {
    DirectResponses direct(hrtf, design);
    PerEar<Responses> filters = design.method == Decoder::MagLs
                                    ? designMagLs(direct, design, hrtf.sampleRate())
                                    : designAllRad(direct, design.order);
    matchLoudness(filters, direct, design.order, hrtf.sampleRate());
    if (direct.hasLate()) addLatePart(filters, direct, design.order);

    std::vector<PerEar<std::vector<float>>> byChannel(channelsOfOrder(design.order));
    for (int channel = 0; channel < std::ssize(byChannel); ++channel) {
        for (const Ear ear : kEars) {
            const std::span<const float> taps = columnOf(filters[ear], channel);
            byChannel[channel][ear].assign(taps.begin(), taps.end());
        }
    }
    return byChannel;
}

}  // namespace pinna
