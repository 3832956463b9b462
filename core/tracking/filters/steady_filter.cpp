#include "core/tracking/filters/steady_filter.h"

#include <utility>

#include "core/base/units.h"

namespace pinna {
namespace {

/// Just under 40 ms, so that jitter does not add a sample at the usual rates.
constexpr double kBlockS = 0.039;
/// One reading says nothing about a longer step than this.
constexpr double kLongestStepS = 0.25;
/// An error of the bias that spoils an alignment made with it.
constexpr double kSpoilingBiasRadS = radians(0.5);

}  // namespace

SteadyFilter::SteadyFilter(const SteadySettings& settings)
    : settings_(settings), tilt_(settings.tiltTimeS), heading_(settings.headingTimeS) {}

FilterStatus SteadyFilter::status() const {
    return {bias_.radS(), rest_.atRest(), judge_.disturbed()};
}

void SteadyFilter::start(const Rotation& worldFromSensor, const ImuSample&) {
    worldFromSensor_ = worldFromSensor;
}

Rotation SteadyFilter::advance(const ImuSample& sample, double stepS) {
    if (stepS == 0.0) return worldFromSensor_;
    if (stepS > kLongestStepS) {
        stepS = kLongestStepS;
        block_ = {};
        rest_ = {};
        realign();
    }
    const Vec3 rateRadS = sample.gyroRadS - bias_.radS();
    worldFromSensor_ = worldFromSensor_ * Rotation::fromVector(rateRadS * stepS);
    collect(sample, stepS);
    if (block_.lengthS >= kBlockS) correct();
    return worldFromSensor_;
}

void SteadyFilter::collect(const ImuSample& sample, double stepS) {
    block_.lengthS += stepS;
    block_.gyroRadS.add(sample.gyroRadS);
    if (sample.accelMS2 != Vec3{}) {
        block_.accelMS2.add(sample.accelMS2);
        block_.accelInWorldMS2.add(worldFromSensor_ * sample.accelMS2);
    }

    // A repeated value is an old reading, unless it lasts: then nothing has moved.
    sinceFieldS_ = std::min(sinceFieldS_ + stepS, kLongestStepS);
    if (sample.hasField() && (sample.magUT != lastMagUT_ || sinceFieldS_ == kLongestStepS)) {
        lastMagUT_ = sample.magUT;
        block_.magUT.add(sample.magUT);
        block_.fieldInWorldUT.add(worldFromSensor_ * sample.magUT);
    }
}

void SteadyFilter::correct() {
    const Vec3 tiltRad = correctTilt();
    const Vec3 headingRad = correctHeading(tiltRad);
    worldFromSensor_ = worldFromSensor_.normalized();

    bias_.followAxes(worldFromSensor_, settings_.tiltTimeS, block_.lengthS);
    if (tilt_.settled() && !rest_.atRest()) {
        bias_.learnInMotion(tiltRad + headingRad, block_.lengthS);
    }
    watchForRest();
    block_ = {};
}

Vec3 SteadyFilter::correctTilt() {
    if (block_.accelInWorldMS2.empty()) return {};
    const Vec3 turnRad = tilt_.correctionRad(block_.accelInWorldMS2.value(), block_.lengthS);
    worldFromSensor_ = Rotation::fromVector(turnRad) * worldFromSensor_;
    return turnRad;
}

Vec3 SteadyFilter::correctHeading(const Vec3& tiltRad) {
    const Vec3 rateRadS = worldFromSensor_ * (block_.gyroRadS.value() - bias_.radS());
    const double speedRadS = norm(rateRadS);
    heading_.age(speedRadS, bias_.evidenceS(), block_.lengthS);
    if (block_.fieldInWorldUT.empty()) return {};

    const double stepS = std::exchange(sinceFieldS_, 0.0);
    const Vec3 fieldUT =
        delay_.undone(Rotation::fromVector(tiltRad) * block_.fieldInWorldUT.value(), rateRadS);
    const double trust = judge_.trust(fieldUT, speedRadS, stepS);
    if (judge_.justAdopted()) heading_.restart();
    delay_.learn(fieldUT, rateRadS, trust, stepS);

    const Vec3 turnRad = kUp * heading_.correctionRad(fieldUT, trust * stepS);
    const Rotation turn = Rotation::fromVector(turnRad);
    worldFromSensor_ = turn * worldFromSensor_;
    tilt_.turn(turn);
    return turnRad;
}

void SteadyFilter::watchForRest() {
    const ImuSample mean{.gyroRadS = block_.gyroRadS.value(),
                         .accelMS2 = block_.accelMS2.value(),
                         .magUT = block_.magUT.value()};
    const Vec3 oldBiasRadS = bias_.radS();
    if (const auto gyroRadS = rest_.update(mean, oldBiasRadS, block_.lengthS)) {
        bias_.learnAtRest(*gyroRadS);
    }
    if (norm(bias_.radS() - oldBiasRadS) > kSpoilingBiasRadS) {
        judge_ = {};
        realign();
    }
}

void SteadyFilter::realign() {
    tilt_.restart();
    heading_.restart();
}

}  // namespace pinna
