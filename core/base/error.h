#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

namespace pinna {

using Path = std::filesystem::path;

/// Refused input or a failed operation. The text is for the user: it names cause and remedy.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class FileError : public Error {
public:
    FileError(const Path& file, const std::string& cause) : Error(file.string() + ": " + cause) {}
    FileError(const Path& file, std::size_t line, const std::string& cause)
        : FileError(file, "line " + std::to_string(line) + ": " + cause) {}
};

/// Runs `work` on what was read from `file`, and names that file in any error.
template <typename Work>
auto blaming(const Path& file, const Work& work) {
    try {
        return work();
    } catch (const FileError&) {
        throw;
    } catch (const Error& error) {
        throw FileError(file, error.what());
    }
}

/// What the user should know about an operation that succeeded.
using Warnings = std::vector<std::string>;

inline void warn(Warnings& warnings, const Path& file, const std::string& text) {
    warnings.push_back(file.string() + ": " + text);
}

}  // namespace pinna
