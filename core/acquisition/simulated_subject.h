#pragma once

#include "core/acquisition/acquire.h"
#include "core/hrtf/hrtf_filters.h"

namespace pinna {

struct SubjectSettings {
    double yawDeg = 70.0;  ///< How far the head turns to either side.
    double pitchDeg = 30.0;
    double snrDb = 40.0;  ///< Of the excitation against the noise at each ear, as in the paper.
    long delaySamples = 1500;
    double trackerDelayS = 0.02;
    unsigned seed = 1;
};

/// Responses for every direction, made as the renderer makes them: minimum phase, blended from
/// three neighbours, with the delay interpolated apart, and at the standard loudness.
class SubjectEars {
public:
    explicit SubjectEars(const HrtfSet& set, const Progress& progress = {});

    PerEar<std::vector<float>> at(const Vec3& direction) const;
    /// Against the set's own level.
    double gain() const { return filters_.gainAt(filters_.farthestM()); }

private:
    HrtfFilters filters_;
};

/// The paper's NMSE (eq. 5). The estimate starts `shift` samples into the truth.
double responseErrorDb(std::span<const float> estimate, std::span<const float> truth,
                       long shift = 0);

/// The ears of `set`, at its rate, on a head that looks around smoothly while `excitation` plays.
/// Poses come at 250 Hz.
Take simulateTake(const HrtfSet& set, std::vector<float> excitation,
                  const SubjectSettings& settings, const Progress& progress = {});

/// The paper's NMSE for each direction of an estimate from such a take, as the mean of both ears.
std::vector<double> trueErrorsDb(const Acquisition& raw, const HrtfSet& set,
                                 const SubjectSettings& settings);

}  // namespace pinna
