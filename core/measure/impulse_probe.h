#pragma once

#include "core/hrtf/hrtf_set.h"
#include "core/measure/stimulus.h"
#include "core/signal/fft.h"

namespace pinna {

using StereoSamples = PerEar<std::vector<float>>;

struct ImpulseSettings {
    static constexpr double kShortestRunS = 0.2;
    static constexpr double kLongestRunS = 10.0;
    static constexpr int kLeastRuns = 2;  ///< Dropouts are found by comparing runs.
    static constexpr int kMostRuns = 32;
    static constexpr double kLowestLevelDb = -80.0;
    static constexpr double kShortestResponseS = 0.005;

    StimulusKind kind = StimulusKind::Sweep;
    double runS = 0.5;
    int runs = 4;             ///< Twice as many, or twice as long, lower the noise by 3 dB.
    double levelDb = -20.0;   ///< Of the peak, below full scale.
    double responseS = 0.05;  ///< How much is kept: a quarter of a run at most.
};

/// From an output to two inputs. Both start together, shortly before the earlier one's onset.
struct ImpulseResponses {
    static constexpr double kLeadS = 0.002;

    double sampleRate = 48'000.0;
    StereoSamples taps;
    double delayS = 0.0;             ///< From playing to that onset.
    PerEar<double> peakToNoiseDb{};  ///< Of each response.

    /// Throws an `Error` if that input is silent or only noise, and warns if it is noisy.
    void requireHeard(Ear ear, Warnings& warnings) const;
};

/// A signal to play, and the way from its recording to impulse responses.
///
/// The signal repeats one period. The first brings the system to a steady state, in which each
/// further run is the period circularly convolved with the response; so a division undoes it.
class ImpulseProbe {
public:
    static constexpr double kLongestDelayS = 0.6;

    /// Throws an `Error` if the settings contradict each other.
    ImpulseProbe(const ImpulseSettings& settings, double sampleRate);

    /// With silence before it, and after it for the delay.
    std::vector<float> signal() const;

    /// `recording` starts with the signal, and is as long. Throws an `Error` if it has clipped,
    /// lacks the signal, or has a dropout.
    ImpulseResponses analyse(const StereoSamples& recording);

private:
    /// The mean of `count` periods from `start`. Beyond the recording's end is silence.
    StereoSamples meanPeriod(const StereoSamples& recording, std::size_t start,
                             std::size_t count) const;
    StereoSamples deconvolved(StereoSamples periods);
    std::size_t findOnset(const StereoSamples& recording);
    void requireEqualRuns(const StereoSamples& recording, std::size_t start);
    std::size_t framesIn(double seconds) const;

    ImpulseSettings settings_;
    double sampleRate_;
    std::vector<float> period_;
    Fft fft_;
    std::vector<Complex> inverse_;
};

}  // namespace pinna
