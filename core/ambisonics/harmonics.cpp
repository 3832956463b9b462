#include "core/ambisonics/harmonics.h"

namespace pinna {
namespace {

/// Schmidt's Legendre functions without their factor cos(elevation)^m, which leaves polynomials:
/// Q(n, m) = `ofLast` z Q(n − 1, m) − `ofSecondLast` Q(n − 2, m), from Q(m, m) = `first`.
struct LegendreRecurrence {
    using ByOrder = std::array<double, kMaxAmbisonicOrder + 1>;

    LegendreRecurrence() noexcept {
        for (int m = 0; m <= kMaxAmbisonicOrder; ++m) {
            first[m] = m < 2 ? 1.0 : first[m - 1] * std::sqrt(1.0 - 0.5 / m);
            for (int n = m + 1; n <= kMaxAmbisonicOrder; ++n) {
                const double scale = 1.0 / std::sqrt(n * n - m * m);
                ofLast[m][n] = scale * (2 * n - 1);
                ofSecondLast[m][n] = scale * std::sqrt((n - 1) * (n - 1) - m * m);
            }
        }
    }

    ByOrder first{};
    std::array<ByOrder, kMaxAmbisonicOrder + 1> ofLast{};
    std::array<ByOrder, kMaxAmbisonicOrder + 1> ofSecondLast{};
};

const LegendreRecurrence kLegendre;

}  // namespace

void encodeDirection(const Vec3& unit, int order, std::span<float> gains) noexcept {
    // The parts of (x + iy)^m: the cosine and sine of m azimuths, times the factor left out above.
    double cosine = 1.0;
    double sine = 0.0;
    for (int m = 0; m <= order; ++m) {
        double legendre = kLegendre.first[m];
        double last = 0.0;
        for (int n = m; n <= order; ++n) {
            if (n > m) {
                const double next = kLegendre.ofLast[m][n] * unit.z * legendre -
                                    kLegendre.ofSecondLast[m][n] * last;
                last = legendre;
                legendre = next;
            }
            gains[n * n + n - m] = legendre * sine;
            gains[n * n + n + m] = legendre * cosine;  // Second, since for m = 0 they are one.
        }
        const double nextCosine = cosine * unit.x - sine * unit.y;
        sine = sine * unit.x + cosine * unit.y;
        cosine = nextCosine;
    }
}

}  // namespace pinna
