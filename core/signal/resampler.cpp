#include "core/signal/resampler.h"

#include <algorithm>

#include <soxr.h>

#include "core/base/error.h"

namespace pinna {
namespace {

void checkSoxr(soxr_error_t error) {
    if (error) throw Error(std::string("the sample rate cannot be converted: ") + error);
}

}  // namespace

Resampler::Resampler(double fromRate, double toRate, std::size_t channels)
    : ratio_(toRate / fromRate), channels_(channels), state_(nullptr, soxr_delete) {
    if (fromRate == toRate) return;
    soxr_error_t error = nullptr;
    state_.reset(soxr_create(fromRate, toRate, channels, &error, nullptr, nullptr, nullptr));
    checkSoxr(error);
}

void Resampler::process(std::span<const float> in, std::vector<float>& out) {
    if (!state_) {
        out.insert(out.end(), in.begin(), in.end());
        return;
    }
    const std::size_t frames = in.size() / channels_;
    const std::size_t room =
        static_cast<std::size_t>(frames * ratio_ + soxr_delay(state_.get())) + 16;
    const std::size_t before = out.size();
    out.resize(before + room * channels_);
    std::size_t made = 0;
    checkSoxr(soxr_process(state_.get(), in.empty() ? nullptr : in.data(), frames, nullptr,
                           out.data() + before, room, &made));
    out.resize(before + made * channels_);
}

std::vector<float> resampledResponse(std::span<const float> response, double fromRate,
                                     double toRate) {
    const std::size_t margin = fromRate == toRate ? 0 : 16;
    std::vector<float> padded(response.size() + 2 * margin);
    std::ranges::transform(response, padded.begin() + margin,
                           [&](float tap) { return tap * fromRate / toRate; });
    return resampled(padded, fromRate, toRate);
}

std::vector<float> resampled(std::span<const float> signal, double fromRate, double toRate) {
    Resampler resampler(fromRate, toRate);
    std::vector<float> out;
    resampler.process(signal, out);
    resampler.process({}, out);
    return out;
}

}  // namespace pinna
