#include "core/io/files.h"

#include <cerrno>
#include <random>
#include <system_error>

#include <fmt/core.h>

namespace pinna {
namespace fs = std::filesystem;

namespace {

FileError systemError(const Path& file, const std::string& action) {
    return {file, action + ": " + std::generic_category().message(errno)};
}

}  // namespace

void requireReadable(const Path& file) {
    std::error_code code;
    const fs::file_status status = fs::status(file, code);
    if (status.type() == fs::file_type::not_found) throw FileError(file, "no such file");
    if (code) throw FileError(file, "cannot be read: " + code.message());
    if (fs::is_directory(status)) throw FileError(file, "is a folder, not a file");
    if (!fs::is_regular_file(status)) throw FileError(file, "is not an ordinary file");
    if (!std::ifstream(file)) throw systemError(file, "cannot be read");
    if (fs::file_size(file) == 0) throw FileError(file, "the file is empty");
}

std::string readStart(const Path& file, std::size_t count) {
    requireReadable(file);
    std::string bytes(std::min<std::uintmax_t>(count, fs::file_size(file)), '\0');
    std::ifstream stream(file, std::ios::binary);
    if (!stream.read(bytes.data(), std::ssize(bytes))) throw systemError(file, "cannot be read");
    return bytes;
}

std::string readBytes(const Path& file, std::uintmax_t limitBytes) {
    requireReadable(file);
    if (fs::file_size(file) > limitBytes) {
        throw FileError(file, fmt::format("is larger than {} MB, the limit for this kind of file",
                                          limitBytes >> 20));
    }
    return readStart(file, limitBytes);
}

Path folderOf(const Path& file) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(file).parent_path());
}

OutputFile::OutputFile(const Path& target) : target_(target), resolved_(target), draft_(target) {
    std::error_code code;
    const fs::file_status status = fs::status(target, code);
    if (fs::is_directory(status)) throw FileError(target, "is a folder, not a file");
    if (!fs::is_other(status)) {  // A device or a pipe is written to, never replaced.
        if (fs::exists(status)) resolved_ = fs::canonical(target);
        draft_ = resolved_;
        draft_ += fmt::format(".{:08x}.part", std::random_device()());
    }
    stream_.open(draft_, std::ios::binary);
    if (!stream_) throw systemError(target, "cannot be written");
}

OutputFile::~OutputFile() {
    stream_.close();
    std::error_code ignored;
    if (draft_ != resolved_) fs::remove(draft_, ignored);
}

void OutputFile::append(std::string_view bytes) {
    if (!(stream_ << bytes)) {
        throw systemError(target_, "cannot be written");
    }
}

void OutputFile::commit() {
    stream_.close();
    if (!stream_) throw systemError(target_, "cannot be written");
    std::error_code code;
    if (draft_ != resolved_) fs::rename(draft_, resolved_, code);
    if (code) throw FileError(target_, "cannot be written: " + code.message());
}

void writeFile(const Path& file, std::string_view bytes) {
    OutputFile output(file);
    output.append(bytes);
    output.commit();
}

}  // namespace pinna
