#include "core/measure/board_verdict.h"

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/database/packing.h"
#include "core/signal/third_octaves.h"

namespace pinna {
namespace {

constexpr double kCodecLimitDb = 1.0;
constexpr double kFilterLimitDb = 1.0;
constexpr double kItdLimitUs = 10.0;  // Half a sample: the paper's board was a whole one out.

/// Differences in dB: a row for each direction, a column for each frequency.
using ExcessRows = std::vector<std::vector<double>>;

std::vector<double> excessOf(std::vector<double> levelsDb, std::span<const double> overDb) {
    std::ranges::transform(levelsDb, overDb, levelsDb.begin(), std::minus());
    return levelsDb;
}

std::vector<double> commonExcess(const ExcessRows& rows) {
    std::vector<double> common(rows.front().size());
    std::vector<double> column(rows.size());
    for (std::size_t i = 0; i < common.size(); ++i) {
        std::ranges::transform(rows, column.begin(), [&](const auto& row) { return row[i]; });
        common[i] = median(column);
    }
    return common;
}

double unevennessDb(const Curve& codecDb) {
    double largest = 0.0;
    for (const double frequency : logFrequencies(50.0, 16'000.0, 200))
        largest = std::max(largest, std::abs(valueAt(codecDb, frequency) - valueAt(codecDb, 1e3)));
    return largest;
}

JournalEntry boardEntry(const char* journal, const std::string& quantity, double error,
                        const char* unit, double limit) {
    return {journal, quantity, std::abs(error), unit, {}, limit};
}

void judgeCodec(BoardVerdict& verdict, const std::vector<double>& frequencies) {
    for (const Ear ear : kEars) {
        ExcessRows rows;
        for (const auto& compared : verdict.comparisons)
            rows.push_back(excessOf(compared.heardDb[ear].y, compared.storedDb[ear].y));
        verdict.codecDb[ear] = {frequencies, commonExcess(rows)};
        for (auto& compared : verdict.comparisons)
            compared.heardDb[ear].y = excessOf(compared.heardDb[ear].y, verdict.codecDb[ear].y);
        verdict.entries.push_back(
            boardEntry("J", ear == kLeftEar ? "Codec's flatness, left" : "Codec's flatness, right",
                       unevennessDb(verdict.codecDb[ear]), "dB", kCodecLimitDb));
    }
    const double balanceDb =
        valueAt(verdict.codecDb[kLeftEar], 1e3) - valueAt(verdict.codecDb[kRightEar], 1e3);
    verdict.entries.push_back(boardEntry("J", "Codec's balance", balanceDb, "dB", kCodecLimitDb));
}

void judgeItds(BoardVerdict& verdict) {
    double agreement = 0.0;
    double perfect = 0.0;
    for (const auto& compared : verdict.comparisons) {
        verdict.entries.push_back(boardEntry("L", "ITD at " + compared.hearing.label(),
                                             1e6 * (compared.heardItdS - compared.storedItdS), "µs",
                                             kItdLimitUs));
        agreement += compared.heardItdS * compared.storedItdS;
        perfect += square(compared.storedItdS);
    }
    if (agreement < -0.5 * perfect)
        verdict.faults.emplace_back("the ears are swapped: check the cable from the board");
}

void judgeFilters(BoardVerdict& verdict, const PerEar<ExcessRows>& bands) {
    const PerEar<std::vector<double>> common{commonExcess(bands[kLeftEar]),
                                             commonExcess(bands[kRightEar])};
    for (std::size_t i = 0; i < verdict.comparisons.size(); ++i) {
        double largestDb = 0.0;
        for (const Ear ear : kEars) {
            for (const double errorDb : excessOf(bands[ear][i], common[ear]))
                largestDb = std::max(largestDb, std::abs(errorDb));
        }
        verdict.entries.push_back(boardEntry("M",
                                             "Filters at " + verdict.comparisons[i].hearing.label(),
                                             largestDb, "dB", kFilterLimitDb));
    }
}

}  // namespace

std::string BoardHearing::label() const {
    return fmt::format("az {:g}°, el {:g}°", azimuthDeg, elevationDeg);
}

bool BoardVerdict::passed() const {
    return faults.empty() && std::ranges::all_of(entries, &JournalEntry::passed);
}

BoardVerdict judgeBoard(const Database& database, std::span<const BoardHearing> hearings) {
    const std::vector<double> frequencies = logFrequencies(20.0, 20'000.0, 300);
    const double storedRate = database.header().sample_rate;
    const double heardRate = hearings.front().heard.sampleRate;
    const std::size_t taps =
        std::max<std::size_t>(database.header().taps, hearings.front().heard.taps[kLeftEar].size());
    if (std::min(storedRate, heardRate) < 2.0 * frequencies.back())
        throw Error("testing the board needs a sample rate of at least 44.1 kHz");
    ThirdOctaves storedBands(taps, storedRate);
    ThirdOctaves heardBands(taps, heardRate);
    ItdMeter storedItd(taps, storedRate);
    ItdMeter heardItd(taps, heardRate);

    BoardVerdict verdict;
    PerEar<ExcessRows> bands;
    for (const BoardHearing& hearing : hearings) {
        const StereoSamples& heard = hearing.heard.taps;
        const FilterPair stored =
            interpolate(database, directionDeg(hearing.azimuthDeg, hearing.elevationDeg));
        BoardVerdict::Comparison& compared = verdict.comparisons.emplace_back();
        compared.hearing = hearing;
        compared.heardItdS = heardItd.itdS(heard[kLeftEar], heard[kRightEar]);
        compared.storedItdS =
            storedItd.itdS(stored.taps[kLeftEar], stored.taps[kRightEar], stored.itdS);
        for (const Ear ear : kEars) {
            compared.heardDb[ear] = magnitudeDb(heard[ear], heardRate, frequencies);
            compared.storedDb[ear] = magnitudeDb(stored.taps[ear], storedRate, frequencies);
            bands[ear].push_back(
                excessOf(heardBands.levelsDb(heard[ear]), storedBands.levelsDb(stored.taps[ear])));
        }
    }
    judgeCodec(verdict, frequencies);
    judgeItds(verdict);
    judgeFilters(verdict, bands);
    return verdict;
}

}  // namespace pinna
