#pragma once

#include <cmath>

namespace pinna {

/// Spaces messages so that no second holds more than `rateHz` of them, and one.
class Pacer {
public:
    explicit Pacer(double rateHz) : periodS_(1.0 / rateHz) {}

    /// The next message must wait until then.
    double dueS() const { return dueS_; }
    /// A little lateness is made up for, so that the rate is kept. A pause saves nothing up.
    void sent(double nowS) { dueS_ = (nowS - dueS_ < periodS_ / 2.0 ? dueS_ : nowS) + periodS_; }

private:
    double periodS_;
    double dueS_ = -HUGE_VAL;
};

}  // namespace pinna
