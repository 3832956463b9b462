#include "core/render/arranger.h"

#include <algorithm>

#include "core/base/units.h"

namespace pinna {

std::unique_ptr<Arrangement> Arranger::arrange(const Scene& scene, const Ears& ears, Start start) {
    const auto& filters = ears.filters;
    auto arrangement = std::make_unique<Arrangement>();
    std::map<SourceId, Playing> playing;
    const bool hasSolo = scene.hasSolo();
    for (const Source& source : scene.sources) {
        const double gain = gainFromDb(source.gainDb);
        const auto before = playing_.find(source.id);
        Arrangement::Part part;
        if (start == Start::Continue && before != playing_.end() &&
            before->second.signal == source.signal) {
            part = before->second.part;
        } else {
            part.voice = std::make_shared<Voice>(signals_.open(source.signal), format_, gain);
        }
        if (part.panners.empty() || &part.panners.back()->filters() != filters.get()) {
            part.panners.push_back(
                std::make_shared<Panner>(filters, format_, start != Start::Cold));
        }
        const auto current = part.panners.back();
        std::erase_if(part.panners, [&](const auto& p) { return p != current && p->isSilent(); });
        part.motion = source.motion;
        part.gain = gain;
        part.audible = source.isAudible(hasSolo);
        arrangement->parts.push_back(part);
        playing[source.id] = {source.signal, std::move(part)};
    }

    for (auto& [id, old] : playing_) {
        const auto now = playing.find(id);
        if (now != playing.end() && now->second.part.voice == old.part.voice) continue;
        old.part.leaving = true;
        leaving_.push_back(std::move(old.part));
    }
    std::erase_if(leaving_, [](const Arrangement::Part& part) {
        return std::ranges::all_of(part.panners, &Panner::isSilent);
    });
    playing_ = std::move(playing);
    if (start != Start::Continue) ++take_;

    arrangement->parts.insert(arrangement->parts.end(), leaving_.begin(), leaving_.end());
    updateEqualisers(ears.eq, start != Start::Cold);
    arrangement->equalisers = equalisers_;
    arrangement->equalised = ears.eq != nullptr;
    arrangement->headSize = ears.headSize;
    arrangement->listenerM = scene.listenerAt({});
    arrangement->durationS = scene.durationS;
    arrangement->take = take_;
    return arrangement;
}

void Arranger::updateEqualisers(const std::shared_ptr<const EqFilters>& eq, bool fadeIn) {
    std::erase_if(equalisers_,
                  [&](const auto& old) { return old->filters() != eq.get() && old->isBypassed(); });
    if (eq && (equalisers_.empty() || equalisers_.back()->filters() != eq.get())) {
        equalisers_.push_back(std::make_shared<Equaliser>(eq, format_, fadeIn));
    }
}

}  // namespace pinna
