#include "core/listening/pointing.h"

#include <numeric>
#include <random>

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/io/table_writer.h"

namespace pinna {
namespace {

std::vector<int> shuffledIndices(int count, std::mt19937& random) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    std::ranges::shuffle(indices, random);
    return indices;
}

/// One in each equal sector of azimuth, and in each equal band of elevation.
std::vector<Vec3> scatteredSources(const PointingSettings& settings, std::mt19937& random) {
    const int count = settings.directions;
    const std::vector<int> bands = shuffledIndices(count, random);
    const auto somewhereIn = [&](int cell) {
        return 2.0 * (cell + std::uniform_real_distribution()(random)) / count - 1.0;
    };
    std::vector<Vec3> sources(count);
    for (int i = 0; i < count; ++i) {
        const double azimuthDeg = 180.0 * somewhereIn(i);
        sources[i] = directionDeg(azimuthDeg, settings.highestDeg * somewhereIn(bands[i]));
    }
    return sources;
}

std::string directionCells(const Vec3& towards) {
    return fmt::format("{:.2f},{:.2f}", degrees(azimuthOf(towards)), degrees(elevationOf(towards)));
}

}  // namespace

std::optional<bool> PointingTrial::isConfusion() const {
    if (std::abs(source.x) < std::sin(radians(15.0))) return std::nullopt;
    return source.x * answer.x < 0.0;
}

PointingRun::PointingRun(std::vector<std::string> setNames, const PointingSettings& settings,
                         unsigned seed)
    : setNames_(std::move(setNames)), settings_(settings) {
    if (setNames_.empty()) throw Error("a pointing test needs an HRTF set; tick at least one");
    std::mt19937 random(seed);
    const std::vector<Vec3> sources = scatteredSources(settings, random);
    std::vector<std::vector<int>> placesBySet(setNames_.size());
    for (auto& places : placesBySet) places = shuffledIndices(settings.directions, random);
    for (int round = 0; round < settings.directions; ++round) {
        for (const int set : shuffledIndices(static_cast<int>(setNames_.size()), random)) {
            const int place = placesBySet[set][round];
            trials_.push_back({set, place, sources[place]});
        }
    }
}

PointingRun::Presentation PointingRun::beginTrial(const Rotation& worldFromHead) {
    const PointingTrial& trial = trials_.at(answered_);
    worldFromStart_ = Rotation::fromAngles({worldFromHead.angles().yawRad});
    return {trial.set, *worldFromStart_ * trial.source};
}

void PointingRun::answer(const Rotation& worldFromHead, double answerTimeS) {
    if (!worldFromStart_) return;
    PointingTrial& trial = trials_[answered_++];
    trial.answer = worldFromStart_->inverse() * worldFromHead * Vec3{1.0, 0.0, 0.0};
    trial.answerTimeS = answerTimeS;
    worldFromStart_.reset();
}

std::string PointingRun::csv(const std::string& tracker) const {
    std::string text =
        "trial,planned,set,source_azimuth,source_elevation,answer_azimuth,answer_elevation,"
        "error_deg,front_back_confusion,answer_s,sound,sound_s,tracker,format\n";
    const std::string length =
        settings_.lengthS > 0.0 ? fmt::format("{:g}", settings_.lengthS) : "";
    int number = 0;
    for (const PointingTrial& trial : answered()) {
        const std::optional<bool> confusion = trial.isConfusion();
        text += fmt::format("{},{},{},{},{},{:.2f},{},{:.2f},{},{},{},pinna-pointing 1\n", ++number,
                            planned(), csvCell(setNames_[trial.set]), directionCells(trial.source),
                            directionCells(trial.answer), degrees(trial.errorRad()),
                            confusion ? fmt::format("{:d}", *confusion) : "", trial.answerTimeS,
                            nameOf(kSoundNames, settings_.sound), length, csvCell(tracker));
    }
    return text;
}

}  // namespace pinna
