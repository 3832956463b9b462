#include "core/calibration/ellipsoid.h"

#include <map>
#include <random>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/statistics.h"
#include "core/calibration/calibration_file.h"

namespace pinna {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;
using Cloud = std::vector<Vector3d>;

/// The points p for which |shape · (p − centre)| is 1.
struct Quadric {
    Vector3d centre = Vector3d::Zero();
    Matrix3d shape = Matrix3d::Identity();

    Vector3d rounded(const Vector3d& p) const { return shape * (p - centre); }

    /// Along the radius, in the points' unit: in shares of the radius, a huge sphere would fit all.
    std::vector<double> distances(const Cloud& points) const {
        const double radius = 1.0 / std::cbrt(shape.determinant());
        std::vector<double> result;
        for (const Vector3d& p : points)
            result.push_back(std::abs(rounded(p).norm() - 1.0) * radius);
        return result;
    }
};

/// A distance beyond which a point is wild: 4.7 standard deviations, as Tukey's weights have it.
double wildBeyond(const Quadric& fit, const std::vector<double>& distances) {
    return std::max(7.0 * median(distances), 0.01 / std::cbrt(fit.shape.determinant()));
}

/// At most some thousands, spread evenly in time.
Cloud thinned(std::span<const Vec3> fields) {
    Cloud points;
    for (std::size_t i = 0; i < fields.size(); i += fields.size() / 6000 + 1) {
        points.emplace_back(fields[i].x, fields[i].y, fields[i].z);
    }
    return points;
}

/// One point in each cell of a grid, so that where the sensor lay still counts no more than the
/// rest.
Cloud onePerCell(const Cloud& points, double cellSize) {
    std::map<std::array<long, 3>, Vector3d> cells;
    for (const Vector3d& p : points) {
        const Vector3d cell = p / cellSize;
        cells.try_emplace({std::lround(cell.x()), std::lround(cell.y()), std::lround(cell.z())}, p);
    }
    Cloud kept;
    for (const auto& cell : cells) kept.push_back(cell.second);
    return kept;
}

/// The width of the cloud, whatever a few wild points do.
double extentOf(const Cloud& points) {
    double extent = 0.0;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<double> values;
        for (const Vector3d& p : points) values.push_back(p[axis]);
        extent = std::max(extent, quantile(values, 0.95) - quantile(values, 0.05));
    }
    return extent;
}

/// Of many spheres through four points each, the one that most points lie close to.
std::optional<Quadric> consensusSphere(const Cloud& points) {
    std::mt19937 random(1);
    std::optional<Quadric> best;
    double bestDistance = HUGE_VAL;
    for (int attempt = 0; attempt < 150; ++attempt) {
        const Vector3d& first = points[random() % points.size()];
        Matrix3d chords;
        for (int row = 0; row < 3; ++row)
            chords.row(row) = points[random() % points.size()] - first;
        const Vector3d offset = chords.inverse() * chords.rowwise().squaredNorm() / 2.0;
        if (!offset.allFinite() || offset.isZero(0.0)) continue;
        const Quadric sphere{first + offset, Matrix3d::Identity() / offset.norm()};
        const double distance = quantile(sphere.distances(points), 0.7);
        if (distance < bestDistance) std::tie(best, bestDistance) = std::pair(sphere, distance);
    }
    return best;
}

