#pragma once

#include <functional>

#include "core/geometry/rotation.h"

/// A thin face on RapidCheck, whose header is slow to compile.
namespace pinna::test {

/// Tries `holds` on a hundred seeded cases, and prints the smallest that fails.
bool forAll(const std::function<bool()>& holds);

// To be drawn inside `forAll`.
int anyInteger(int lowest, int highest);
double anyNumber(double lowest, double highest);
Vec3 anyDirection();
Rotation anyRotation();

}  // namespace pinna::test
