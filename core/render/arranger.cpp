#include "core/render/arranger.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/render/room_response.h"

namespace pinna {
namespace {

constexpr double kMostLineBytes = 1e9;

double flightS(const Scene& scene, const Source& source, double distanceM) {
    return std::min(flightSecondsPerM(scene, source) * distanceM, Arranger::kLongestFlightS);
}

std::set<SourceId> reflectedSources(const Scene& scene) {
    std::set<SourceId> chosen;
    if (!scene.room || scene.room->isMeasured() || !scene.room->earlyReflections) return chosen;
    const bool hasSolo = scene.hasSolo();
    for (int priority = 1; priority <= Source::kPriorities; ++priority) {
        for (const Source& source : scene.sources) {
            if (source.priority == priority && source.isAudible(hasSolo) && !source.headLocked &&
                source.transport == Transport::Playing &&
                chosen.size() < Arranger::kMostReflected) {
                chosen.insert(source.id);
            }
        }
    }
    return chosen;
}

void requireRoomForLines(const Scene& scene, double sampleRate) {
    double totalS = 0.0;
    for (const Source& source : scene.sources) totalS += longestFlightS(scene, source);
    if (totalS * sampleRate * sizeof(float) > kMostLineBytes) {
        throw Error(
            fmt::format("the sources are so many and so far that {:.0f} s of sound would be under "
                        "way; turn their Doppler factor down",
                        totalS));
    }
}

/// Each source keeps as much of its past as the filters are long.
void requireRoomForFilters(const Scene& scene, const HrtfFilters& filters) {
    constexpr std::size_t kMostTapsInAll = 50'000'000;
    if (scene.panning != Panning::Direct || scene.sources.size() * filters.taps() <= kMostTapsInAll)
        return;
    throw Error(
        fmt::format("{} sources with filters of {} taps are more than {} million taps in all; "
                    "lower the quality",
                    scene.sources.size(), filters.taps(), kMostTapsInAll / 1'000'000));
}

std::vector<const Stage*> fedStages(const Arrangement& arrangement) {
    std::set<const Stage*> stages;
    for (const Part& part : arrangement.parts) {
        stages.insert(part.rays.front()->stage());
        for (const auto& ray : part.fadingRays) stages.insert(ray->stage());
    }
    for (const Arrangement::Field& field : arrangement.fields) {
        for (const auto& outlet : field.outlets) stages.insert(outlet->stage.get());
    }
    return {stages.begin(), stages.end()};
}

}  // namespace

double longestFlightS(const Scene& scene, const Source& source) {
    if (source.headLocked) return flightS(scene, source, reachFromM(source.motion, {}));
    const Vec3 startM = scene.listenerAt({});
    return flightS(scene, source,
                   reachFromM(source.motion, startM) + reachFromM(scene.listener, startM));
}

std::unique_ptr<Arrangement> Arranger::arrange(const Scene& scene, const Ears& ears, Start start) {
    requireRoomForLines(scene, format_.sampleRate);
    requireRoomForFilters(scene, *ears.filters);
    Arrangement next{.acoustics = acousticsOf(scene, ears),
                     .parts = partsOf(scene, ears, start),
                     .fields = fieldsOf(scene, ears, start),
                     .reverbs = reverbsOf(scene, ears, start != Start::Cold),
                     .equalisers = equalisersOf(ears, start != Start::Cold),
                     .equalised = ears.eq != nullptr,
                     .take = last_.take + (start == Start::Continue ? 0 : 1)};
    next.ranking.resize(next.parts.size());
    next.ambisonicStages = stages_.ambisonicInUse(fedStages(next));
    last_ = std::move(next);
    lastEars_ = ears;
    return std::make_unique<Arrangement>(last_);
}

Acoustics Arranger::acousticsOf(const Scene& scene, const Ears& ears) const {
    Acoustics acoustics{
        .scene = scene, .headSize = ears.headSize, .sampleRate = format_.sampleRate};
    acoustics.scene.sources = std::vector<Source>();
    if (scene.air) {
        const auto& known = last_.acoustics.air;
        acoustics.air = known && known->air() == *scene.air
                            ? known
                            : std::make_shared<AirFilters>(*scene.air, format_);
    }
    if (scene.room) {
        acoustics.scene.room->centreM = scene.roomCentreM();
        acoustics.reflectionGain = scene.room->reflectance() * gainFromDb(scene.room->levelDb);
        acoustics.cornerGain = std::max(1e-3, scene.distance.gainAt(0.5 * norm(scene.room->sizeM)));
    }
    return acoustics;
}

std::vector<Part> Arranger::partsOf(const Scene& scene, const Ears& ears, Start start) {
    const std::shared_ptr<Stage> stage =
        scene.panning == Panning::Direct
            ? stages_.direct(ears)
            : stages_.ambisonic(ears, scene.ambisonicOrder, scene.decoder);
    std::map<SourceId, const Part*> playing;
    for (const Part& part : last_.parts) {
        if (!part.leaving && start == Start::Continue) playing[part.source.id] = &part;
    }
    const std::set<SourceId> reflected = reflectedSources(scene);
    const bool hasSolo = scene.hasSolo();
    std::vector<Part> parts;
    std::set<const Voice*> kept;
    for (const Source& source : scene.sources) {
        if (source.transport == Transport::Stopped) continue;
        const auto before = playing.find(source.id);
        Part& part = parts.emplace_back();
        if (before != playing.end() && before->second->source.signal == source.signal) {
            part = *before->second;
            kept.insert(part.voice.get());
        } else {
            const bool keepsAttack =
                start == Start::Cold || std::holds_alternative<FileSignal>(source.signal);
            part.voice =
                std::make_shared<Voice>(signals_.open(source.signal), format_, !keepsAttack);
        }
        const bool isReflected = reflected.contains(source.id);
        part.source = source;
        part.trajectory = Trajectory(source.motion);
        part.gain = gainFromDb(source.gainDb);
        part.secondsPerM = flightSecondsPerM(scene, source);
        part.reverbGain =
            scene.room ? lateGainOf(*scene.room, isReflected) * source.directivity.diffuseGain()
                       : 0.0;
        part.audible = source.isAudible(hasSolo);
        fitLine(part,
                longestFlightS(scene, source) +
                    (isReflected ? flightS(scene, source, 2.0 * norm(scene.room->sizeM)) : 0.0));
        fitRays(part, stage, isReflected);
    }
    for (const Part& old : last_.parts) {
        if (!kept.contains(old.voice.get()) && !old.isSilent())
            parts.emplace_back(old).leaving = true;
    }
    return parts;
}

/// A line that must grow gets room to spare, since the dragging will go on.
void Arranger::fitLine(Part& part, double flightS) const {
    if (part.line && part.longestFlightS >= flightS) return;
    const double reserve = 2 * centreDelayFrames(format_.sampleRate) + DelayReader::kMarginFrames +
                           DelayReader::kFastestRate * format_.blockFrames();
    part.longestFlightS = part.line ? 1.5 * flightS : flightS;
    part.line = std::make_shared<DelayLine>(part.longestFlightS * format_.sampleRate + reserve,
                                            format_.blockFrames());
}

void Arranger::fitRays(Part& part, const std::shared_ptr<Stage>& stage, bool reflected) const {
    const bool fadeIn = !part.rays.empty();  // A new voice's line holds only silence.
    const std::size_t wanted = reflected ? 1 + Room::kWalls : 1;
    const bool sameStage = !part.rays.empty() && part.rays.front()->stage() == stage.get();
    const std::size_t staying = sameStage ? std::min(wanted, part.rays.size()) : 0;
    part.fadingRays.insert(part.fadingRays.end(), part.rays.begin() + staying, part.rays.end());
    std::erase_if(part.fadingRays, [](const auto& ray) { return ray->isSilent(); });
    part.rays.resize(staying);
    for (std::size_t i = staying; i < wanted; ++i) {
        part.rays.push_back(
            std::make_shared<Ray>(stage, Course::kStraight + static_cast<int>(i), format_, fadeIn));
    }
}

std::vector<Arrangement::Field> Arranger::fieldsOf(const Scene& scene, const Ears& ears,
                                                   Start start) {
    std::vector<Arrangement::Field> fields = last_.fields;
    const auto& before = last_.acoustics.scene.field;
    const bool playsOn = start == Start::Continue && scene.field && before &&
                         before->file == scene.field->file &&
                         before->format == scene.field->format && before->loop == scene.field->loop;
    if (!playsOn) {
        for (Arrangement::Field& field : fields) field.leaving = true;
    }
    std::erase_if(fields, [](const auto& field) { return field.leaving && field.isSilent(); });
    if (!scene.field) return fields;

    const SoundField& wanted = *scene.field;
    const double gain = gainFromDb(wanted.gainDb);
    if (!playsOn) {
        auto [stream, channels] = signals_.openAllChannels(wanted.file, wanted.loop);
        const auto layout = blaming(
            wanted.file, [&, count = channels] { return fieldChannelsOf(wanted.format, count); });
        fields.push_back({std::make_shared<FieldPlayer>(stream, layout, format_, gain)});
    }
    Arrangement::Field& field = fields.back();
    field.gain = gain;
    field.audible = !wanted.muted && !scene.hasSolo();
    const auto stage = stages_.ambisonic(ears, field.player->order(), scene.decoder);
    if (field.outlets.empty() || field.outlets.back()->stage != stage) {
        std::erase_if(field.outlets, [](const auto& outlet) { return outlet->isSilent(); });
        field.outlets.push_back(
            std::make_shared<FieldPlayer::Outlet>(stage, format_, start != Start::Cold));
    }
    return fields;
}

std::vector<std::shared_ptr<Reverb>> Arranger::reverbsOf(const Scene& scene, const Ears& ears,
                                                         bool fadeIn) const {
    auto reverbs = last_.reverbs;
    const auto& before = last_.acoustics.scene.room;
    const bool playsOn = scene.room && before && reverberateAlike(*before, *scene.room) &&
                         lastEars_.filters == ears.filters;
    const Reverb* const staying = playsOn ? reverbs.back().get() : nullptr;
    std::erase_if(
        reverbs, [&](const auto& reverb) { return reverb.get() != staying && reverb->isSilent(); });
    if (scene.room && !playsOn) {
        reverbs.push_back(
            std::make_shared<Reverb>(lateResponseOf(*scene.room, *ears.filters), format_, fadeIn));
    }
    return reverbs;
}

std::vector<std::shared_ptr<Equaliser>> Arranger::equalisersOf(const Ears& ears,
                                                               bool fadeIn) const {
    auto equalisers = last_.equalisers;
    std::erase_if(equalisers, [&](const auto& old) {
        return old->filters() != ears.eq.get() && old->isBypassed();
    });
    if (ears.eq && (equalisers.empty() || equalisers.back()->filters() != ears.eq.get())) {
        equalisers.push_back(std::make_shared<Equaliser>(ears.eq, format_, fadeIn));
    }
    return equalisers;
}

}  // namespace pinna
