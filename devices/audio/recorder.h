#pragma once

#include <array>
#include <atomic>
#include <mutex>

#include <readerwriterqueue/readerwriterqueue.h>

#include "core/io/audio_file.h"

namespace pinna {

/// Takes stereo sound from the audio thread to a WAV file.
class Recorder {
public:
    void start(const Path& file, double sampleRate);
    /// Completes the file, if there is one. Warns if sound was lost on the way.
    void stop(Warnings& warnings);
    bool isRecording() const { return recording_; }

    /// Audio thread.
    void add(std::span<const float> interleaved) noexcept;
    /// Disk thread. If writing fails, it stops and throws. What was written is kept, beside any
    /// earlier file of that name.
    void flush();

private:
    struct Piece {
        std::array<float, 256> samples;
        std::size_t count;
    };

    void writePieces();

    moodycamel::ReaderWriterQueue<Piece> pieces_{1023};
    std::atomic<bool> recording_ = false;
    std::atomic<bool> overflowed_ = false;
    std::mutex writerMutex_;
    std::unique_ptr<AudioWriter> writer_;
    Path file_;
    Path interim_;  ///< Where the sound goes until it is whole, so that an earlier file stays.
};

}  // namespace pinna
