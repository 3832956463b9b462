#include "core/eq/headphones.h"

#include <algorithm>
#include <bit>
#include <sstream>

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/eq/curve_table.h"
#include "core/hrtf/files/sofa.h"
#include "core/io/audio_file.h"
#include "core/io/text.h"
#include "core/signal/fft.h"

namespace pinna {
namespace {

constexpr double kMostCorrectionDb = 120.0;

/// Each becomes a spectrum of at least 16,384 points, or of as many as it has samples.
void requireFewResponses(const Path& file, std::size_t responses, double taps) {
    constexpr std::size_t kMostResponses = 400;
    constexpr double kMostSamples = 20e6;
    if (responses <= kMostResponses && responses * taps <= kMostSamples) return;
    throw FileError(file, fmt::format("holds {} responses of {} samples; the limits for headphones "
                                      "are {} responses and {:.0f} million samples",
                                      responses, taps, kMostResponses, kMostSamples / 1e6));
}

Curve spectrumOf(std::span<const float> response, double sampleRate, const Path& file) {
    if (peakOf(response) == 0.0F) throw FileError(file, "holds a response that is silent");
    Fft fft(std::bit_ceil(std::max<std::size_t>(response.size(), 32'768)));
    const auto bins = fft.forward(response);
    std::vector<std::pair<double, double>> points;
    for (std::size_t i = 1; i < bins.size(); ++i)
        points.emplace_back(i * sampleRate / fft.size(), dbFromPower(std::norm(bins[i])));
    return curveFrom(points, file);
}

Seatings readSofaSeatings(const Path& file) {
    SofaContent content = readSofa(file);
    if (!holdsHeadphones(content)) throw FileError(file, "holds HRTFs, not headphone responses");
    const HrtfSet set = interpretSofa(std::move(content));
    requireUsable(set);
    requireFewResponses(file, 2 * set.measurements.size(), set.taps);
    Seatings seatings;
    for (std::size_t m = 0; m < set.measurements.size(); ++m) {
        for (const Ear ear : kEars)
            seatings[ear].push_back(spectrumOf(set.response(m, ear), set.sampleRate, file));
    }
    return seatings;
}

/// An even number of channels is left and right in turn.
Seatings readAudioSeatings(const Path& file) {
    AudioReader reader(file);
    if (reader.durationS() > 10.0 || reader.channels() > 64)
        throw FileError(
            file,
            "is too long or too wide for an impulse response: 10 s and 64 channels are the limits");
    requireFewResponses(file, reader.channels(), reader.frames());
    const auto channels = reader.readChannels();
    Seatings seatings;
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        for (const Ear ear : kEars) {
            if (channels.size() % 2 == 0 && channel % 2 != static_cast<std::size_t>(ear)) continue;
            seatings[ear].push_back(spectrumOf(channels[channel], reader.sampleRate(), file));
        }
    }
    return seatings;
}

/// "GraphicEQ: 20 -1.5; 21 -1.4; …"
std::optional<Curve> parseGraphicEq(std::string_view text, const Path& file) {
    const std::string_view label = "GraphicEQ:";
    if (!trimmed(text).starts_with(label)) return std::nullopt;
    std::istringstream stream(std::string(trimmed(text).substr(label.size())));
    std::vector<std::pair<double, double>> points;
    for (std::string point; std::getline(stream, point, ';');) {
        const std::string_view pair = trimmed(point);
        const std::size_t space = std::min(pair.find(' '), pair.size());
        const auto frequency = parseNumber(pair.substr(0, space));
        const auto level = parseNumber(trimmed(pair.substr(space)));
        if (!frequency || !level || !std::isfinite(*frequency + *level))
            throw FileError(file, "\"" + point.substr(0, 40) + "\" is not a frequency and a level");
        points.emplace_back(*frequency, *level);
    }
    return curveFrom(points, file);
}

Curve meanOf(std::span<const Curve> curves) {
    constexpr int kLooks = 5;  // Across each step, as a spectrum has more points than our grid.
    Curve result{eqFrequencies()};
    for (const double frequency : result.x) {
        double power = 0.0;
        for (const Curve& curve : curves) {
            for (int look = -kLooks / 2; look <= kLooks / 2; ++look) {
                power += square(gainFromDb(valueAt(
                    curve, frequency * std::exp2(1.0 * look / kLooks / kEqStepsPerOctave))));
            }
        }
        result.y.push_back(dbFromPower(power / kLooks / curves.size()));
    }
    return result;
}

void requireBearable(const Headphones& correction, const Path& file) {
    for (const Curve& gainDb : correction.levelsDb) {
        if (std::ranges::all_of(gainDb.y, [](double db) { return db <= kMostCorrectionDb; }))
            continue;
        throw FileError(file, fmt::format("boosts by more than {} dB", kMostCorrectionDb));
    }
}

std::optional<Headphones> readCorrection(const Path& file, Warnings& warnings) {
    constexpr std::uintmax_t kLargestSetting = 1U << 20;
    if (std::filesystem::file_size(file) > kLargestSetting) return std::nullopt;
    const std::string text = readText(file, kLargestSetting);
    if (const auto curve = parseGraphicEq(text, file))
        return Headphones{{meanOf({&*curve, 1}), meanOf({&*curve, 1})}, true};
    Headphones result{.isCorrection = true, .parametric = parseParametric(text, file, warnings)};
    if (!result.parametric) return std::nullopt;
    for (const Ear ear : kEars) result.levelsDb[ear] = curveOf((*result.parametric)[ear]);
    return result;
}

}  // namespace

const std::vector<double>& eqFrequencies() {
    static const std::vector<double> frequencies =
        logFrequencies(20.0, 20'480.0, 10 * kEqStepsPerOctave + 1);
    return frequencies;
}

Curve curveOf(const ParametricEq& eq) {
    Curve curve{eqFrequencies()};
    for (const double frequency : curve.x)
        curve.y.push_back(eq.preampDb + gainDbOf(eq.bands, frequency, 48'000.0));
    return curve;
}

bool isAudioFile(const Path& file) {
    constexpr std::array kStarts{"RIFF", "RF64", "riff", "fLaC", "FORM", "caff", "OggS"};
    return std::ranges::find(kStarts, readStart(file, 4)) != kStarts.end();
}

Headphones readHeadphones(std::span<const Path> files, Warnings& warnings) {
    Seatings all;
    for (const Path& file : files) {
        Seatings seatings;
        if (startsLikeSofa(readStart(file, 4))) {
            seatings = readSofaSeatings(file);
        } else if (isAudioFile(file)) {
            seatings = readAudioSeatings(file);
        } else if (const auto correction = readCorrection(file, warnings)) {
            requireBearable(*correction, file);
            if (files.size() > 1)
                throw FileError(file, "is a correction, and cannot be averaged with measurements");
            return *correction;
        } else {
            seatings = readCurveTable(file, warnings);
        }
        for (const Ear ear : kEars)
            all[ear].insert(all[ear].end(), seatings[ear].begin(), seatings[ear].end());
    }
    for (const Ear ear : kEars) {
        if (!all[ear].empty()) continue;
        warn(warnings, files.front(), "has one ear only, which stands for both");
        all[ear] = all[1 - ear];
    }
    return {{meanOf(all[kLeftEar]), meanOf(all[kRightEar])}};
}

}  // namespace pinna
