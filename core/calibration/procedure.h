#pragma once

#include <memory>
#include <span>

#include "core/tracking/calibration.h"
#include "core/tracking/sensor_log.h"
#include "core/tracking/simulated_head.h"

namespace pinna {

/// Where a calibration stands, in words for its user.
struct Guidance {
    std::string instruction;
    std::string finding;  ///< The quality so far, or what is wrong.
    double progress = 0.0;
    Posture
        posture;  ///< The instruction, for a simulated head. `Free` once there is no more to do.
    /// The calibration that it started from with the new part in it, as soon as that is good.
    std::optional<Calibration> result;
};

/// Leads through one calibration while raw samples come in. A wizard shows it.
class Procedure {
public:
    enum class Kind { Rest, Level, SixPositions, Field, Nod };

    static std::unique_ptr<Procedure> create(Kind kind, const Calibration& before);

    explicit Procedure(Calibration before) : before_(std::move(before)) {}
    virtual ~Procedure() = default;

    void add(const ImuSample& sample);
    /// Judges all that has come. A few times a second is enough.
    Guidance guidance();

protected:
    virtual Guidance judge(std::span<const ImuSample> samples) = 0;
    const Calibration& before() const { return before_; }

private:
    Calibration before_;
    SensorLog samples_;
    std::optional<Guidance> last_;
};

}  // namespace pinna
