#include "tests/support/properties.h"

#include <rapidcheck.h>

#include "core/geometry/direction.h"

namespace pinna::test {

bool forAll(const std::function<bool()>& holds) {
    return rc::check([&] { return holds(); });
}

int anyInteger(int lowest, int highest) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(lowest, highest + 1));
}

double anyNumber(double lowest, double highest) {
    constexpr int kSteps = 1'000'000;
    return lowest + (highest - lowest) * anyInteger(0, kSteps) / kSteps;
}

Vec3 anyDirection() {
    const double azimuth = anyNumber(-kPi, kPi);
    return direction(azimuth, std::asin(anyNumber(-1.0, 1.0)));
}

Rotation anyRotation() {
    const Vec3 axis = anyDirection();
    return Rotation::fromVector(axis * anyNumber(0.0, 2.0 * kPi));
}

}  // namespace pinna::test
