#include "core/render/file_stream.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include <fmt/core.h>

namespace pinna {
namespace {

constexpr std::int64_t kPieceFrames = 4096;

/// The next piece of the chosen channel, or of the mean of all. Empty at the end.
std::vector<float> readMono(AudioReader& reader, int channel,
                            std::size_t mostFrames = kPieceFrames) {
    const std::size_t channels = reader.channels();
    std::vector<float> samples(mostFrames * channels);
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

FileStream::FileStream(AudioReader reader, FileSignal signal, double sampleRate, Channels channels)
    : reader_(std::move(reader)),
      signal_(std::move(signal)),
      width_(channels == Channels::One ? 1 : reader_.channels()),
      loopEnd_(std::numeric_limits<std::int64_t>::max()),
      resampler_(reader_.sampleRate(), sampleRate, width_),
      chunks_(127 * width_) {
    if (signal_.loop) {
        loopStart_ = std::llround(signal_.loopStartS * reader_.sampleRate());
        if (signal_.loopEndS > 0.0)
            loopEnd_ = std::llround(signal_.loopEndS * reader_.sampleRate());
    }
    const bool endsInside = signal_.loopEndS <= reader_.durationS() + 0.001 || !signal_.loop;
    if (loopStart_ >= std::min(loopEnd_, reader_.frames()) || !endsInside) {
        throw FileError(
            reader_.file(),
            fmt::format(
                "lasts {:.3f} s; a loop must start before it ends, and both within that time",
                reader_.durationS()));
    }
    prefetch();
}

void FileStream::skip(std::size_t count) noexcept {
    for (Chunk unheard; count > 0; count -= std::min(count, unheard.size())) {
        read(std::span(unheard).first(std::min(count, unheard.size())), {});
    }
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
            const auto waiting = [&] { return decoded_.size() - usedOfDecoded_; };
            while (waiting() < chunk.size() && !decodedAll_) decodeMore();
            const std::size_t count = std::min(chunk.size(), waiting());
            std::fill(std::copy_n(decoded_.begin() + usedOfDecoded_, count, chunk.begin()),
                      chunk.end(), 0.0F);
            if (!chunks_.try_enqueue(chunk)) return;
            usedOfDecoded_ += count;
            ended_ = decodedAll_ && waiting() == 0;
        }
    } catch (...) {
        ended_ = true;
        throw;
    }
}

std::vector<float> FileStream::readPiece() {
    const std::size_t frames = std::min(kPieceFrames, loopEnd_ - reader_.position());
    if (width_ == 1) return readMono(reader_, signal_.channel, frames);
    std::vector<float> samples(frames * width_);
    samples.resize(reader_.read(samples) * width_);
    return samples;
}

void FileStream::decodeMore() {
    std::vector<float> piece = readPiece();
    if (piece.empty() && signal_.loop) {
        reader_.seek(loopStart_);
        piece = readPiece();
    }
    decodedAll_ = piece.empty();
    decoded_.erase(decoded_.begin(), decoded_.begin() + std::exchange(usedOfDecoded_, 0));
    resampler_.process(piece, decoded_);
}

}  // namespace pinna
