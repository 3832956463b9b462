#pragma once

#include <optional>

#include "core/acquisition/direction_grid.h"
#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// Activation-based NLMS (He, Ranjan and Gan, eq. 4): one adaptive filter for each direction of a
/// grid, of which each sample updates the nearest. It works as the sound comes, so it can be shown
/// live.
class Anlms {
public:
    using Pair = PerEar<std::vector<float>>;

    Anlms(double sampleRate, std::size_t taps, double gridStepRad, double mu);

    /// `played` is delayed so that the responses start within the taps. Without a direction,
    /// nothing is learnt from the sample.
    void add(float played, const PerEar<float>& heard,
             const std::optional<Vec3>& loudspeakerInHead);

    const DirectionGrid& grid() const { return grid_; }
    /// Of a cell that has been visited.
    const Pair& pairAt(const DirectionGrid::Cell& cell) const { return pairs_.at(cell); }
    /// The one that was last updated, or null.
    const Pair* presentPair() const { return present_; }

private:
    double periodS_;
    std::size_t taps_;
    double mu_;
    DirectionGrid grid_;
    std::map<DirectionGrid::Cell, Pair> pairs_;
    Pair* present_ = nullptr;
    std::vector<float>
        past_;  ///< Newest first from `newest_`, and stored twice so as never to wrap.
    std::size_t newest_ = 0;
    double loudestEnergy_ = 0.0;
};

}  // namespace pinna
