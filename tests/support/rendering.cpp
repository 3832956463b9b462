#include "tests/support/rendering.h"

#include <algorithm>

#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/open.h"
#include "core/render/audio_format.h"

namespace pinna::test {

std::shared_ptr<const HrtfFilters> filtersOf(const HrtfSet& set, Quality quality) {
    Warnings warnings;
    return std::make_shared<HrtfFilters>(set, formatFor(set, quality, kStandardRate, warnings));
}

HrtfSet openSet(const Path& file) {
    Warnings warnings;
    return openHrtfSet(file, warnings);
}

const HrtfSet& kemarSet() {
    static const HrtfSet set = openSet(defaultHrtfFile());
    return set;
}

const std::shared_ptr<const HrtfFilters>& kemar() {
    static const auto filters = filtersOf(kemarSet());
    return filters;
}

HrtfSet impulseSet(const std::vector<Vec3>& directions) {
    HrtfSet set{.name = "impulses", .sampleRate = kStandardRate, .taps = 32};
    set.samples.resize(2 * set.taps * directions.size());
    for (const Vec3& direction : directions) {
        const std::size_t m = set.measurements.size();
        set.measurements.push_back({direction, 1.0, {625e-6, 625e-6 * (1.0 + direction.y)}});
        set.response(m, kLeftEar)[4] = 1.0 + 0.5 * direction.y;
        set.response(m, kRightEar)[4] = 1.0 - 0.5 * direction.y;
    }
    return set;
}

const Ears& plainEars() {
    static const Ears ears = filtersOf(impulseSet(evenDirections(200)));
    return ears;
}

Scene sceneOf(const Signal& signal, const Motion& motion, double durationS) {
    return {.durationS = durationS,
            .sources = {{.name = "source", .signal = signal, .motion = motion}}};
}

Stereo rendered(const RenderJob& job) {
    Stereo sound{.sampleRate = job.ears.filters->sampleRate()};
    Warnings warnings;
    render(job, [&](std::span<const float> piece) { sound.append(piece); }, warnings);
    return sound;
}

Stereo measuredPair(const HrtfSet& set, std::size_t measurement) {
    PerEar<Samples> ears;
    for (const Ear ear : kEars) {
        const auto response = set.response(measurement, ear);
        ears[ear].resize(std::lround(set.measurements[measurement].delayS[ear] * set.sampleRate));
        ears[ear].insert(ears[ear].end(), response.begin(), response.end());
        ears[ear].resize(set.taps + 400);
    }
    return {ears[kLeftEar], ears[kRightEar], set.sampleRate};
}

Stereo withDelay(const FilterPair& pair, double sampleRate) {
    const auto delayed = [&](Samples taps, double delayS) {
        Samples sinc(128);
        for (std::size_t n = 0; n < sinc.size(); ++n) {
            const double x = kPi * (n - 64.0 - delayS * sampleRate) + 1e-9;
            sinc[n] = std::abs(x) < 32.0 * kPi ? std::sin(x) / x * square(std::cos(x / 64.0)) : 0.0;
        }
        taps.resize(taps.size() + sinc.size());
        return convolved(taps, sinc);
    };
    return {delayed(pair.taps[kLeftEar], -pair.itdS / 2.0),
            delayed(pair.taps[kRightEar], pair.itdS / 2.0), sampleRate};
}

Deviation deviationFrom(const HrtfSet& set, const std::function<Stereo(const Vec3&)>& responseAt,
                        std::size_t mostDirections) {
    std::vector<std::vector<double>> differencesDb;
    std::vector<double> meansDb;
    std::vector<double> itdErrors;
    const std::size_t stride = (set.measurements.size() / mostDirections) | 1U;
    for (std::size_t m = 0; m < set.measurements.size(); m += stride) {
        const Stereo measured = measuredPair(set, m);
        const Stereo heard = responseAt(set.measurements[m].direction);
        itdErrors.push_back(std::abs(itdUs(heard) - itdUs(measured)));
        for (const auto ear : {&Stereo::left, &Stereo::right}) {
            auto& bands = differencesDb.emplace_back(thirdOctavesDb(heard.*ear, heard.sampleRate));
            const auto wanted = thirdOctavesDb(measured.*ear, measured.sampleRate);
            std::ranges::transform(bands, wanted, bands.begin(), std::minus());
            meansDb.push_back(mean(bands));
        }
    }
    const double gainDb = median(meansDb);
    std::vector<double> spectrumErrors;
    for (auto& bands : differencesDb) {
        for (double& band : bands) band -= gainDb;
        spectrumErrors.push_back(rms(bands));
    }
    return {mean(spectrumErrors), mean(itdErrors)};
}

}  // namespace pinna::test
