#pragma once

#include "core/hrtf/hrtf_set.h"
#include "widgets/plots/plot.h"

namespace pinna {

/// An estimated pair of responses, over frequency and over time.
class PairPlots : public QWidget {
public:
    using Pair = PerEar<std::span<const float>>;

    explicit PairPlots(const QString& emptyText);

    /// Empty responses are not drawn. `finished` is drawn dashed, over frequency only.
    void display(const QString& title, double sampleRate, const Pair& pair,
                 const Pair& finished = {});
    void clear();

private:
    Plot* spectrum_;
    Plot* waveform_;
};

/// Such as "az 30°, el −10°".
QString directionText(const Vec3& direction);

}  // namespace pinna
