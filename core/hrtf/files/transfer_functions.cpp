#include "core/hrtf/files/transfer_functions.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/hrtf/cues.h"
#include "core/hrtf/set_limits.h"

namespace pinna {
namespace {

/// Phase taken at the centre of the head puts the nearer ear before time 0, where it wraps round.
void moveOnsetsInside(HrtfSet& set) {
    std::vector<double> energy(set.taps);
    for (std::size_t i = 0; i < set.samples.size(); ++i)
        energy[i % set.taps] += square(set.samples[i]);
    const std::size_t peak = std::ranges::max_element(energy) - energy.begin();
    const std::size_t lead =
        std::min(set.taps / 3, static_cast<std::size_t>(0.002 * set.sampleRate));
    for (auto start = set.samples.begin(); start != set.samples.end(); start += set.taps) {
        std::rotate(start, start + (peak + set.taps - lead) % set.taps, start + set.taps);
    }
}

bool louderEarLags(const HrtfSet& set) {
    ItdMeter meter(set.taps, set.sampleRate);
    double agreement = 0.0;
    for (std::size_t m = 0; m < set.measurements.size(); m += set.measurements.size() / 200 + 1) {
        const auto left = set.response(m, kLeftEar);
        const auto right = set.response(m, kRightEar);
        agreement += meter.itdS(left, right) * ildDb(left, right);
    }
    return agreement < 0.0;
}

}  // namespace

void fillFromSpectra(HrtfSet& set, std::span<const float> frequenciesHz,
                     std::span<const float> real, std::span<const float> imaginary) {
    const std::size_t count = frequenciesHz.size();
    if (count < 4 || real.size() != 2 * count * set.measurements.size() ||
        imaginary.size() != real.size()) {
        throw FileError(
            set.file,
            "N, Data.Real and Data.Imag do not hold a spectrum for each measurement and ear");
    }
    const double stepHz = (frequenciesHz.back() - frequenciesHz.front()) / (count - 1.0);
    const double missing = std::round(frequenciesHz.front() / stepHz);
    for (std::size_t i = 0; i < count; ++i) {
        if (missing >= 0.0 && missing < count &&
            std::abs(frequenciesHz[i] / stepHz - missing - i) < 0.01)
            continue;
        throw FileError(
            set.file,
            "its frequencies are not multiples of one step, so they give no impulse response");
    }

    const auto first = static_cast<std::size_t>(missing);
    set.sampleRate = 2.0 * frequenciesHz.back();
    set.taps = 2 * (first + count - 1);
    requireUsableFormat(set.file, set.sampleRate, set.taps);
    requireFewValues(set.file, 2.0 * set.taps * set.measurements.size(),
                     "its responses would hold");
    Fft fft(set.taps);
    for (std::size_t at = 0; at < real.size(); at += count) {
        std::ranges::fill(fft.bins().first(first), std::hypot(real[at], imaginary[at]));
        for (std::size_t i = 0; i < count; ++i)
            fft.bins()[first + i] = {real[at + i], imaginary[at + i]};
        const auto response = fft.inverse();
        set.samples.insert(set.samples.end(), response.begin(), response.end());
    }
    set.assumptions.push_back(fmt::format("spectra up to {} Hz were turned into responses at {} Hz",
                                          frequenciesHz.back(), set.sampleRate));
    if (first > 0)
        set.assumptions.push_back(fmt::format("the level at {} Hz was assumed to hold down to 0 Hz",
                                              frequenciesHz.front()));

    moveOnsetsInside(set);
    if (!louderEarLags(set)) return;
    for (auto start = set.samples.begin(); start != set.samples.end(); start += set.taps)
        std::reverse(start, start + set.taps);
    moveOnsetsInside(set);
    set.assumptions.emplace_back(
        "the phase was assumed to be conjugated, since the louder ear would otherwise lag");
}

}  // namespace pinna
