#include "core/board/boot_image.h"

#include <fmt/core.h>

#include "core/io/files.h"
#include "core/io/text.h"
#include "firmware/link/flash_layout.h"

namespace pinna {
namespace {

constexpr std::string_view kPracticeLabel = "PINNA PRACTICE IMAGE: NOT A PROGRAM.";
constexpr std::uint32_t kFirstRamWord = 0x60;
constexpr std::uint32_t kRamWords = 0x28000;

/// Follows an image as the ROM does, and returns its length in bytes.
std::size_t walkImage(std::string_view bytes) {
    std::size_t at = 0;
    const auto take = [&](std::size_t words) {
        if (at + 2 * words > bytes.size())
            throw Error(
                fmt::format("is cut short: it ends at byte {}, inside its sections", bytes.size()));
        std::uint32_t value = 0;
        for (const unsigned char byte : bytes.substr(at, 2 * words)) value = value << 8 | byte;
        at += 2 * words;
        return value;
    };
    if (bytes.size() < 2 || take(1) != BOOT_SIGNATURE)
        throw Error("does not start with the signature 0x09AA; hex55 needs -v5505");
    const std::uint32_t entryWord = take(2) / 2;

    for (std::uint32_t entries = take(1); entries > 0; --entries) {
        const std::uint32_t address = take(2) >> 16;
        if ((address >= 0x1C1F && address <= 0x1C23) || (address >= 0x1810 && address <= 0x1815)) {
            throw Error(fmt::format(
                "sets register 0x{:04X}, of the PLL or timer 0, which the ROM is using", address));
        }
    }
    bool loadsEntry = false;
    while (const std::uint32_t length = take(1)) {
        const std::uint32_t start = take(2);
        if (start < kFirstRamWord || start > kRamWords || length > kRamWords - start) {
            throw Error(
                fmt::format("has a section at word 0x{:06X} that does not fit in RAM", start));
        }
        loadsEntry = loadsEntry || (entryWord >= start && entryWord < start + length);
        take((length + 2 + 3) / 4 * 4 - 2);
    }
    if (!loadsEntry) throw Error("loads nothing at its entry point");
    return at;
}

}  // namespace

BootImage::BootImage(std::string bytes) : bytes_(std::move(bytes)) {
    const std::size_t length = walkImage(bytes_);
    if (bytes_.find_first_not_of(std::string_view("\0\xFF", 2), length) != std::string::npos) {
        throw Error(fmt::format("goes on after its end at byte {}", length));
    }
    bytes_.resize(length);
}

BootImage BootImage::read(const Path& file) {
    return blaming(file, [&] {
        return BootImage(readBytes(file, std::uintmax_t{2} * layout_capacity_words(AREA_BOOT)));
    });
}

BootImage BootImage::forPractice() {
    // The signature, an entry at byte 0x020000, no registers, and 20,002 words for that address.
    std::string bytes("\x09\xAA\x00\x02\x00\x00\x00\x00\x4E\x22\x00\x01\x00\x00", 14);
    const std::size_t end = bytes.size() + std::size_t{2} * 20'002;
    while (bytes.size() < end) bytes += kPracticeLabel;
    bytes.resize(end);
    return BootImage(bytes.append(2, '\0'));
}

bool BootImage::isForPractice() const {
    return bytes_.find(kPracticeLabel) != std::string::npos;
}

void BootImage::writeToCard(const Path& folder, Warnings& warnings) const {
    if (isForPractice())
        throw Error("a practice image is no program, and only the simulated board takes it");
    writeFile(folder / "bootimg.bin", bytes_);
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        const std::string name = lowerCase(entry.path().filename().string());
        if (name.ends_with(".bin") && name != "bootimg.bin")
            warn(warnings, entry.path(), "may confuse the ROM; take it off the card");
    }
}

std::string describeBootArea(std::string_view flash) {
    if (!flash.starts_with("\x09\xAA"))
        return "the boot area has no signature, so the ROM would try the SD card next";
    try {
        const BootImage image(std::string(flash.substr(0, walkImage(flash))));
        return fmt::format("the ROM would accept the boot area: {} of {} bytes",
                           image.isForPractice() ? "a practice image" : "an image",
                           image.bytes().size());
    } catch (const Error& fault) {
        return fmt::format("the ROM would start to load the boot area and fail: it {}",
                           fault.what());
    }
}

}  // namespace pinna
