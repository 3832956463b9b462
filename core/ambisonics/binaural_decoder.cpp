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

/// A frequency in each column, and a direction or a channel in each row.
using Spectra = Eigen::MatrixXcf;

Spectra spectraOf(Responses responses, Fft& fft) {
    Spectra spectra(responses.cols(), std::ssize(fft.bins()));
    for (int i = 0; i < spectra.rows(); ++i) {
        const Complex* const bins = fft.forward(columnOf(responses, i)).data();
        spectra.row(i) = Eigen::RowVectorXcf::Map(bins, spectra.cols());
    }
    return spectra;
}

Responses responsesOf(const Spectra& spectra, Fft& fft, std::size_t frames) {
    Responses responses(frames, spectra.rows());
    for (int i = 0; i < spectra.rows(); ++i) {
        Eigen::RowVectorXcf::Map(fft.bins().data(), spectra.cols()) = spectra.row(i);
        responses.col(i) = Eigen::VectorXf::Map(fft.inverse().data(), responses.rows());
    }
    return responses;
}

/// In two real products, which are much faster than one of mixed types.
Eigen::VectorXcf mapped(const Eigen::VectorXcf& values, const Eigen::MatrixXf& map) {
    Eigen::VectorXcf result(map.cols());
    result.real() = Eigen::VectorXf(map.transpose() * Eigen::VectorXf(values.real()));
    result.imag() = Eigen::VectorXf(map.transpose() * Eigen::VectorXf(values.imag()));
    return result;
}

/// Magnitude least squares (Schörkhuber, Zaunschirm and Höldrich, 2018). Above the frequency up to
/// which the order can follow the phase around a head, only magnitudes are fitted: each bin takes
/// the phases that the bin below it reached.
Spectra fitMagLs(const Spectra& wanted, const FitGrid& grid, const DecoderDesign& design,
                 double sampleRate) {
    constexpr double kCutoffHzPerOrder = 600.0;  // Where kr is the order, for a radius of 9 cm.
    const double cutoffHz = kCutoffHzPerOrder * std::max(design.order, 1);
    const double binHz = 0.5 * sampleRate / (wanted.cols() - 1);
    // The treble must arrive with the bass, and have room to ring before it does.
    const double delayS = design.centreDelayFrames / sampleRate + 0.0001;
    const Complex phaseStep(std::polar(1.0, -2.0 * kPi * binHz * delayS));

    Spectra fitted(grid.encode.rows(), wanted.cols());
    for (int bin = 0; bin < wanted.cols(); ++bin) {
        Eigen::VectorXcf target = wanted.col(bin);
        if (bin * binHz > cutoffHz) {
            const Eigen::VectorXcf below = mapped(fitted.col(bin - 1), grid.encode);
            for (int i = 0; i < target.size(); ++i) {
                target[i] =
                    below[i] * phaseStep * gainToMatch(std::norm(target[i]), std::norm(below[i]));
            }
        }
        fitted.col(bin) = mapped(target, grid.fit);
    }
    return fitted;
}

Responses throughLoudspeakers(DirectResponses& direct, Ear ear, int order) {
    const std::vector<VirtualLoudspeaker> loudspeakers = allRadLoudspeakers(order);
    std::vector<Vec3> directions;
    Eigen::MatrixXf gains(std::ssize(loudspeakers), channelsOfOrder(order));
    for (int i = 0; i < gains.rows(); ++i) {
        directions.push_back(loudspeakers[i].direction);
        gains.row(i) = Eigen::RowVectorXf::Map(loudspeakers[i].gains.data(), gains.cols());
    }
    return direct.early(directions, ear) * gains;
}

Responses earlyFilters(DirectResponses& direct, Ear ear, const FitGrid& grid,
                       const DecoderDesign& design, double sampleRate) {
    const std::size_t frames = direct.earlyFrames();
    Fft fft(std::bit_ceil(frames + frames / 4));
    const Spectra wanted = spectraOf(direct.early(grid.directions, ear), fft);
    Spectra filters = design.method == Decoder::MagLs
                          ? fitMagLs(wanted, grid, design, sampleRate)
                          : spectraOf(throughLoudspeakers(direct, ear, design.order), fft);
    // What the order cannot hold would be missing from the timbre, most of all from the treble.
    for (int bin = 0; bin < filters.cols(); ++bin) {
        filters.col(bin) *= gainToMatch(wanted.col(bin).squaredNorm(),
                                        mapped(filters.col(bin), grid.encode).squaredNorm());
    }
    return responsesOf(filters, fft, frames);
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
    const FitGrid grid(480, design.order);
    PerEar<Responses> filters;
    for (const Ear ear : kEars)
        filters[ear] = earlyFilters(direct, ear, grid, design, hrtf.sampleRate());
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
