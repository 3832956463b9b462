#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/io/json_file.h"
#include "firmware/link/protocol.h"

namespace pinna {

/// What a board says of itself.
struct BoardStatus {
    /// One line of its self-test.
    struct Check {
        std::string part;
        bool passed = true;
        std::string text;
    };

    std::array<std::uint32_t, STATUS_FIELDS> fields{};

    std::uint32_t operator[](status_field_t field) const { return fields[field]; }
    bool has(fault_t fault) const { return (fields[STATUS_FAULTS] >> fault & 1U) != 0; }
    std::string firmwareVersion() const;
    bool hasBootImage() const;

    std::vector<Check> selfTest() const;
    Json toJson() const;
};

/// A line for the log, from the words of one event.
std::string describeEvent(const std::uint16_t* words);
std::string describeResult(int result);

}  // namespace pinna
