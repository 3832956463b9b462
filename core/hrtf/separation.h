#pragma once

#include <vector>

#include "core/hrtf/cues.h"
#include "core/hrtf/hrtf_set.h"
#include "core/signal/minimum_phase.h"

namespace pinna {

/// Two filters that start at once, and the delay between them.
struct FilterPair {
    PerEar<std::vector<float>> taps;
    double itdS = 0.0;  ///< How much later the right ear's filter is heard.
};

struct FilterFormat {
    double sampleRate = 48'000.0;
    std::size_t taps = 128;
};

/// Separates measured responses into short filters and a delay. Unlike the responses, those can
/// be blended without comb filtering.
///
/// The filters have minimum phase; room responses are only cut at their onset. The delay is
/// fitted, so that the pair as rendered has the ITD of the pair as measured.
class Separator {
public:
    Separator(const HrtfSet& set, const FilterFormat& format);

    FilterPair separate(std::size_t measurement);

private:
    void makeMinimumPhase(std::span<const float> response, std::span<float> out);
    void cutAtOnset(std::span<const float> response, std::span<float> out) const;

    const HrtfSet& set_;
    FilterFormat format_;
    bool isRoom_;
    Fft analysis_;
    MinimumPhase minimumPhase_;
    ItdMeter measuredItd_;
    ItdMeter filterItd_;
    std::vector<float> measuredPower_;
    std::vector<float> power_;
};

}  // namespace pinna
