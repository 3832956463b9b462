#pragma once

#include <span>
#include <vector>

#include "core/ambisonics/conventions.h"
#include "core/geometry/rotation.h"

namespace pinna {

/// Turns a sound field, so that what came from v comes from `rotation * v`.
class FieldRotation {
public:
    /// It starts as no rotation.
    explicit FieldRotation(int order);

    /// Never allocates.
    void set(const Rotation& rotation) noexcept;

    /// A channel of degree n is a mix of the 2n + 1 channels from n² on. These are its weights.
    std::span<const float> weightsOf(int channel) const noexcept;

private:
    int order_;
    std::vector<float> weights_;
};

}  // namespace pinna
