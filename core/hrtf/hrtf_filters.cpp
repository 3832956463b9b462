#include "core/hrtf/hrtf_filters.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/gap_filling.h"
#include "core/hrtf/loudness.h"
#include "core/hrtf/set_limits.h"
#include "core/signal/kernels.h"

namespace pinna {

FilterFormat formatFor(const HrtfSet& set, Quality quality, double sampleRate, Warnings& warnings) {
    const auto tapsAt = [&](double taps, double rate) {
        return static_cast<std::size_t>(std::ceil(taps * sampleRate / rate));
    };
    const std::size_t measured = tapsAt(set.taps, set.sampleRate);
    const std::size_t usual = quality == Quality::Low ? 32 : 128;
    const std::size_t taps = std::max(usual, tapsAt(usual, 48'000.0));
    if (quality == Quality::High) return {sampleRate, std::max(measured, taps)};

    if (holdsRoomResponses(set)) {
        warn(warnings, set.file,
             fmt::format("holds room responses of {:.2f} s, of which quality {} keeps the first "
                         "{:.1f} ms; choose quality high to hear the room",
                         measured / sampleRate, nameOf(kQualityNames, quality),
                         1e3 * taps / sampleRate));
    }
    return {sampleRate, taps};
}

HrtfFilters::HrtfFilters(const HrtfSet& set, const FilterFormat& format, const Progress& progress)
    : format_(format), taps_(kernels::padded(format.taps)) {
    std::vector<Shell> shells = shellsOf(set);
    std::vector<std::vector<Vec3>> gapsByShell;
    std::size_t rows = 0;
    for (const Shell& shell : shells)
        rows += shell.directions.size() +
                gapsByShell.emplace_back(gapsBetween(shell.directions)).size();
    requireFewValues(set.file, 2.0 * taps_ * rows, "at this quality its filters would hold");
    rows_.reserve(2 * taps_ * rows);

    Separator separator(set, format);
    double done = 0.0;
    for (Shell& shell : shells) {
        std::vector<FilterPair> pairs;
        for (const std::size_t measurement : shell.measurements) {
            progress.report(++done / set.measurements.size());
            pairs.push_back(separator.separate(measurement));
        }
        const std::vector<Vec3>& gaps = gapsByShell[layers_.size()];
        for (const Vec3& gap : gaps) {
            const auto measured = std::span(pairs).first(shell.directions.size());
            pairs.push_back(fillGap(shell.directions, measured, gap));
        }
        shell.directions.insert(shell.directions.end(), gaps.begin(), gaps.end());

        layers_.push_back(
            {shell.distanceM, SphereMesh(shell.directions), static_cast<int>(itdsS_.size())});
        for (FilterPair& pair : pairs) {
            itdsS_.push_back(pair.itdS);
            for (const std::vector<float>& taps : pair.taps) {
                rows_.insert(rows_.end(), taps.begin(), taps.end());
                rows_.insert(rows_.end(), taps_ - taps.size(), 0.0F);
            }
        }
        if (format.recipe != Recipe::Paper) levelLastLayer();
    }
}

/// Every set has a horizon, so sets are compared there. Each distance is levelled alone, because
/// the renderer applies its own law of distance.
void HrtfFilters::levelLastLayer() {
    constexpr int kSteps = 24;
    double power = 0.0;
    for (int step = 0; step < kSteps; ++step) {
        const Vec3 around = direction(2.0 * kPi * step / kSteps, 0.0);
        for (const auto& taps : at(around * (layers_.back().distanceM + 1.0)).taps) {
            power += loudnessPowerGain(taps, sampleRate()) / (2 * kSteps);
        }
    }
    if (power < 1e-30) throw Error("the responses around the horizon are silent");
    const float gain = layers_.back().gain = gainFromDb(kLevelDb) / std::sqrt(power);
    for (float& tap : std::span(rows_).subspan(2 * taps_ * layers_.back().firstRow)) tap *= gain;
}

double HrtfFilters::gainAt(double distanceM) const {
    return std::ranges::min_element(
               layers_, {},
               [&](const Layer& layer) { return std::abs(layer.distanceM - distanceM); })
        ->gain;
}

void HrtfFilters::locate(const Vec3& positionInHeadM, Blend& blend) const noexcept {
    const Vec3 direction = dot(positionInHeadM, positionInHeadM) > 1e-12 ? positionInHeadM : kFront;
    const double distanceM = layers_.size() > 1 ? norm(positionInHeadM) : 0.0;
    std::size_t outer = 0;
    while (outer + 1 < layers_.size() && layers_[outer].distanceM < distanceM) ++outer;

    blend.count = 0;
    if (outer == 0 || layers_[outer].distanceM <= distanceM) {
        addCorners(outer, direction, 1.0, blend);
        return;
    }
    const double innerM = layers_[outer - 1].distanceM;
    const double share = (distanceM - innerM) / (layers_[outer].distanceM - innerM);
    addCorners(outer - 1, direction, 1.0 - share, blend);
    addCorners(outer, direction, share, blend);
}

void HrtfFilters::addCorners(std::size_t layer, const Vec3& direction, double weight,
                             Blend& blend) const noexcept {
    const auto corners = layers_[layer].mesh.locate(direction, blend.hints[layer % 2]);
    for (int i = 0; i < 3; ++i, ++blend.count) {
        blend.rows[blend.count] = layers_[layer].firstRow + corners.vertices[i];
        blend.weights[blend.count] = weight * corners.weights[i];
    }
}

void HrtfFilters::blendTaps(const Blend& blend, Ear ear, std::span<float> out) const noexcept {
    std::array<const float*, 6> rows{};
    for (std::size_t i = 0; i < blend.count; ++i) rows[i] = row(blend.rows[i], ear).data();
    kernels::blend({std::span(rows).first(blend.count), blend.weights.data()}, out);
}

double HrtfFilters::blendItdS(const Blend& blend) const noexcept {
    double itdS = 0.0;
    for (std::size_t i = 0; i < blend.count; ++i) itdS += blend.weights[i] * itdsS_[blend.rows[i]];
    return itdS;
}

FilterPair HrtfFilters::at(const Vec3& positionInHeadM) const {
    Blend blend;
    locate(positionInHeadM, blend);
    FilterPair pair{.itdS = blendItdS(blend)};
    for (const Ear ear : kEars) {
        pair.taps[ear].resize(taps_);
        blendTaps(blend, ear, pair.taps[ear]);
        pair.taps[ear].resize(format_.taps);
    }
    return pair;
}

}  // namespace pinna
