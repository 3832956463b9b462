#pragma once

#include "core/base/progress.h"
#include "core/board/board_status.h"
#include "core/board/boot_image.h"
#include "core/board/parameters.h"
#include "core/hrtf/database/database.h"
#include "devices/board/board_link.h"
#include "firmware/link/flash_layout.h"

namespace pinna {

/// Everything that can be asked of a board. Each call waits until it is done, or throws.
class BoardClient {
public:
    struct Motion {
        Rotation worldFromHead;          ///< As the board renders it.
        std::vector<ImuSample> samples;  ///< Raw, since the last call.
    };

    explicit BoardClient(std::unique_ptr<BoardPort> port) : link_(std::move(port)) {}

    BoardLink& link() { return link_; }

    BoardStatus status();
    Motion motion();
    /// The lines that are new.
    std::vector<std::string> log();

    BoardSettings settings();
    void set(const BoardSettings& changes);
    void save() { link_.ask(MESSAGE_SAVE); }
    void recentre() { link_.ask(MESSAGE_RECENTRE); }

    /// Cancelled or cut off, it leaves the board with the database that it had.
    void push(const Database& database, const Progress& progress = {});
    /// Has the board read all of it from flash. Throws if that differs.
    void verify(const Database& database, const Progress& progress = {});
    /// Cancelled or cut off, it leaves a boot area that the ROM passes over.
    void flash(const BootImage& image, const Progress& progress = {});
    void verify(const BootImage& image);

private:
    void upload(area_t area, std::span<const std::uint16_t> words, const Progress& progress);
    void requireStored(area_t area, std::span<const std::uint16_t> words, const Progress& progress);

    BoardLink link_;
    std::uint16_t eventsSeen_ = 0;
    std::optional<std::uint32_t> lastSampleUs_;
    double sampleTimeS_ = 0.0;
};

}  // namespace pinna
