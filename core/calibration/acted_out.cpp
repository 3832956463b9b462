#include "core/calibration/acted_out.h"

namespace pinna {

Calibration actOut(Procedure::Kind kind, const SensorFlaws& flaws, const Calibration& before) {
    constexpr int kSamplesPerLook = 250;
    constexpr int kMostLooks = 240;  // Two minutes.
    const auto procedure = Procedure::create(kind, before);
    SimulatedHead head;
    SimulatedSensor sensor(1 + static_cast<unsigned>(kind), flaws);
    for (int look = 0; look < kMostLooks; ++look) {
        const Guidance guidance = procedure->guidance();
        if (guidance.posture.kind == Posture::Kind::Free) return *guidance.result;
        head.actOut(guidance.posture, flaws.sensorFromHead);
        for (int i = 0; i < kSamplesPerLook; ++i) {
            procedure->add(sensor.sense(head.advance(1.0 / SimulatedSensor::kRateHz)));
        }
    }
    throw Error("the simulated calibration did not end: " + procedure->guidance().finding);
}

Calibration actOutAll(const SensorFlaws& flaws) {
    using enum Procedure::Kind;
    Calibration calibration;
    for (const auto kind : {Rest, SixPositions, Field, Nod})
        calibration = actOut(kind, flaws, calibration);
    return calibration;
}

}  // namespace pinna
