#include "core/eq/band_fit.h"

#include <algorithm>

#include <Eigen/Cholesky>

namespace pinna {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Levenberg-Marquardt over each band's log frequency, gain and log Q.
class BandFitter {
public:
    BandFitter(const Curve& wantedDb, double sampleRate)
        : sampleRate_(sampleRate),
          frequencies_(logFrequencies(30.0, 16'000.0, 180)),
          wanted_(frequencies_.size()) {
        for (int i = 0; i < wanted_.size(); ++i) wanted_[i] = valueAt(wantedDb, frequencies_[i]);
    }

    /// Puts a band where the error is largest. Says no if there is none to speak of.
    bool addBand() {
        Eigen::Index worst = 0;
        const VectorXd rest = residual(values_);
        if (rest.cwiseAbs().maxCoeff(&worst) < 0.2) return false;
        values_.conservativeResize(values_.size() + 3);
        values_.tail<3>() << std::log(frequencies_[worst]), rest[worst], std::log(2.0);
        values_ = bounded(values_);
        return true;
    }

    void refine() {
        constexpr double kNudge = 1e-5;
        double damping = 1.0;
        for (int round = 0; round < 30; ++round) {
            const VectorXd rest = residual(values_);
            MatrixXd slopes(rest.size(), values_.size());
            for (int first = 0; first < values_.size(); first += 3) {
                const Eigen::Vector3d band = values_.segment<3>(first);
                const VectorXd now = curveOf(band);
                for (int k = 0; k < 3; ++k)
                    slopes.col(first + k) =
                        (curveOf(band + kNudge * Eigen::Vector3d::Unit(k)) - now) / kNudge;
            }
            MatrixXd normal = slopes.transpose().lazyProduct(slopes);
            normal.diagonal().array() += damping;
            const VectorXd tried =
                bounded(values_ + normal.ldlt().solve(slopes.transpose().lazyProduct(rest)));
            const bool better = residual(tried).squaredNorm() < rest.squaredNorm();
            if (better) values_ = tried;
            damping *= better ? 0.4 : 5.0;
        }
    }

    std::vector<EqBand> bands() const {
        std::vector<EqBand> result;
        for (int first = 0; first < values_.size(); first += 3)
            result.push_back(bandAt(values_.segment<3>(first)));
        std::ranges::sort(result, {}, &EqBand::frequencyHz);
        return result;
    }

private:
    static EqBand bandAt(const Eigen::Vector3d& v) {
        return {EqBand::Shape::Peak, std::exp(v[0]), v[1], std::exp(v[2])};
    }

    /// Lower, stronger or sharper bands would not survive fixed point.
    static VectorXd bounded(VectorXd values) {
        for (int first = 0; first < values.size(); first += 3) {
            values[first] = std::clamp(values[first], std::log(30.0), std::log(16'000.0));
            values[first + 1] = std::clamp(values[first + 1], -20.0, 15.0);
            values[first + 2] = std::clamp(values[first + 2], std::log(0.3), std::log(8.0));
        }
        return values;
    }

    VectorXd curveOf(const Eigen::Vector3d& band) const {
        const Biquad biquad = bandAt(band).biquad(sampleRate_);
        VectorXd curve(wanted_.size());
        for (int i = 0; i < curve.size(); ++i)
            curve[i] = biquad.gainDb(frequencies_[i] / sampleRate_);
        return curve;
    }

    VectorXd residual(const VectorXd& values) const {
        VectorXd rest = wanted_;
        for (int first = 0; first < values.size(); first += 3)
            rest -= curveOf(values.segment<3>(first));
        return rest;
    }

    double sampleRate_;
    std::vector<double> frequencies_;
    VectorXd wanted_;
    VectorXd values_;
};

}  // namespace

std::vector<EqBand> fitBands(const Curve& wantedDb, int count, double sampleRate) {
    BandFitter fitter(wantedDb, sampleRate);
    for (int band = 0; band < count && fitter.addBand(); ++band) fitter.refine();
    return fitter.bands();
}

}  // namespace pinna
