#pragma once

#include <vector>

#include "core/base/names.h"
#include "core/hrtf/cues.h"
#include "core/hrtf/hrtf_set.h"
#include "core/signal/minimum_phase.h"

namespace pinna {

/// Two filters that start at once, and the delay between them.
struct FilterPair {
    PerEar<std::vector<float>> taps;
    double itdS = 0.0;  ///< How much later the right ear's filter is heard.
};

/// A larger head has a longer way round it.
inline FilterPair withHeadSize(FilterPair pair, double headSize) {
    pair.itdS *= headSize;
    return pair;
}
inline constexpr double kSmallestHead = 0.5;
inline constexpr double kLargestHead = 1.5;

enum class Recipe {
    MinimumPhase,
    /// Aalborg, 7.4: cut square at 5 % of the peak, the delay in whole samples, and a gain of 1 at
    /// 0 Hz. The level stays as stored. On sets not made with that gain, it spoils the bass.
    Paper,
};
inline constexpr std::array<Named<Recipe>, 2> kRecipeNames{
    {{Recipe::MinimumPhase, "minimum-phase"}, {Recipe::Paper, "paper"}}};

struct FilterFormat {
    double sampleRate = 48'000.0;
    std::size_t taps = 128;
    Recipe recipe = Recipe::MinimumPhase;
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
    FilterPair separateAsInThePaper(std::size_t measurement) const;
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
