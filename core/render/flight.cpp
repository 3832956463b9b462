#include "core/render/flight.h"

#include <algorithm>

#include "core/base/units.h"
#include "core/render/fade.h"

namespace pinna {
namespace {

// Pitch follows motion from 500 m/s away to 257 m/s closer. Beyond that it is not shifted.
constexpr double kLowestPitch = 0.4;
constexpr double kHighestPitch = 4.0;
/// No motion changes pitch by this much within one block, so such a step is a jump.
constexpr double kSuddenPitch = 0.15;

/// A lag is made up at a pitch that is off by at most this, a tenth of a semitone.
constexpr double kCatchUpPitch = 0.006;
constexpr double kCatchUpS = 0.15;
/// A longer lag is cross-faded away, once the dragging has paused.
constexpr double kLongestLagS = 0.003;
constexpr double kPauseS = 0.12;
constexpr double kCrossFadeS = 0.04;

}  // namespace

Course::Arrival Course::leaving(double agoS, const Moment& moment) const noexcept {
    Vec3 positionM =
        positionAt(source.motion, {moment.time.elapsedS - agoS, moment.time.durationS});
    if (wall != kStraight) {
        const Vec3& centreM = *scene.room->centreM;
        positionM = centreM + scene.room->mirrored(positionM - centreM, wall);
    }
    const Vec3 offsetM =
        source.headLocked ? moment.worldFromHead * positionM : positionM - moment.listenerM;
    const double secondsPerM = scene.doppler * source.doppler * (1.0 / kSpeedOfSoundMS);
    return {offsetM, std::min(norm(offsetM) * secondsPerM, longestS)};
}

/// The secant method inside a bracket. After a jump away there is a while in which nothing
/// arrives; the bracket then closes on the jump, and its older side is taken.
Course::Arrival Course::arriving(double guessS, const Moment& moment) const noexcept {
    constexpr double kToleranceS = 1e-6;
    constexpr int kMostTries = 16;
    double lowS = 0.0, highS = longestS;
    double agoS = std::clamp(guessS, lowS, highS), lastAgoS = 0.0, lastMissS = 0.0;
    for (int tries = 0; tries < kMostTries; ++tries) {
        const Arrival arrival = leaving(agoS, moment);
        const double missS = arrival.flightS - agoS;
        if (std::abs(missS) < kToleranceS) return arrival;
        (missS > 0.0 ? lowS : highS) = agoS;
        const double nextS =
            tries == 0 ? arrival.flightS : agoS + missS * (agoS - lastAgoS) / (lastMissS - missS);
        lastAgoS = agoS, lastMissS = missS;
        agoS = nextS >= lowS && nextS <= highS ? nextS : 0.5 * (lowS + highS);
    }
    return leaving(highS, moment);
}

Flight::Flight(const AudioFormat& format)
    : sampleRate_(format.sampleRate),
      blockFrames_(format.blockFrames()),
      keptPerBlock_(editKeptPerBlock(format)) {}

void Flight::rebase(const Course& course, const Moment& last) noexcept {
    if (!placed_) return;
    const Course::Arrival arrival = course.arriving(arrival_.flightS, last);
    if (std::abs(arrival.flightS - arrival_.flightS) * sampleRate_ > 0.5) steadyFrames_ = 0.0;
    lagM_ += arrival_.offsetM - arrival.offsetM;
    arrival_ = arrival;
}

void Flight::advance(const Course& course, const Moment& moment, double knownFrames) noexcept {
    const auto arrival = course.arriving(arrival_.flightS + stepFrames_ / sampleRate_, moment);
    if (placed_) {
        takeStep(arrival);
        moveDelay(course.longestS * sampleRate_, knownFrames);
        return;
    }
    placed_ = true;
    arrival_ = arrival;
    lagM_ = {};
    stepFrames_ = heardStepFrames_ = 0.0;
    delay_ = {arrival.flightS * sampleRate_, arrival.flightS * sampleRate_};
    formerShare_ = {0.0F, 0.0F};
}

void Flight::takeStep(const Course::Arrival& arrival) noexcept {
    const double stepFrames = (arrival.flightS - arrival_.flightS) * sampleRate_;
    const bool sudden = std::abs(stepFrames - stepFrames_) > kSuddenPitch * blockFrames_;
    const bool possible = stepFrames < (1.0 - kLowestPitch) * blockFrames_ &&
                          stepFrames > (1.0 - kHighestPitch) * blockFrames_;
    if (possible && !sudden) {
        heardStepFrames_ = stepFrames;
        steadyFrames_ += blockFrames_;
    } else {
        heardStepFrames_ = sudden && steadyFrames_ > 0.0 ? heardStepFrames_ : 0.0;
        lagM_ += arrival_.offsetM - arrival.offsetM;
        steadyFrames_ = 0.0;
    }
    stepFrames_ = stepFrames;
    arrival_ = arrival;
    lagM_ = lagM_ * keptPerBlock_;
}

void Flight::moveDelay(double mostFrames, double knownFrames) noexcept {
    const double trueFrames = arrival_.flightS * sampleRate_;
    const auto move = [&](Delay& delay, double byFrames) {
        delay = {delay.toFrames, std::clamp(delay.toFrames + byFrames, 0.0, mostFrames)};
    };
    double lagFrames = delay_.toFrames + heardStepFrames_ - trueFrames;
    if (std::abs(lagFrames) > kLongestLagS * sampleRate_ && steadyFrames_ > kPauseS * sampleRate_ &&
        formerShare_.to == 0.0F && trueFrames <= knownFrames) {
        formerDelay_ = delay_;
        formerShare_.to = 1.0F;
        delay_.toFrames = std::clamp(trueFrames - heardStepFrames_, 0.0, mostFrames);
        lagFrames = 0.0;
    }
    const double catchUp =
        std::clamp(lagFrames / (kCatchUpS * sampleRate_), -kCatchUpPitch, kCatchUpPitch);
    move(delay_, heardStepFrames_ - catchUp * blockFrames_);

    formerShare_.from = formerShare_.to;
    if (!isCrossFading()) return;
    move(formerDelay_, heardStepFrames_);
    formerShare_.to = std::max(0.0, formerShare_.to - blockFrames_ / (kCrossFadeS * sampleRate_));
}

void Flight::hold() noexcept {
    delay_.fromFrames = delay_.toFrames;
    formerDelay_.fromFrames = formerDelay_.toFrames;
    formerShare_.from = formerShare_.to;
}

}  // namespace pinna
