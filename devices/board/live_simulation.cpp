#include "devices/board/live_simulation.h"

#include "core/base/units.h"
#include "core/render/audio_format.h"
#include "core/render/instruments.h"
#include "core/tracking/simulated_sensor.h"

namespace pinna {

void LiveSimulation::setListener(std::shared_ptr<Monitor> monitor) {
    const std::scoped_lock lock(listenerMutex_);
    listener_ = std::move(monitor);
}

BoardSetup LiveSimulation::setup() {
    felt_.timeS = 0.0;
    BoardSetup setup;
    setup.motion = [this](double timeS) { return feel(timeS); };
    setup.lineIn = [left = instruments::marimba(kStandardRate),
                    right = instruments::guitar(kStandardRate), at = std::size_t{0}]() mutable {
        at = (at + 1) % left.size();
        return BoardSetup::Frame{left[at], right[at]};
    };
    setup.headphones = [this](const BoardSetup::Frame& frame) {
        const std::scoped_lock lock(listenerMutex_);
        if (listener_) listener_->add(frame);
    };
    return setup;
}

ImuSample LiveSimulation::feel(double timeS) {
    constexpr double kStepS = 0.001;
    for (; felt_.timeS <= timeS; felt_.timeS += kStepS) {
        const Rotation before = std::exchange(pose_, head_.advance(kStepS, {}));
        felt_.gyroRadS = (before.inverse() * pose_).vector() / kStepS;
    }
    return {timeS, felt_.gyroRadS, pose_.inverse() * kUp * kGravityMS2,
            pose_.inverse() * SimulatedSensor::kFieldUT};
}

}  // namespace pinna
