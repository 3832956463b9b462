#include "app/gui/hrtf_session.h"

#include <algorithm>

#include "core/hrtf/open.h"
#include "widgets/common/background_task.h"
#include "widgets/common/text.h"

namespace pinna {

HrtfSession::HrtfSession(Notices& notices, AudioSession& audio) : notices_(notices), audio_(audio) {
    connect(&audio, &AudioSession::rateChanged, this, [this] { setQuality(quality_); });
}

bool HrtfSession::openInto(std::size_t place, const Path& file) {
    bool holdsHeadphones = false;
    const auto load = [&](Sets& sets, Warnings& warnings) {
        sets.resize(std::max(sets.size(), place + 1));
        try {
            sets[place] = std::make_shared<HrtfSet>(openHrtfSet(file, warnings));
        } catch (const HeadphoneFile&) {
            holdsHeadphones = true;
            throw;
        }
    };
    const bool opened = prepare(load, quality_);
    if (holdsHeadphones)
        notices_.offer("headphone",
                       {tr("Equalise with it"), [=, this] { emit headphonesWanted(file); }});
    if (opened && looksMirrored(*sets_[place].set)) {
        notices_.offer("look mirrored",
                       {tr("Mend"), [this, faulty = std::weak_ptr(sets_[place].set)] {
                            if (sets_.front().set != faulty.lock()) switchSets();
                            if (sets_.front().set == faulty.lock()) mirror();
                        }});
    }
    return opened;
}

bool HrtfSession::use(const std::shared_ptr<const HrtfSet>& set) {
    const auto putFirst = [&](Sets& sets, Warnings&) {
        if (sets.empty()) sets.push_back(set);
        if (sets.back() == set) std::ranges::reverse(sets);
        sets.front() = set;
    };
    return prepare(putFirst, quality_);
}

void HrtfSession::stopComparing() {
    if (sets_.size() > 1) sets_.pop_back();
    publish();
}

void HrtfSession::switchSets() {
    std::ranges::reverse(sets_);
    publish();
}

void HrtfSession::mirror() {
    if (sets_.empty()) return;
    prepare([](Sets& sets,
               Warnings&) { sets.front() = std::make_shared<HrtfSet>(mirrored(*sets.front())); },
            quality_);
}

void HrtfSession::setQuality(Quality quality) {
    prepare([](Sets&, Warnings&) {}, quality);
}

void HrtfSession::setHeadSize(double headSize) {
    ears_.headSize = headSize;
    publish();
}

void HrtfSession::setEq(std::shared_ptr<const EqFilters> eq) {
    ears_.eq = std::move(eq);
    publish();
}

bool HrtfSession::prepare(const std::function<void(Sets&, Warnings&)>& change, Quality quality) {
    const double rate = audio_.playback().format().sampleRate;
    const bool sameFormat =
        quality == quality_ && ears_.filters && ears_.filters->sampleRate() == rate;
    std::vector<PreparedSet> next = sets_;
    const auto work = [&](Warnings& warnings, const Progress& progress) {
        Sets sets;
        for (const PreparedSet& prepared : next) sets.push_back(prepared.set);
        change(sets, warnings);
        next.resize(sets.size());
        for (std::size_t i = 0; i < sets.size(); ++i) {
            if (!sameFormat || next[i].set != sets[i])
                next[i] = PreparedSet::of(sets[i], quality, rate, warnings, progress);
        }
    };
    const bool done = notices_.attempt(
        [&](Warnings& warnings) {
            runInBackground(notices_.window(), tr("Preparing the HRTF set"),
                            [&](const Progress& progress) { work(warnings, progress); });
            sets_ = next;
            quality_ = quality;
        },
        sets_.empty() ? "" : tr("%1 stays in use.").arg(toQt(sets_.front().set->name)));
    publish();
    return done;
}

void HrtfSession::publish() {
    if (sets_.empty()) return;
    ears_.filters = sets_.front().filters;
    audio_.setEars(ears_);
    emit changed();
}

}  // namespace pinna
