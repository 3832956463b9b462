#include "core/acquisition/ear_solver.h"

#include <Eigen/SparseCholesky>

namespace pinna {
namespace {

/// Summed in double precision: there are millions of terms.
template <typename A, typename B>
double inner(const A& a, const B& b) {
    return a.cwiseProduct(b).template cast<double>().sum();
}

}  // namespace

Smoother::Smoother(const Sparse& exposure, const SplineBasis& basis, double weight) {
    constexpr std::array kSecondDifference{1.0, -2.0, 1.0};
    constexpr double kRidge =
        1e-3;  // Pins down the slopes that a single line of directions leaves open.
    std::vector<Eigen::Triplet<double>> entries;
    for (const std::array<int, 3>& triple : basis.triples()) {
        for (int i = 0; i < 9; ++i)
            entries.emplace_back(triple[i / 3], triple[i % 3],
                                 weight * kSecondDifference[i / 3] * kSecondDifference[i % 3]);
    }
    for (int i = 0; i < basis.size(); ++i) entries.emplace_back(i, i, weight * kRidge);
    Sparse penalty(basis.size(), basis.size());
    penalty.setFromTriplets(entries.begin(), entries.end());
    penalty_ = penalty.cast<float>();

    const Eigen::SimplicialLLT<Sparse> cholesky(exposure + penalty);
    factor_ = Sparse(cholesky.matrixL()).cast<float>();
    order_ = cholesky.permutationPinv();
}

/// Eigen would substitute one tap at a time; all taps at once is several times faster.
void Smoother::precondition(MovingFilter::Filters& filters) const {
    using Entry = Eigen::SparseMatrix<float>::InnerIterator;
    const auto column = [&](long i) { return filters.col(order_.indices()[i]); };
    for (long j = 0; j < splines(); ++j) {
        Entry entry(factor_, j);
        column(j) /= entry.value();
        while (++entry) column(entry.row()) -= entry.value() * column(j);
    }
    for (long j = splines() - 1; j >= 0; --j) {
        Entry entry(factor_, j);
        const float diagonal = entry.value();
        while (++entry) column(j) -= entry.value() * column(entry.row());
        column(j) /= diagonal;
    }
}

EarSolver::EarSolver(MovingFilter model, std::span<const float> heard,
                     const Eigen::VectorXf& weights, long taps)
    : model_(std::move(model)),
      weights_(weights),
      filters_(taps, 0),
      residual_(Eigen::Map<const Eigen::VectorXf>(heard.data(), std::ssize(heard))) {}

void EarSolver::restart(const Smoother& smoother) {
    if (!smoother_) filters_.setZero(filters_.rows(), smoother.splines());
    smoother_ = &smoother;
    direction_.setZero(filters_.rows(), filters_.cols());
    lastSlope_ = HUGE_VAL;
}

void EarSolver::step() {
    MovingFilter::Filters descent(filters_.rows(), filters_.cols());
    sound_ = residual_.cwiseProduct(weights_);
    model_.applyAdjoint(sound_, descent);
    descent -= smoother_->penalised(filters_);
    MovingFilter::Filters better = descent;
    smoother_->precondition(better);
    const double slope = inner(descent, better);
    if (slope <= 0.0) return;
    direction_ = better + static_cast<float>(slope / lastSlope_) * direction_;
    lastSlope_ = slope;

    model_.apply(direction_, sound_);
    const double curvature =
        inner(sound_.cwiseAbs2(), weights_) + inner(direction_, smoother_->penalised(direction_));
    const auto length = static_cast<float>(inner(descent, direction_) / curvature);
    filters_ += length * direction_;
    residual_ -= length * sound_;
}

double EarSolver::cost() const {
    return inner(residual_.cwiseAbs2(), weights_) + inner(filters_, smoother_->penalised(filters_));
}

}  // namespace pinna
