#include "core/acquisition/whitening.h"

#include <numeric>

#include <Eigen/Cholesky>

namespace pinna {

void whiten(Take& take) {
    constexpr long kOrder = 16;
    constexpr double kDeepestLift = 1e-3;  // Bands that were not played stay down.
    const std::vector<float>& played = take.excitation;
    Eigen::VectorXd correlation(kOrder + 1);
    for (long lag = 0; lag <= kOrder; ++lag) {
        correlation[lag] =
            std::transform_reduce(played.begin() + lag, played.end(), played.begin(), 0.0) /
            std::ssize(played);
    }
    correlation[0] *= 1.0 + kDeepestLift;
    const Eigen::MatrixXd toeplitz = Eigen::MatrixXd::NullaryExpr(
        kOrder + 1, kOrder + 1, [&](long i, long j) { return correlation[std::abs(i - j)]; });
    // The error filter of linear prediction, scaled.
    const Eigen::VectorXd filter = toeplitz.llt().solve(Eigen::VectorXd::Unit(kOrder + 1, 0));
    const Eigen::VectorXf reversed = (filter.reverse() / std::sqrt(filter[0])).cast<float>();

    for (std::vector<float>* signal :
         {&take.excitation, &take.ears[kLeftEar], &take.ears[kRightEar]}) {
        for (long end = std::ssize(*signal); end > 0; --end) {
            const long count = std::min(end, kOrder + 1);
            (*signal)[end - 1] = reversed.tail(count).dot(
                Eigen::Map<Eigen::VectorXf>(signal->data() + end - count, count));
        }
    }
}

}  // namespace pinna
