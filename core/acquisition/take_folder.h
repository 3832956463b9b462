#pragma once

#include <fstream>

#include "core/acquisition/simulated_subject.h"
#include "core/io/audio_file.h"

namespace pinna {

/// Who sat for a simulated take.
struct SimulatedSitter {
    Path set;
    SubjectSettings settings;
};

TakeFiles takeFilesIn(const Path& folder);
/// Nothing unless the take in that folder is simulated.
std::optional<SimulatedSitter> simulatedSitterOf(const Path& folder);

/// Writes a take while it grows. Unlike other output, its files are in place from the start and
/// valid after every `catchUp`, so that they outlive the program.
class TakeWriter {
public:
    /// Makes a new, numbered folder inside `parent`.
    TakeWriter(const Path& parent, double sampleRate, const std::optional<SimulatedSitter>& sitter);

    const Path& folder() const { return folder_; }
    /// Adds what `take` has gained since the last call.
    void catchUp(const Take& take);

private:
    using Sound = std::unique_ptr<void, SndfileCloser>;

    Path folder_;
    TakeFiles files_;
    Sound excitation_;
    Sound recording_;
    std::ofstream head_;
    std::size_t frames_ = 0;
    std::size_t poses_ = 0;
};

}  // namespace pinna
