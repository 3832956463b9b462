#include "core/acquisition/spline_basis.h"

namespace pinna {
namespace {

std::array<double, 4> cubicWeights(double t) {
    const double u = 1.0 - t;
    return {u * u * u / 6.0, 2.0 / 3.0 - t * t + t * t * t / 2.0,
            2.0 / 3.0 - u * u + u * u * u / 2.0, t * t * t / 6.0};
}

}  // namespace

SplineBasis::SplineBasis(int azimuthKnots)
    : columns_(azimuthKnots),
      rows_(azimuthKnots / 4 + 4),
      indices_(static_cast<std::size_t>(rows_) * columns_, -1) {}

SplineBasis::Terms SplineBasis::termsAt(const Vec3& direction) {
    const double across = (azimuthOf(direction) + kPi) / (2.0 * kPi) * columns_;
    const double up = (elevationOf(direction) + kPi / 2.0) / kPi * (rows_ - 4);
    const int column = static_cast<int>(across);
    const int row = static_cast<int>(up);
    const std::array<double, 4> acrossWeights = cubicWeights(across - column);
    const std::array<double, 4> upWeights = cubicWeights(up - row);
    Terms terms;
    for (int i = 0; i < 16; ++i) {
        int& index = indices_[(row + i / 4) * columns_ + (column + i % 4) % columns_];
        if (index < 0) index = size_++;
        terms[i] = {index, static_cast<float>(upWeights[i / 4] * acrossWeights[i % 4])};
    }
    return terms;
}

std::vector<std::array<int, 3>> SplineBasis::triples() const {
    const auto at = [this](int row, int column) {
        return row < rows_ ? indices_[row * columns_ + column % columns_] : -1;
    };
    std::vector<std::array<int, 3>> triples;
    for (int row = 0; row < rows_; ++row) {
        for (int column = 0; column < columns_; ++column) {
            for (const int up : {0, 1}) {
                const std::array triple{at(row, column), at(row + up, column + 1 - up),
                                        at(row + 2 * up, column + 2 - 2 * up)};
                if (std::ranges::min(triple) >= 0) triples.push_back(triple);
            }
        }
    }
    return triples;
}

}  // namespace pinna
