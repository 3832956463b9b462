#include "core/listening/condition.h"

#include "core/base/units.h"
#include "core/render/offline.h"
#include "core/signal/biquad.h"

namespace pinna {
namespace {

constexpr double kDistanceM = 2.0;
/// One whole loop of any instrument: over a part of it, some notes would count for more.
constexpr double kMatchedS = 9.6;

constexpr std::array kLoudnessWeighting{EqBand{EqBand::Shape::HighShelf, 1500.0, 4.0},
                                        EqBand{EqBand::Shape::HighPass, 38.0, 0.0, 0.5}};

void filterStereo(std::span<float> interleaved, const Biquad& filter) {
    for (const Ear ear : kEars) {
        double first = 0.0;
        double second = 0.0;
        for (std::size_t at = ear; at < interleaved.size(); at += 2) {
            const double in = interleaved[at];
            const double out = filter.b0 * in + first;
            first = filter.b1 * in - filter.a1 * out + second;
            second = filter.b2 * in - filter.a2 * out;
            interleaved[at] = static_cast<float>(out);
        }
    }
}

double renderedLoudnessDb(const Condition& condition, const Stimulus& stimulus,
                          const Progress& progress) {
    RenderJob job{condition.sceneFor(stimulus), condition.ears};
    job.scene.durationS = kMatchedS;
    std::vector<float> sound;
    const auto keep = [&](std::span<const float> piece) {
        sound.insert(sound.end(), piece.begin(), piece.end());
    };
    Warnings limited;
    render(job, keep, limited, progress);
    if (!limited.empty())
        throw Error("the sound is too loud to be matched in level; turn the equaliser down");

    for (const EqBand& band : kLoudnessWeighting)
        filterStereo(sound, band.biquad(condition.ears.filters->sampleRate()));
    double energy = 0.0;
    for (const float sample : sound) energy += square(sample);
    if (energy < 1e-9) throw Error("one of the sets is silent in that direction");
    return dbFromPower(energy);
}

}  // namespace

Scene Condition::sceneFor(const Stimulus& stimulus) const {
    Scene scene{.sources = {{.signal = GeneratedSignal{stimulus.sound},
                             .motion = Still{stimulus.direction * kDistanceM},
                             .gainDb = gainDb,
                             .headLocked = stimulus.headLocked}},
                .nearField = false,
                .decoder = decoder};
    if (ambisonicOrder > 0) {
        scene.panning = Panning::Ambisonic;
        scene.ambisonicOrder = ambisonicOrder;
    }
    return scene;
}

void matchLoudness(std::span<Condition> conditions, const Stimulus& stimulus,
                   const Progress& progress) {
    const double share = 1.0 / conditions.size();
    std::vector<double> levelsDb(conditions.size());
    for (std::size_t i = 0; i < conditions.size(); ++i) {
        levelsDb[i] =
            renderedLoudnessDb(conditions[i], stimulus, progress.part(i * share, (i + 1) * share));
    }
    for (std::size_t i = 0; i < conditions.size(); ++i)
        conditions[i].gainDb += std::ranges::min(levelsDb) - levelsDb[i];
}

}  // namespace pinna
