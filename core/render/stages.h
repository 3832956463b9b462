#pragma once

#include "core/render/ambisonic_stage.h"
#include "core/render/direct_stage.h"
#include "core/render/ears.h"

namespace pinna {

/// Makes stages, and keeps them for as long as they are asked for, used or heard.
class Stages {
public:
    explicit Stages(const AudioFormat& format) : format_(format) {}

    std::shared_ptr<Stage> direct(const Ears& ears);
    std::shared_ptr<AmbisonicStage> ambisonic(const Ears& ears, int order, Decoder decoder);

    /// Forgets the Ambisonic stages that nothing leads to any more, and returns the others.
    std::vector<std::shared_ptr<AmbisonicStage>> ambisonicInUse(
        const std::vector<const Stage*>& fed);

private:
    AudioFormat format_;
    std::shared_ptr<DirectStage> direct_;
    std::vector<std::shared_ptr<AmbisonicStage>> ambisonic_;
};

}  // namespace pinna
