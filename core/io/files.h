#pragma once

#include <cstdint>
#include <fstream>
#include <string>
#include <string_view>

#include "core/base/error.h"

namespace pinna {

/// Throws a `FileError` with the cause unless `file` can be read and has content.
void requireReadable(const Path& file);

/// The first `count` bytes, or all of a shorter file.
std::string readStart(const Path& file, std::size_t count);

/// The whole file; refused if it is larger than `limitBytes`.
std::string readBytes(const Path& file, std::uintmax_t limitBytes);

/// The folder that holds `file`, as an absolute path without links.
Path folderOf(const Path& file);

/// A file that appears whole or not at all. Write to `draft()`, then `commit()`.
class OutputFile {
public:
    /// Throws at once if the place cannot be written to.
    explicit OutputFile(const Path& target);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    const Path& target() const { return target_; }
    const Path& draft() const { return draft_; }

    /// For writers that do not open `draft()` themselves.
    void append(std::string_view bytes);
    void commit();

private:
    Path target_;
    Path resolved_;  ///< Where the target's links lead.
    Path draft_;
    std::ofstream stream_;
};

void writeFile(const Path& file, std::string_view bytes);

}  // namespace pinna
