#pragma once

#include "core/geometry/vec3.h"

namespace pinna {

/// Says how much a field looks like the Earth's, by the two things that do not depend on the
/// heading: its horizontal and its vertical strength.
class FieldJudge {
public:
    /// From 0 for a disturbed field to 1.
    double trust(const Vec3& fieldInWorldUT, double speedRadS, double stepS);
    bool disturbed() const;
    /// Whether the last reading made a new, steady field count as the Earth's.
    bool justAdopted() const { return justAdopted_; }

private:
    /// A field's shape, and how much speaks for it.
    struct Belief {
        Vec3 shapeUT;
        double seenS = 0.0;
        double provenS = 0.0;  ///< Spent turning. A magnet on the sensor is steady only at rest.

        double misfit(const Vec3& otherUT) const;
        void learn(const Vec3& otherUT, double speedRadS, double stepS);
    };

    Vec3 shapeUT_;
    Belief earth_;
    Belief rival_;
    double misfit_ = 0.0;
    bool justAdopted_ = false;
};

}  // namespace pinna
