#include "devices/audio/recorder.h"

#include <algorithm>
#include <utility>

namespace pinna {

void Recorder::start(const Path& file, double sampleRate) {
    const std::scoped_lock lock(writerMutex_);
    writer_ = std::make_unique<AudioWriter>(file, 2, sampleRate, true);
    file_ = file;
    while (pieces_.pop()) {
    }
    overflowed_ = false;
    recording_ = true;
}

void Recorder::stop(Warnings& warnings) {
    const std::scoped_lock lock(writerMutex_);
    recording_ = false;
    if (!writer_) return;
    writePieces();
    std::exchange(writer_, nullptr)->commit();
    if (overflowed_) warn(warnings, file_, "has gaps, because the disk could not keep up");
}

void Recorder::add(std::span<const float> interleaved) noexcept {
    while (recording_ && !interleaved.empty()) {
        Piece piece{};
        piece.count = std::min(piece.samples.size(), interleaved.size());
        std::copy_n(interleaved.begin(), piece.count, piece.samples.begin());
        interleaved = interleaved.subspan(piece.count);
        if (!pieces_.try_enqueue(piece)) overflowed_ = true;
    }
}

void Recorder::flush() {
    const std::scoped_lock lock(writerMutex_);
    if (writer_) writePieces();
}

void Recorder::writePieces() {
    try {
        for (Piece piece; pieces_.try_dequeue(piece);) {
            writer_->write(std::span(piece.samples).first(piece.count));
        }
    } catch (const Error&) {
        recording_ = false;
        std::exchange(writer_, nullptr)->commit();
        throw;
    }
}

}  // namespace pinna
