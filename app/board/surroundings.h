#pragma once

#include "core/io/audio_file.h"
#include "core/render/file_stream.h"
#include "devices/simulator/simulated_board.h"

namespace pinna {

/// Plays the file into line-in from power-up, then silence. Mono feeds both sides.
/// The stream must be told to read ahead, at least twice a second.
std::shared_ptr<FileStream> connectLineIn(BoardSetup& setup, const Path& file, Warnings& warnings);

/// Moves the sensor as the log says, its first sample at power-up, then holds it still.
void connectMotion(BoardSetup& setup, const Path& file, Warnings& warnings);

/// Records the headphones for `durationS` at most. The file appears on `commit()`.
class HeadphoneRecording {
public:
    HeadphoneRecording(const Path& file, double durationS);

    void add(const BoardSetup::Frame& frame);
    void commit();

private:
    AudioWriter writer_;
    std::int64_t framesLeft_;
    std::vector<float> unwritten_;
};

}  // namespace pinna
