#pragma once

#include <fstream>
#include <memory>
#include <string>
#include <string_view>

#include "core/base/error.h"

namespace pinna {

/// The content of the flash chip, which outlives any board that runs on it.
class FlashContent {
public:
    static constexpr std::size_t kBytes = std::size_t{8} << 20;

    /// Blank, and in memory only.
    FlashContent();
    /// Every change reaches the file at once. It is created blank if it is missing.
    explicit FlashContent(const Path& file);

    /// Another chip with the same content, in memory only.
    std::shared_ptr<FlashContent> clone() const;
    std::string read(std::size_t address, std::size_t count) const;
    void write(std::size_t address, std::string_view bytes);

private:
    std::string bytes_;
    Path file_;
    std::fstream stream_;
};

}  // namespace pinna
