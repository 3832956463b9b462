#pragma once

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// One line of a set's health report.
struct Finding {
    enum class Grade { Good, Remark, Fault };

    std::string topic;
    Grade grade = Grade::Good;
    std::string text;
};

/// Judged from the sound, since what a file says of its receivers is often wrong.
bool looksMirrored(const HrtfSet& set);

/// Sides, coverage, duplicates, clipping, silence, room, level and libmysofa.
std::vector<Finding> checkHealth(const HrtfSet& set);

/// Adds the findings of that grade or worse.
void warnOf(const std::vector<Finding>& health, Finding::Grade least, const Path& file,
            Warnings& warnings);

}  // namespace pinna
