#include "core/io/files.h"

#include <cerrno>
#include <random>
#include <system_error>

#include <fmt/core.h>

#if __has_include(<unistd.h>)
#include <fcntl.h>
#include <unistd.h>
#endif

namespace pinna {
namespace fs = std::filesystem;

namespace {

FileError systemError(const Path& file, const std::string& action) {
    return {file, action + ": " + std::generic_category().message(errno)};
}

/// Some file systems tell only now that they are full. Sets `errno` if it fails.
bool reachesDisk([[maybe_unused]] const Path& file) {
#if __has_include(<unistd.h>)
    const int descriptor = open(file.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    const int failure = fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
    close(descriptor);
    errno = failure;
    return failure == 0;
#else
    return true;
#endif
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
        const bool isSmall = limitBytes < 1U << 20;
        throw FileError(file,
                        fmt::format("is larger than {} {}, the limit for this kind of file",
                                    limitBytes >> (isSmall ? 10 : 20), isSmall ? "kB" : "MB"));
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
        constexpr std::size_t kLongestStem = 200;  // A name may have 255 bytes.
        draft_ = resolved_;
        if (draft_.filename().native().size() > kLongestStem) draft_.replace_filename("pinna");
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
    if (draft_ == resolved_) return;
    std::error_code code;
    if (const fs::file_status earlier = fs::status(resolved_, code); fs::exists(earlier)) {
        if (!reachesDisk(draft_)) throw systemError(target_, "cannot be written");
        fs::permissions(draft_, earlier.permissions(), code);  // Memory cards have none.
    }
    fs::rename(draft_, resolved_, code);
    if (code) throw FileError(target_, "cannot be written: " + code.message());
}

void writeFile(const Path& file, std::string_view bytes) {
    OutputFile output(file);
    output.append(bytes);
    output.commit();
}

}  // namespace pinna
