#pragma once

#include "core/calibration/ellipsoid.h"
#include "core/calibration/procedure.h"

namespace pinna {

/// The magnetometer's readings so far, and what has been made of them.
struct FieldCloud {
    std::vector<Vec3> fields;
    std::optional<FieldFit> fit;
    std::optional<Vec3> next;     ///< Where the corrected field should be brought next.
    std::optional<Matrix3> axes;  ///< Only where they disagree with the gyroscope's.
};

class FieldProcedure final : public Procedure {
public:
    using Procedure::Procedure;

    /// As of the last `guidance()`. Its result has any `axes` applied.
    const FieldCloud& cloud() const { return cloud_; }

private:
    Guidance judge(std::span<const ImuSample> samples) override;

    FieldCloud cloud_;
};

}  // namespace pinna
