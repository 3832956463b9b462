#include "core/render/file_stream.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pinna {
namespace {

/// The next piece of the chosen channel, or of the mean of all. Empty at the end.
std::vector<float> readMono(AudioReader& reader, int channel) {
    const std::size_t channels = reader.channels();
    std::vector<float> samples(4096 * channels);
    const std::size_t frames = reader.read(samples);
    for (std::size_t n = 0; n < frames; ++n) {
        const auto frame = std::span(samples).subspan(n * channels, channels);
        samples[n] =
            channel > 0 ? frame[channel - 1] : std::reduce(frame.begin(), frame.end()) / channels;
    }
    samples.resize(frames);
    return samples;
}

/// Resamples with the loop's own sound before and after it, so that the seam stays smooth.
std::vector<float> resampledLoop(std::span<const float> loop, long fromRate, long toRate) {
    const std::size_t unit = fromRate / std::gcd(fromRate, toRate);  // Whole at both rates.
    const std::size_t margin = (1024 + unit - 1) / unit * unit;
    std::vector<float> extended(loop.size() + 2 * margin);
    for (std::size_t n = 0; n < extended.size(); ++n) {
        extended[n] = loop[(n + loop.size() - margin % loop.size()) % loop.size()];
    }
    const std::vector<float> converted = resampled(extended, fromRate, toRate);
    const auto first = converted.begin() + margin * toRate / fromRate;
    return {first, first + std::max(1L, std::lround(1.0 * loop.size() * toRate / fromRate))};
}

}  // namespace

std::vector<float> readClip(AudioReader& reader, const FileSignal& signal, double sampleRate) {
    std::vector<float> clip;
    for (std::vector<float> piece; !(piece = readMono(reader, signal.channel)).empty();) {
        clip.insert(clip.end(), piece.begin(), piece.end());
    }
    if (clip.empty()) throw FileError(reader.file(), "holds no sound");
    if (!signal.loop) return resampled(clip, reader.sampleRate(), sampleRate);
    return resampledLoop(clip, std::lround(reader.sampleRate()), std::lround(sampleRate));
}

FileStream::FileStream(AudioReader reader, FileSignal signal, double sampleRate)
    : reader_(std::move(reader)),
      signal_(std::move(signal)),
      resampler_(reader_.sampleRate(), sampleRate),
      chunks_(127) {
    prefetch();
}

bool FileStream::read(std::span<float> out, LiveInput) noexcept {
    const bool ended = ended_;
    while (!out.empty()) {
        const Chunk* chunk = chunks_.peek();
        if (!chunk) {
            std::ranges::fill(out, 0.0F);
            return ended;
        }
        const std::size_t count = std::min(out.size(), chunk->size() - usedOfChunk_);
        std::copy_n(chunk->begin() + usedOfChunk_, count, out.begin());
        out = out.subspan(count);
        usedOfChunk_ = (usedOfChunk_ + count) % chunk->size();
        if (usedOfChunk_ == 0) chunks_.pop();
    }
    return true;
}

void FileStream::prefetch() {
    try {
        for (Chunk chunk{}; !ended_;) {
            while (decoded_.size() < chunk.size() && !decodedAll_) decodeMore();
            const std::size_t count = std::min(chunk.size(), decoded_.size());
            std::fill(std::copy_n(decoded_.begin(), count, chunk.begin()), chunk.end(), 0.0F);
            if (!chunks_.try_enqueue(chunk)) return;
            decoded_.erase(decoded_.begin(), decoded_.begin() + count);
            ended_ = decodedAll_ && decoded_.empty();
        }
    } catch (...) {
        ended_ = true;
        throw;
    }
}

void FileStream::decodeMore() {
    std::vector<float> piece = readMono(reader_, signal_.channel);
    if (piece.empty() && signal_.loop) {
        reader_.rewind();
        piece = readMono(reader_, signal_.channel);
    }
    decodedAll_ = piece.empty();
    resampler_.process(piece, decoded_);
}

}  // namespace pinna
