#pragma once

#include <span>

#include <Eigen/Core>

#include "core/acquisition/spline_basis.h"
#include "core/signal/fft.h"

namespace pinna {

/// The fit's model of an ear: the excitation through a filter that follows the head. At each node,
/// one hop after the last, the filter is a mix of the splines' own; between nodes it fades
/// linearly. It is linear in those filters, and gives its adjoint too.
class MovingFilter {
public:
    using Filters = Eigen::MatrixXf;  ///< A column of taps for each spline.

    /// It keeps only views of `excitation` and `nodes`.
    MovingFilter(std::span<const float> excitation, std::span<const SplineBasis::Terms> nodes,
                 long hop, long taps);

    void apply(const Filters& filters, Eigen::VectorXf& sound);
    /// Correlates `sound` with what each tap of each filter contributes. `filters` has its size.
    void applyAdjoint(const Eigen::VectorXf& sound, Filters& filters);

private:
    /// What a node's two hops of sound depend on.
    Eigen::Map<Eigen::ArrayXcf> excitationAt(long node);

    std::span<const float> excitation_;
    std::span<const SplineBasis::Terms> nodes_;
    long hop_;
    long taps_;
    Fft played_;
    Fft fft_;
    Eigen::ArrayXf fade_;
    Eigen::MatrixXf spectra_;  ///< Of the filters, with real and imaginary parts in turn.
};

}  // namespace pinna
