#include "devices/audio/recorder.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace pinna {
namespace {

/// `file` itself, unless that would replace something.
Path unusedPlaceFor(const Path& file) {
    if (!is_regular_file(file)) return file;
    const Path earlier = canonical(file);
    for (int number = 1;; ++number) {
        Path other = earlier;
        other.replace_filename(fmt::format("{} (cut short {}){}", earlier.stem().string(), number,
                                           earlier.extension().string()));
        if (!exists(other)) return other;
    }
}

}  // namespace

void Recorder::start(const Path& file, double sampleRate) {
    const std::scoped_lock lock(writerMutex_);
    const Path interim = unusedPlaceFor(file);
    writer_ = std::make_unique<AudioWriter>(interim, 2, sampleRate, true);
    file_ = file;
    interim_ = interim;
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
    if (interim_ != file_) rename(interim_, weakly_canonical(file_));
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
