#include "core/protocols/frame_sampler.h"

#include <algorithm>

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr double kLeastStepS = 1e-6;
constexpr double kBreakS = 0.5;
/// Frames come in bursts and in coarse steps, which a plain difference would take for jerks.
constexpr double kRateSmoothingS = 0.02;

}  // namespace

ImuSample FrameSampler::sample(const Frame& frame, std::optional<double> arrivalS) {
    ImuSample sample = frame.raw.value_or(ImuSample());
    sample.timeS = timeOf(frame, arrivalS);
    sample.positionM = frame.positionM;
    sample.orientation = frame.worldFromSensor;
    if (sample.orientation) {
        sample.accelMS2 = sample.orientation->inverse() * (kUp * kGravityMS2);
        if (last_ && last_->orientation) {
            const double stepS = sample.timeS - last_->timeS;
            const Vec3 turnRad = (last_->orientation->inverse() * *sample.orientation).vector();
            sample.gyroRadS =
                (last_->gyroRadS * kRateSmoothingS + turnRad) / (kRateSmoothingS + stepS);
        }
    }
    return *(last_ = sample);
}

double FrameSampler::timeOf(const Frame& frame, std::optional<double> arrivalS) {
    const double dueS = last_ ? last_->timeS + usualStepS_ : 0.0;
    if (frame.hasTime) {
        const double ownS = frame.raw->timeS;
        if (!deviceOffsetS_) deviceOffsetS_ = arrivalS ? *arrivalS - ownS : 0.0;
        if (last_ && ownS + *deviceOffsetS_ < last_->timeS) {  // The device has started again.
            deviceOffsetS_ = std::max(dueS, arrivalS.value_or(dueS)) - ownS;
        }
        return ownS + *deviceOffsetS_;
    }
    if (!arrivalS) return dueS;
    const double timeS = frame.raw ? pacedTime(*arrivalS) : *arrivalS;
    return last_ ? std::max(timeS, last_->timeS + kLeastStepS) : timeS;
}

/// A gyroscope was read evenly, however its frames bunch on the way. Their true rate shows in time.
double FrameSampler::pacedTime(double arrivalS) {
    constexpr double kTrustedAfterS = 1.0;
    const bool resumes = !last_ || arrivalS - lastArrivalS_ > kBreakS;
    lastArrivalS_ = arrivalS;
    if (resumes) {
        runStartS_ = arrivalS;
        runFrames_ = 0;
        return arrivalS;
    }
    ++runFrames_;
    const double runS = arrivalS - runStartS_;
    return last_->timeS + (runS > kTrustedAfterS ? runS / runFrames_ : usualStepS_);
}

}  // namespace pinna
