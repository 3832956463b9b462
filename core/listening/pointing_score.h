#pragma once

#include "core/listening/pointing.h"

namespace pinna {

struct SetScore {
    int set = 0;
    int trials = 0;
    double meanErrorRad = 0.0;
    double azimuthErrorRad = 0.0;    ///< The mean of its size.
    double elevationErrorRad = 0.0;  ///< The mean of its size.
    int confusions = 0;
    int confusable = 0;  ///< Trials that could have been a confusion.
};

/// How the best set stands against the second, at the places where both were heard.
struct Lead {
    int nearer = 0;
    int farther = 0;
    /// Of the two-sided sign test, times the number of pairs of sets, since this pair was picked
    /// by its results.
    double pValue = 1.0;
};

struct PointingScore {
    std::vector<SetScore> ranking;  ///< The sets that have answers, least mean error first.
    std::optional<Lead> lead;       ///< Nothing with fewer than two.
};

PointingScore scoreOf(std::span<const PointingTrial> answered);

}  // namespace pinna
