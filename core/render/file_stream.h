#pragma once

#include <array>
#include <atomic>

#include <readerwriterqueue/readerwriterqueue.h>

#include "core/io/audio_file.h"
#include "core/render/signal_stream.h"
#include "core/scene/signal.h"
#include "core/signal/resampler.h"

namespace pinna {

/// The whole of a short file, as one channel at `sampleRate`.
std::vector<float> readClip(AudioReader& reader, const FileSignal& signal, double sampleRate);

/// Plays a file from disk, in constant memory.
class FileStream final : public SignalStream {
public:
    enum class Channels { One, AllInterleaved };

    /// Refuses loop points that do not lie in the file.
    FileStream(AudioReader reader, FileSignal signal, double sampleRate,
               Channels channels = Channels::One);

    bool read(std::span<float> out, LiveInput input) noexcept override;
    void skip(std::size_t count) noexcept override;

    /// Any one other thread. Reads ahead by about a second; after an error the stream is silent.
    void prefetch();

private:
    using Chunk = std::array<float, 256>;

    std::vector<float> readPiece();
    void decodeMore();

    AudioReader reader_;
    FileSignal signal_;
    std::size_t width_;  ///< The channels that come out.
    std::int64_t loopStart_ = 0;
    std::int64_t loopEnd_;
    Resampler resampler_;
    std::vector<float> decoded_;
    std::size_t usedOfDecoded_ = 0;
    bool decodedAll_ = false;

    moodycamel::ReaderWriterQueue<Chunk> chunks_;
    std::atomic<bool> ended_ = false;
    std::size_t usedOfChunk_ = 0;
};

}  // namespace pinna
