#pragma once

#include "core/base/names.h"
#include "core/base/progress.h"
#include "core/hrtf/hrtf_set.h"

/// The simulations of He, Ranjan and Gan, section 4: ANLMS of 200 taps on white noise, for the left
/// ear, between ±45° on the horizon, with a head that jumps from one direction of a grid to the
/// next.
namespace pinna {

enum class Turning { Random, Fixed };
inline constexpr std::array<Named<Turning>, 2> kTurningNames{
    {{Turning::Random, "random"}, {Turning::Fixed, "fixed"}}};

/// One curve of the paper's figures 3 to 7. The defaults are the paper's.
struct AnlmsTrial {
    int experiment = 1;
    Turning turning = Turning::Random;
    double mu = 0.1;
    double seconds = 10.0;
    double snrDb = 30.0;  ///< At the source.
    int headStepDeg = 5;  ///< Between the responses that make the recording.
    int gridStepDeg = 5;  ///< Between those that are estimated.
};

struct AnlmsOutcome {
    struct Point {
        int azimuthDeg = 0;  ///< Positive to the left; the paper's is positive to the right.
        double seconds = 0.0;
        double snrAtEarDb = 0.0;
        double errorDb = 0.0;
    };

    AnlmsTrial trial;
    bool isInterpolated = false;  ///< The set lacks some direction, so `SubjectEars` gave them all.
    std::vector<Point> points;

    double meanErrorDb() const;
};

/// Table I.
std::vector<AnlmsTrial> paperTrials();

/// With one seed, all trials share their noise and their random path.
std::vector<AnlmsOutcome> runTrials(const HrtfSet& set, std::span<const AnlmsTrial> trials,
                                    unsigned seed = 1, const Progress& progress = {});

}  // namespace pinna