/// Gauss-Newton with Tukey's weights. Each step moves and stretches the rounded points: it has
/// three numbers for the centre, one for the size and, unless it keeps a sphere, five for the
/// shape.
Quadric refined(Quadric fit, const Cloud& points, bool keepSphere) {
    using Step = Eigen::Matrix<double, 9, 1>;
    for (int round = 0; round < 25; ++round) {
        const std::vector<double> distances = fit.distances(points);
        const double limit = wildBeyond(fit, distances);
        Eigen::Matrix<double, 9, 9> normal = Step::Constant(1e-6).asDiagonal();
        Step slope = Step::Zero();
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (distances[i] >= limit) continue;
            const Vector3d p = fit.rounded(points[i]);
            const Vector3d u = p.normalized();
            Step row;
            row << -u, 1.0, u.x() * u.x() - u.z() * u.z(), u.y() * u.y() - u.z() * u.z(),
                2.0 * u.x() * u.y(), 2.0 * u.x() * u.z(), 2.0 * u.y() * u.z();
            if (keepSphere) row.tail<5>().setZero();
            const double weight = square(1.0 - square(distances[i] / limit));
            normal.noalias() += weight * row * row.transpose();
            slope += weight * (1.0 - p.norm()) * row;
        }
        Step s = normal.llt().solve(slope);
        s /= std::max(1.0, s.norm() / 0.25);
        Matrix3d stretch;
        stretch << s[4], s[6], s[7], s[6], s[5], s[8], s[7], s[8], -s[4] - s[5];
        fit.centre += fit.shape.inverse() * s.head<3>();
        fit.shape = (stretch + Matrix3d::Identity() * (1.0 + s[3])) * fit.shape;
        if (s.norm() < 1e-7) break;
    }
    Eigen::SelfAdjointEigenSolver<Matrix3d> solver;
    fit.shape = solver.computeDirect(fit.shape.transpose() * fit.shape).operatorSqrt();
    return fit;
}

double axisRatio(const Quadric& fit) {
    const Vector3d lengths =
        Eigen::SelfAdjointEigenSolver<Matrix3d>().computeDirect(fit.shape).eigenvalues();
    return lengths[2] / lengths[0];
}

FieldFit judged(const Quadric& fit, const Cloud& distinct, std::span<const Vec3> fields) {
    const double radius = 1.0 / std::cbrt(fit.shape.determinant());
    FieldFit result;
    MagCalibration& calibration = result.calibration;
    calibration.date = today();
    calibration.offset = {fit.centre.x(), fit.centre.y(), fit.centre.z()};
    for (int i = 0; i < 3; ++i) {
        calibration.matrix.rows[i] =
            Vec3{fit.shape(i, 0), fit.shape(i, 1), fit.shape(i, 2)} * radius;
    }

    const double limit = wildBeyond(fit, fit.distances(distinct));
    std::vector<double> strengths;
    for (const Vec3& field : fields) {
        const Vec3 corrected = calibration.corrected(field);
        if (std::abs(norm(corrected) - radius) >= limit) continue;
        strengths.push_back(norm(corrected));
        result.bins.add(corrected);
    }
    result.outliers = fields.size() - strengths.size();
    calibration.strength = mean(strengths);
    calibration.spread =
        std::sqrt(std::max(0.0, square(rms(strengths) / calibration.strength) - 1.0));
    calibration.coverage = result.bins.share();
    return result;
}

}  // namespace

std::string FieldFit::objection() const {
    if (calibration.spread > kMostSpread) {
        return fmt::format(
            "the samples form no sphere (spread {:.0f} %), so there is no true coverage; turn the "
            "sensor every way, away from magnets and steel",
            100.0 * calibration.spread);
    }
    if (calibration.coverage < kLeastCoverage) {
        return fmt::format(
            "coverage is {:.0f} % of the sphere, and {:.0f} % is the least; turn the sensor every "
            "way",
            100.0 * calibration.coverage, 100.0 * kLeastCoverage);
    }
    return {};
}

FieldFit fitField(std::span<const Vec3> fields) {
    if (fields.size() < FieldFit::kLeastSamples) {
        throw Error(fmt::format("{} readings of the field give too little coverage for a fit",
                                fields.size()));
    }
    const Cloud all = thinned(fields);
    const Cloud points = onePerCell(all, std::max(extentOf(all) / 60.0, 1e-12));
    const auto start = consensusSphere(points);
    if (!start)
        throw Error(
            "the readings lie in one point or plane, and give no coverage; turn the sensor every "
            "way");

    // A flat ellipsoid can hug a small patch, and make it look like a whole sphere. So the shape
    // is freed only if a sphere is fairly covered, and kept only if iron could have caused it.
    const Quadric sphere = refined(*start, points, true);
    FieldFit round = judged(sphere, points, fields);
    if (round.calibration.coverage < 0.7 * FieldFit::kLeastCoverage) return round;
    const Quadric ellipsoid = refined(sphere, points, false);
    if (!(axisRatio(ellipsoid) < 3.0)) return round;
    FieldFit fit = judged(ellipsoid, points, fields);
    fit.hasSoftIron = true;
    return fit;
}

}  // namespace pinna
