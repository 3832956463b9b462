#include "core/eq/eq_design.h"

#include <algorithm>
#include <bit>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/eq/band_fit.h"
#include "core/io/audio_file.h"
#include "core/signal/minimum_phase.h"

namespace pinna {
namespace {

/// Replaces each value by what `reduce` makes of those within `octaves` around it.
template <typename Reduce>
Curve overNeighbours(const Curve& curve, double octaves, Reduce reduce) {
    const std::size_t reach = std::lround(octaves / 2.0 * kEqStepsPerOctave);
    Curve result = curve;
    for (std::size_t i = 0; i < curve.y.size(); ++i) {
        const std::size_t first = i - std::min(i, reach);
        result.y[i] = reduce(
            std::span(curve.y).subspan(first, std::min(i + reach + 1, curve.y.size()) - first));
    }
    return result;
}

/// A closing: it fills dips that are narrower than this, and leaves peaks and slopes as they are.
Curve withoutNotches(const Curve& curve) {
    constexpr double kNotchOctaves = 1.0 / 4.0;
    return overNeighbours(overNeighbours(curve, kNotchOctaves, std::ranges::max), kNotchOctaves,
                          std::ranges::min);
}

Curve sumOf(Curve curve, const Curve& other, double factor = 1.0) {
    for (std::size_t i = 0; i < curve.x.size(); ++i)
        curve.y[i] += factor * valueAt(other, curve.x[i]);
    return curve;
}

Curve centredOnMidrange(Curve curve) {
    std::vector<double> midrange;
    for (const double frequency : logFrequencies(250.0, 6000.0, 200))
        midrange.push_back(valueAt(curve, frequency));
    for (double& level : curve.y) level -= mean(midrange);
    return curve;
}

Curve correctionFor(const Curve& errorDb, const EqSettings& settings) {
    constexpr double kFadeOctaves = 1.0 / 8.0;
    Curve correction = overNeighbours(errorDb, 1.0 / 12.0, mean);
    for (std::size_t i = 0; i < correction.x.size(); ++i) {
        // The regularised inverse: 1/H where H is strong, and never more than the most boost.
        const double inverseDb = -dbFromGain(gainFromDb(6.0 * correction.y[i]) +
                                             gainFromDb(-6.0 * settings.mostBoostDb)) /
                                 6.0;
        const double fade =
            std::clamp(std::log2(settings.highestHz / correction.x[i]) / kFadeOctaves, 0.0, 1.0);
        correction.y[i] = inverseDb * square(std::sin(kPi / 2.0 * fade));
    }
    return correction;
}

std::vector<float> minimumPhaseFir(const Curve& gainDb, std::size_t taps, double sampleRate) {
    MinimumPhase minimumPhase(std::bit_ceil(std::max<std::size_t>(16'384, 4 * taps)));
    std::vector<float> power(minimumPhase.bins());
    for (std::size_t i = 0; i < power.size(); ++i) {
        power[i] = square(gainFromDb(valueAt(gainDb, sampleRate / 2.0 * i / (power.size() - 1))));
    }
    std::vector<float> fir(taps);
    shorten(minimumPhase.fromPower(power), fir);
    return fir;
}

}  // namespace

EqDesign designEq(const Headphones& headphones, const EqSettings& settings) {
    EqDesign design;
    design.filters.parametric.emplace();
    const double sampleRate = design.filters.sampleRate;
    const Curve flat{eqFrequencies(), std::vector<double>(eqFrequencies().size())};
    for (const Ear ear : kEars) {
        Curve wantedDb = headphones.levelsDb[ear];
        if (!headphones.isCorrection) {
            design.targetDb = centredOnMidrange(sumOf(flat, settings.targetDb.value_or(flat)));
            design.beforeDb[ear] = centredOnMidrange(headphones.levelsDb[ear]);
            wantedDb = correctionFor(
                sumOf(withoutNotches(design.beforeDb[ear]), withoutNotches(design.targetDb), -1.0),
                settings);
        }
        design.filters.taps[ear] = minimumPhaseFir(wantedDb, settings.taps, sampleRate);
        design.firDb[ear] = magnitudeDb(design.filters.taps[ear], sampleRate, eqFrequencies());
        design.afterDb[ear] = sumOf(design.beforeDb[ear], design.firDb[ear]);

        const bool fitsAsItIs = headphones.parametric &&
                                std::ssize((*headphones.parametric)[ear].bands) <= settings.bands;
        const double preampDb = headphones.parametric
                                    ? (*headphones.parametric)[ear].preampDb
                                    : valueAt(wantedDb, 18'000.0);  // Peaks cannot reach the top.
        for (double& level : wantedDb.y) level -= preampDb;
        ParametricEq& parametric = (*design.filters.parametric)[ear];
        parametric = fitsAsItIs
                         ? (*headphones.parametric)[ear]
                         : ParametricEq{preampDb, fitBands(wantedDb, settings.bands, sampleRate)};
        design.parametricDb[ear] = curveOf(parametric);
    }
    return design;
}

Curve readTarget(const Path& file, Warnings& warnings) {
    const auto [left, right] = readHeadphones({&file, 1}, warnings).levelsDb;
    return sumOf(sumOf(left, left, -0.5), right, 0.5);
}

EqFilters EqFilters::read(const Path& file, Warnings& warnings) {
    if (!isAudioFile(file)) return designEq(readHeadphones({&file, 1}, warnings), {}).filters;
    AudioReader reader(file);
    if (reader.channels() > 2 || reader.durationS() > 2.0) {
        throw FileError(file,
                        "is no equaliser: that has one or two channels, and lasts 2 s at most");
    }
    const auto channels = reader.readChannels();
    return {{channels.front(), channels.back()}, reader.sampleRate()};
}

PerEar<ParametricEq> EqFilters::asBiquads() const {
    if (parametric) return *parametric;
    Headphones correction{.isCorrection = true};
    for (const Ear ear : kEars)
        correction.levelsDb[ear] = magnitudeDb(taps[ear], sampleRate, eqFrequencies());
    return *designEq(correction, {}).filters.parametric;
}

void EqFilters::write(const Path& file) const {
    const int channels = taps[kLeftEar] == taps[kRightEar] ? 1 : 2;
    std::vector<float> interleaved(channels * taps[kLeftEar].size());
    for (std::size_t i = 0; i < interleaved.size(); ++i)
        interleaved[i] = taps[i % channels][i / channels];
    AudioWriter writer(file, channels, sampleRate);
    writer.write(interleaved);
    writer.commit();
}

}  // namespace pinna
