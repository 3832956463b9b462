#include "devices/simulator/flash_content.h"

#include <cerrno>
#include <cstring>

#include "core/io/files.h"

namespace pinna {

FlashContent::FlashContent() : bytes_(kBytes, '\xFF') {}

FlashContent::FlashContent(const Path& file) : FlashContent() {
    std::error_code problem;
    const bool exists = std::filesystem::exists(file, problem);
    if (exists && !std::filesystem::is_regular_file(file, problem))
        throw FileError(file, "is not a plain file, so it cannot hold the flash chip's content");
    const std::uintmax_t size = exists ? std::filesystem::file_size(file) : 0;
    if (size == 0) {
        writeFile(file, bytes_);
    } else if (size == kBytes) {
        bytes_ = readBytes(file, kBytes);
    } else {
        throw FileError(file, "has " + std::to_string(size) + " bytes, but the flash chip has " +
                                  std::to_string(kBytes) + "; name a new file for a blank chip");
    }
    file_ = file;
    stream_.open(file, std::ios::in | std::ios::out | std::ios::binary);
    if (!stream_) throw FileError(file, std::string("cannot be written: ") + std::strerror(errno));
}

std::shared_ptr<FlashContent> FlashContent::clone() const {
    auto copy = std::make_shared<FlashContent>();
    copy->bytes_ = bytes_;
    return copy;
}

std::string FlashContent::read(std::size_t address, std::size_t count) const {
    return bytes_.substr(address, count);
}

void FlashContent::write(std::size_t address, std::string_view bytes) {
    if (address > kBytes || bytes.size() > kBytes - address)
        throw std::out_of_range("a write goes beyond the end of the flash chip");
    bytes.copy(bytes_.data() + address, bytes.size());
    if (!stream_.is_open()) return;
    stream_.seekp(static_cast<std::streamoff>(address));
    if (!(stream_ << bytes << std::flush))
        throw FileError(file_, std::string("cannot be written: ") + std::strerror(errno));
}

}  // namespace pinna
