#include "core/render/part.h"

#include <algorithm>

namespace pinna {
namespace {

/// Reflections fade out over this distance as a source or the listener leaves the room.
constexpr double kThresholdM = 0.5;
/// A source takes another's place under the cap only if it is louder by this, 2 dB.
constexpr double kSeniority = 1.26;

template <typename Use>
void forEachRay(const Part& part, const Use& use) {
    for (const auto& ray : part.rays) use(*ray);
    for (const auto& ray : part.fadingRays) use(*ray);
}

}  // namespace

bool Part::isSilent() const noexcept {
    return std::ranges::all_of(rays, &Ray::isSilent) &&
           std::ranges::all_of(fadingRays, &Ray::isSilent);
}

bool Part::canFollow(const Acoustics& acoustics, const Ray& ray) const noexcept {
    return !leaving &&
           (ray.wall() == Course::kStraight || (acoustics.scene.room && !source.headLocked));
}

Course Part::courseOf(const Acoustics& acoustics, int wall) const noexcept {
    return {acoustics.scene, source, wall, longestFlightS};
}

void Part::adopt(const Acoustics& acoustics, const Moment& last) noexcept {
    voice->use(*line);
    forEachRay(*this, [&](Ray& ray) {
        if (canFollow(acoustics, ray)) ray.flight().rebase(courseOf(acoustics, ray.wall()), last);
    });
}

void Part::follow(const Acoustics& acoustics, const Moment& moment, bool edited) noexcept {
    const double knownFrames =
        longestFlightS * acoustics.sampleRate - (line->pastFrames() - line->knownFrames());
    forEachRay(*this, [&](Ray& ray) {
        if (!canFollow(acoustics, ray)) {
            ray.flight().hold();
        } else if (&ray == rays.front().get() || rays.front()->loudness() > 0.0 ||
                   !ray.isSilent()) {
            ray.flight().advance(courseOf(acoustics, ray.wall()), moment, knownFrames);
            ray.setGains(gainsOf(acoustics, moment, ray), edited);
        }
    });
}

Ray::Gains Part::gainsOf(const Acoustics& acoustics, const Moment& moment,
                         Ray& ray) const noexcept {
    const Scene& scene = acoustics.scene;
    const Vec3 offsetM = ray.flight().offsetM();
    const double byDistance = scene.distance.gainAt(norm(offsetM));
    Vec3 outward = source.headLocked ? moment.worldFromHead.inverse() * -offsetM : -offsetM;
    if (ray.wall() == Course::kStraight) {
        return {gain * byDistance * source.directivity.gainToward(outward),
                gain * reverbGain * std::min(1.0, byDistance / acoustics.cornerGain)};
    }
    const Room& room = *scene.room;
    const Vec3 listenerM = moment.listenerM - *room.centreM;
    const double outsideM =
        std::max(room.distanceOutsideM(listenerM),
                 room.distanceOutsideM(room.mirrored(listenerM + offsetM, ray.wall())));
    outward[ray.wall() / 2] *= -1.0;
    return {gain * byDistance * source.directivity.gainToward(outward) * acoustics.reflectionGain *
            std::max(0.0, 1.0 - outsideM / kThresholdM)};
}

bool Part::wantsToSound() const noexcept {
    return audible && !leaving && source.transport == Transport::Playing &&
           rays.front()->loudness() > 0.0;
}

std::pair<int, double> Part::rank() const noexcept {
    const Ray& straight = *rays.front();
    return {source.priority, -straight.loudness() * (straight.isOn() ? kSeniority : 1.0)};
}

bool Part::sing(const Acoustics& acoustics, const Moment& moment, LiveInput input,
                ConvolutionBus& scratch) noexcept {
    Voice::Cue cue{Voice::State::Playing, input, acoustics.air.get()};
    const bool unheard = rays.front()->loudness() == 0.0;
    if (cue.air || unheard)
        cue.distanceM = norm(courseOf(acoustics, Course::kStraight).leaving(0.0, moment).offsetM);
    if (unheard && acoustics.scene.distance.gainAt(cue.distanceM) == 0.0)
        cue.state = Voice::State::Skipping;
    if (source.transport == Transport::Paused) cue.state = Voice::State::Paused;
    return voice->sing(cue, scratch);
}

void Part::render(const Acoustics& acoustics, Ray::Cue cue, Mixer& mixer) noexcept {
    const bool on = cue.on && admitted;
    const bool hasReverb = cue.feedsReverb;
    cue.headSize = acoustics.headSize;
    cue.nearField = acoustics.scene.nearField;
    const auto renderAll = [&](const auto& some, bool areOn) {
        for (const auto& ray : some) {
            cue.on = areOn;
            cue.feedsReverb = hasReverb && ray->wall() == Course::kStraight;
            ray->render(*line, cue, mixer);
        }
    };
    renderAll(rays, on);
    renderAll(fadingRays, false);
}

}  // namespace pinna
