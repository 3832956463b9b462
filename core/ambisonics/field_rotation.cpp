#include "core/ambisonics/field_rotation.h"

#include <algorithm>
#include <numbers>

namespace pinna {
namespace {

/// The weights of all degrees below this one: the sum of (2n + 1)².
constexpr int weightsBelow(int degree) {
    return degree * (4 * degree * degree - 1) / 3;
}

/// Makes the matrix of a degree from those of degree 1 and the degree below, by the recurrence of
/// Ivanic and Ruedenberg (J. Phys. Chem. 1996, with the corrections of 1998). Rows and columns
/// count from −degree to degree.
class DegreeStep {
public:
    DegreeStep(float* weights, int degree) noexcept : weights_(weights), n_(degree) {}

    void run() const noexcept {
        std::array<float, 2 * kMaxAmbisonicOrder + 1> scales{};
        for (int column = -n_; column <= n_; ++column) {
            const int norm =
                std::abs(column) < n_ ? n_ * n_ - column * column : 2 * n_ * (2 * n_ - 1);
            scales[n_ + column] = 1.0F / root(norm);
        }
        for (int m = -n_; m <= n_; ++m) {
            float* const out = row(n_, m);
            std::fill(out - n_, out + n_ + 1, 0.0F);
            addTerms(m, out);
            for (int column = -n_; column <= n_; ++column) out[column] *= scales[n_ + column];
        }
    }

private:
    static float root(int value) noexcept { return std::sqrt(static_cast<float>(value)); }

    /// Points at the middle of the row.
    float* row(int degree, int m) const noexcept {
        return weights_ + weightsBelow(degree) + (degree + m) * (2 * degree + 1) + degree;
    }

    /// The paper's uU + vV + wW.
    void addTerms(int m, float* out) const noexcept {
        constexpr float kRoot2 = std::numbers::sqrt2_v<float>;
        const int size = std::abs(m);
        const int sign = m < 0 ? -1 : 1;
        if (size < n_) addProduct(root(n_ * n_ - m * m), 0, m, out);

        const float v = 0.5F * root((n_ + size - 1) * (n_ + size));
        if (size == 0) {
            addProduct(-kRoot2 * v, 1, 1, out);
            addProduct(-kRoot2 * v, -1, -1, out);
        } else if (size == 1) {
            addProduct(kRoot2 * v, sign, 0, out);
        } else {
            addProduct(v, 1, m - sign, out);
            addProduct(-sign * v, -1, sign - m, out);
        }

        if (size > 0 && size < n_ - 1) {
            const float w = -0.5F * root((n_ - size - 1) * (n_ - size));
            addProduct(w, 1, m + sign, out);
            addProduct(sign * w, -1, -m - sign, out);
        }
    }

    /// The paper's P, for a whole row.
    void addProduct(float weight, int firstRow, int lowerRow, float* out) const noexcept {
        const float* const first = row(1, firstRow);
        const float* const lower = row(n_ - 1, lowerRow);
        const int edge = n_ - 1;
        const float middle = weight * first[0];
        for (int column = -edge; column <= edge; ++column) out[column] += middle * lower[column];
        out[n_] += weight * (first[1] * lower[edge] - first[-1] * lower[-edge]);
        out[-n_] += weight * (first[1] * lower[-edge] + first[-1] * lower[edge]);
    }

    float* weights_;
    int n_;
};

}  // namespace

FieldRotation::FieldRotation(int order) : order_(order), weights_(weightsBelow(order + 1)) {
    set({});
}

void FieldRotation::set(const Rotation& rotation) noexcept {
    weights_[0] = 1.0F;
    if (order_ == 0) return;

    // The channels of degree 1 are y, z and x.
    constexpr std::array kAxes{kLeft, kUp, kFront};
    for (int column = 0; column < 3; ++column) {
        const Vec3 turned = rotation * kAxes[column];
        for (int row = 0; row < 3; ++row) weights_[1 + 3 * row + column] = dot(kAxes[row], turned);
    }
    for (int degree = 2; degree <= order_; ++degree) DegreeStep(weights_.data(), degree).run();
}

std::span<const float> FieldRotation::weightsOf(int channel) const noexcept {
    const int degree = degreeOf(channel);
    const int width = 2 * degree + 1;
    return std::span(weights_).subspan(weightsBelow(degree) + (channel - degree * degree) * width,
                                       width);
}

}  // namespace pinna
