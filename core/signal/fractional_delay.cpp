#include "core/signal/fractional_delay.h"

#include "core/base/units.h"

namespace pinna {

void addDelayed(std::span<const float> in, double delaySamples, std::span<float> out) {
    const long nearest = std::lround(delaySamples);
    const long reach = kSincReach;
    for (long shift = nearest - reach; shift <= nearest + reach; ++shift) {
        const double x = kPi * (shift - delaySamples);
        const float weight =
            std::abs(x) < 1e-9 ? 1.0 : std::sin(x) / x * square(std::cos(x / (2 * reach + 1)));
        const long end = std::min(std::ssize(in), std::ssize(out) - shift);
        for (long n = std::max(0L, -shift); n < end; ++n) out[n + shift] += weight * in[n];
    }
}

}  // namespace pinna
