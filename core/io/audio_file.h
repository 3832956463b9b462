#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/io/channel_map.h"
#include "core/io/files.h"

namespace pinna {

/// Closes a handle of libsndfile, whose header stays out of ours.
struct SndfileCloser {
    void operator()(void* handle) const;
};

/// Reads any audio file that libsndfile knows, a piece at a time.
class AudioReader {
public:
    explicit AudioReader(const Path& file);

    const Path& file() const { return file_; }
    int channels() const { return channels_; }
    double sampleRate() const { return sampleRate_; }
    std::int64_t frames() const { return frames_; }
    std::int64_t position() const { return position_; }
    double durationS() const { return frames_ / sampleRate_; }
    /// As the file or its format states it; empty if neither does.
    ChannelMap channelMap() const;
    /// Whether it is marked as Ambisonic B-format, as `.amb` files are.
    bool isBFormat() const;

    /// Fills `interleaved` and returns the number of frames, which is smaller at the end.
    /// Refuses a file that breaks off, or holds samples that are not finite.
    std::size_t read(std::span<float> interleaved);
    /// The rest of the file, one vector a channel.
    std::vector<std::vector<float>> readChannels();
    void seek(std::int64_t frame);

private:
    Path file_;
    std::unique_ptr<void, SndfileCloser> handle_;
    int channels_ = 0;
    double sampleRate_ = 0.0;
    std::int64_t frames_ = 0;
    bool lengthIsExact_ = false;
    std::int64_t position_ = 0;
};

/// Writes a float WAV file, which appears on `commit()`.
class AudioWriter {
public:
    /// Plain WAV ends at 4 GB. With `mayBeHuge` the file becomes RF64 if it gets that far.
    AudioWriter(const Path& file, int channels, double sampleRate, bool mayBeHuge = false);

    void write(std::span<const float> interleaved);
    void commit();

private:
    OutputFile file_;
    std::unique_ptr<void, SndfileCloser> handle_;
};

}  // namespace pinna
