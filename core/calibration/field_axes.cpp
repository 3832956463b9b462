#include "core/calibration/field_axes.h"

#include <algorithm>
#include <vector>

#include "core/base/units.h"

namespace pinna {
namespace {

/// The field before and after a turn that the gyroscope measured.
struct FieldTurn {
    Vec3 before;
    Vec3 after;
    Rotation beforeFromAfter;
    Vec3 up;
};

/// Turns that are large against the magnetometer's noise, and short against the gyroscope's drift.
std::vector<FieldTurn> fieldTurns(std::span<const ImuSample> samples,
                                  const MagCalibration& calibration) {
    std::vector<FieldTurn> turns;
    const ImuSample* start = nullptr;
    Rotation turn;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const ImuSample& sample = samples[i];
        turn = turn * Rotation::fromVector(sample.gyroRadS * (sample.timeS - samples[i - 1].timeS));
        if (!sample.hasField() || sample.magUT == samples[i - 1].magUT) continue;
        const bool isLarge = turn.angleRad() > radians(25.0);
        if (start && isLarge) {
            turns.push_back({normalized(calibration.corrected(start->magUT)),
                             normalized(calibration.corrected(sample.magUT)), turn,
                             normalized(sample.accelMS2)});
        }
        if (!start || isLarge || sample.timeS > start->timeS + 1.5) {
            start = &sample;
            turn = {};
        }
    }
    return turns;
}

/// One of each opposite pair among the 48 ways to swap and flip three axes; the identity first.
std::vector<Matrix3> axisArrangements() {
    std::vector<Matrix3> all;
    std::array order{0, 1, 2};
    do {
        for (int flips = 0; flips < 4; ++flips) {
            Matrix3 axes{{Vec3{}, Vec3{}, Vec3{}}};
            for (int row = 0; row < 3; ++row)
                axes.rows[row][order[row]] = (flips >> row) & 1 ? -1.0 : 1.0;
            all.push_back(axes);
        }
    } while (std::ranges::next_permutation(order).found);
    return all;
}

}  // namespace

std::optional<Matrix3> findFieldAxes(std::span<const ImuSample> samples,
                                     const MagCalibration& calibration) {
    const std::vector<FieldTurn> turns = fieldTurns(samples, calibration);
    if (turns.size() < 10) return std::nullopt;

    std::vector<std::pair<double, Matrix3>> ranking;
    for (const Matrix3& axes : axisArrangements()) {
        double miss = 0.0;
        for (const FieldTurn& turn : turns)
            miss += norm(turn.beforeFromAfter * (axes * turn.after) - axes * turn.before);
        ranking.emplace_back(miss, axes);
    }
    std::ranges::sort(ranking, {}, &std::pair<double, Matrix3>::first);
    if (ranking[0].first > 0.6 * ranking[1].first) return std::nullopt;

    const Matrix3& best = ranking[0].second;
    double upward = 0.0;
    for (const FieldTurn& turn : turns) upward += dot(best * turn.after, turn.up);
    return best == Matrix3() || upward < 0.0 ? best : Matrix3::diagonal({-1.0, -1.0, -1.0}) * best;
}

std::string describeAxes(const Matrix3& axes) {
    std::string text;
    for (const Vec3& row : axes.rows) {
        for (int axis = 0; axis < 3; ++axis) {
            if (row[axis] == 0.0) continue;
            text.append(text.empty() ? "" : ", ").append(row[axis] < 0.0 ? "-" : "") += "xyz"[axis];
        }
    }
    return text;
}

}  // namespace pinna
