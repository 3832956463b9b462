#pragma once

#include "core/protocols/protocol.h"

namespace pinna {

/// Makes frames into samples with rising times, which filters, wizards and plots all take. A frame
/// with an orientation gets the gravity and the rate of turn that this implies.
class FrameSampler {
public:
    explicit FrameSampler(double usualRateHz) : usualStepS_(1.0 / usualRateHz) {}

    /// A capture has no times of arrival, and is taken to run at the usual rate.
    ImuSample sample(const Frame& frame, std::optional<double> arrivalS = {});

private:
    double timeOf(const Frame& frame, std::optional<double> arrivalS);
    double pacedTime(double arrivalS);

    double usualStepS_;
    std::optional<ImuSample> last_;
    std::optional<double> deviceOffsetS_;
    double runStartS_ = 0.0;  ///< Of the frames that have come without a break.
    long runFrames_ = 0;
    double lastArrivalS_ = 0.0;
};

}  // namespace pinna
