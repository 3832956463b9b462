#pragma once

#include "core/acquisition/take.h"

namespace pinna {

/// A trial take is quiet for this long, and then plays noise while the head turns to both sides.
inline constexpr double kTrialQuietS = 1.0;
inline constexpr double kTrialS = 8.0;

struct SetupFinding {
    enum class Verdict { Good, Doubtful, Bad };

    Verdict verdict = Verdict::Good;
    std::string text;  ///< What was found and, unless it is good, what to do.
};

std::vector<float> trialExcitation(double sampleRate, double levelDb);

/// Levels, noise, and whether left is left, from a whole trial take. It ends at the first bad one.
std::vector<SetupFinding> checkSetup(const Take& trial);

}  // namespace pinna
