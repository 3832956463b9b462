#pragma once

#include <string>
#include <string_view>

#include "core/base/error.h"

namespace pinna {

/// A program for the C5535's ROM to load, known to be well formed.
class BootImage {
public:
    /// Throws an `Error` that says what the ROM would stumble over.
    explicit BootImage(std::string bytes);
    static BootImage read(const Path& file);

    /// Well formed, but no program: for trying out flashing on the simulated board.
    static BootImage forPractice();
    bool isForPractice() const;

    const std::string& bytes() const { return bytes_; }

    /// Puts it where the ROM looks on an SD card, whose root is `folder`.
    void writeToCard(const Path& folder, Warnings& warnings) const;

private:
    std::string bytes_;
};

/// In a sentence, whether the ROM would boot from flash that starts like this.
std::string describeBootArea(std::string_view flash);

}  // namespace pinna
