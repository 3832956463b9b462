#pragma once

#include <Eigen/SparseCore>

#include "core/acquisition/moving_filter.h"

namespace pinna {

/// The terms of the fit that are the same for every tap, as matrices over the splines.
class Smoother {
public:
    using Sparse = Eigen::SparseMatrix<double>;

    /// `exposure` sums the products of each two splines over the samples, times the excitation's
    /// power. Roughness counts `weight` times.
    Smoother(const Sparse& exposure, const SplineBasis& basis, double weight);

    long splines() const { return penalty_.cols(); }
    MovingFilter::Filters penalised(const MovingFilter::Filters& filters) const {
        return filters * penalty_;
    }
    /// Solves the normal equations as if the excitation were exactly white over any stretch.
    void precondition(MovingFilter::Filters& filters) const;

private:
    Eigen::SparseMatrix<float> penalty_;
    Eigen::SparseMatrix<float> factor_;  ///< Cholesky's, with the splines in `order_`.
    Eigen::PermutationMatrix<Eigen::Dynamic> order_;
};

/// Regularised least squares for one ear, by preconditioned conjugate gradients.
class EarSolver {
public:
    /// `weights` is 1 for the samples to fit and 0 for the others. It must outlive this.
    EarSolver(MovingFilter model, std::span<const float> heard, const Eigen::VectorXf& weights,
              long taps);

    /// Goes on from the filters so far. `smoother` must outlive the steps.
    void restart(const Smoother& smoother);
    void step();

    const MovingFilter::Filters& filters() const { return filters_; }
    /// Of all samples, fitted or not.
    const Eigen::VectorXf& residual() const { return residual_; }
    /// What is being minimised.
    double cost() const;

private:
    MovingFilter model_;
    const Eigen::VectorXf& weights_;
    const Smoother* smoother_ = nullptr;
    MovingFilter::Filters filters_;
    MovingFilter::Filters direction_;
    Eigen::VectorXf residual_;
    Eigen::VectorXf sound_;
    double lastSlope_ = 0.0;
};

}  // namespace pinna
