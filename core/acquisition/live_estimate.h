#pragma once

#include "core/acquisition/anlms.h"
#include "core/acquisition/take.h"

namespace pinna {

/// A rough estimate, by ANLMS, that keeps up with a growing take.
class LiveEstimate {
public:
    explicit LiveEstimate(double sampleRate);

    void follow(const Take& take);
    /// For the direction that the loudspeaker is in. Null until the ears have heard it.
    const Anlms::Pair* presentPair() const { return anlms_.presentPair(); }

private:
    void lookForDelay(const Take& take);

    Anlms anlms_;
    std::optional<long> delaySamples_;
    long searched_ = 0;
    long followed_ = 0;
};

/// Of the last `seconds` of each ear.
PerEar<float> recentPeaks(const Take& take, double seconds);
/// Whether a pose has come in the last second of the take.
bool isStillTracked(const Take& take);

}  // namespace pinna
