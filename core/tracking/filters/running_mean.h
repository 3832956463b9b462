#pragma once

#include "core/geometry/vec3.h"

namespace pinna {

/// The mean of the vectors added so far; zero for none.
class RunningMean {
public:
    void add(const Vec3& value) {
        sum_ += value;
        ++count_;
    }

    bool empty() const { return count_ == 0; }
    Vec3 value() const { return empty() ? Vec3{} : sum_ / count_; }

private:
    Vec3 sum_;
    int count_ = 0;
};

}  // namespace pinna
