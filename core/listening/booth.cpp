#include "core/listening/booth.h"

#include <algorithm>

#include "core/render/arranger.h"
#include "core/render/engine.h"

namespace pinna {

struct Booth::Player {
    Player(Condition played, const AudioFormat& format)
        : condition(std::move(played)), arranger(format), engine(format) {}

    Condition condition;
    Arranger arranger;
    Engine engine;
    std::vector<float> sound = std::vector<float>(2 * AudioFormat::kMaxHostFrames);
};

Booth::Booth(const std::vector<Condition>& conditions, const Stimulus& stimulus, double lengthS)
    : format_{conditions.at(0).ears.filters->sampleRate()},
      lengthS_(lengthS > 0.0 ? lengthS : HUGE_VAL) {
    for (const Condition& condition : conditions)
        players_.push_back(std::make_unique<Player>(condition, format_));
    setStimulus(stimulus);
}

Booth::~Booth() = default;

void Booth::setVolume(double gain) {
    for (const auto& player : players_) player->engine.setVolume(gain);
}

void Booth::setStimulus(const Stimulus& stimulus) {
    for (const auto& player : players_) {
        const Condition& condition = player->condition;
        player->engine.play(player->arranger.arrange(condition.sceneFor(stimulus), condition.ears,
                                                     Arranger::Start::Rewind));
    }
}

void Booth::addTo(std::span<float> out, const Rotation& worldFromHead, bool on) noexcept {
    const Cue wanted = on ? cue_.load() : Cue();
    if (wanted.isSilent() && heard_.isSilent()) {
        switchingS_ = 0.0;
        return;
    }
    for (const auto& player : players_)
        player->engine.render(std::span(player->sound).first(out.size()), nullptr, worldFromHead);
    for (std::size_t at = 0; at < out.size(); at += 2) {
        const float gain = nextGain(wanted);
        if (heard_.isSilent()) continue;
        for (const Ear ear : kEars)
            out[at + ear] += gain * players_[heard_.condition]->sound[at + ear];
    }
}

float Booth::nextGain(const Cue& wanted) noexcept {
    const double frameS = 1.0 / format_.sampleRate;
    heardS_ += frameS;
    switchingS_ = heard_ == wanted ? 0.0 : switchingS_ + frameS;
    if (switchingS_ >= kSwitchS) {
        heard_ = wanted;
        heardS_ = switchingS_ = 0.0;
    }
    const bool open = heard_ == wanted && !heard_.isSilent() && heardS_ < lengthS_;
    level_ = std::clamp(level_ + (open ? frameS : -frameS) / kFadeS, 0.0, 1.0);
    return static_cast<float>(level_ * level_ * (3.0 - 2.0 * level_));
}

}  // namespace pinna
