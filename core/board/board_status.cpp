#include "core/board/board_status.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "firmware/link/flash_layout.h"
#include "firmware/link/words.h"

namespace pinna {
namespace {

constexpr std::array<const char*, FAULT_KINDS> kFaultyParts{"codec", "flash", "sensor", "database",
                                                            "magnetometer"};
constexpr std::array<const char*, FAULT_KINDS> kFaultTexts{
    "no sound from the codec; is SW3-3 off?", "no flash of 8 MiB answers; is SW3-4 on?",
    "no sensor answers, so the head stays still; check its wires, and restart",
    "no database, so sources are only panned; push one",
    "no magnetometer, so the heading may drift"};

/// A later firmware may know more than we do.
template <std::size_t N>
std::string wordsFor(const std::array<const char*, N>& table, std::size_t code) {
    return code < N ? table[code] : fmt::format("number {}", code);
}

}  // namespace

std::string BoardStatus::firmwareVersion() const {
    const std::uint32_t version = fields[STATUS_FIRMWARE_VERSION];
    return fmt::format("{}.{}.{}", version >> 16, version >> 8 & 0xFFU, version & 0xFFU);
}

bool BoardStatus::hasBootImage() const {
    return fields[STATUS_BOOT_SIGNATURE] == BOOT_SIGNATURE;
}

std::vector<BoardStatus::Check> BoardStatus::selfTest() const {
    const std::array<std::string, FAULT_KINDS> goodTexts{
        "48 kHz", fmt::format("id {:06X}", fields[STATUS_FLASH_ID]),
        fields[STATUS_SENSOR_ID] == 0x70   ? "MPU-6500"
        : fields[STATUS_SENSOR_ID] == 0x73 ? "MPU-9255"
                                           : "MPU-9250",
        fmt::format("{} directions, {} taps", fields[STATUS_DATABASE_DIRECTIONS],
                    fields[STATUS_DATABASE_TAPS]),
        "AK8963"};
    std::vector<Check> checks;
    for (const fault_t fault :
         {FAULT_CODEC, FAULT_FLASH, FAULT_DATABASE, FAULT_SENSOR, FAULT_MAGNETOMETER}) {
        if (fault == FAULT_MAGNETOMETER && has(FAULT_SENSOR)) break;
        checks.push_back(
            {kFaultyParts[fault], !has(fault), has(fault) ? kFaultTexts[fault] : goodTexts[fault]});
    }
    return checks;
}

Json BoardStatus::toJson() const {
    Json faults = Json::array();
    for (const Check& check : selfTest()) {
        if (!check.passed) faults.push_back(check.part);
    }
    return {{"firmware", firmwareVersion()},
            {"protocol", PROTOCOL_VERSION},
            {"simulated", fields[STATUS_SIMULATED] != 0},
            {"faults", faults},
            {"boot_image", hasBootImage()},
            {"database_bytes", 2 * fields[STATUS_DATABASE_WORDS]},
            {"database_crc", fmt::format("{:08x}", fields[STATUS_DATABASE_CRC])},
            {"unsaved", fields[STATUS_UNSAVED] != 0},
            {"uptime_s", fields[STATUS_UPTIME_MS] / 1e3},
            {"load_percent", fields[STATUS_LOAD_PERMILLE] / 10.0},
            {"sensor_hz", fields[STATUS_SENSOR_HZ]},
            {"overruns", fields[STATUS_OVERRUNS]},
            {"clipped_blocks", fields[STATUS_CLIPPED_BLOCKS]},
            {"link_errors", fields[STATUS_LINK_ERRORS]}};
}

std::string describeEvent(const std::uint16_t* words) {
    const std::uint16_t detail = words[3];
    std::string text =
        wordsFor(std::array{"started", "fault: ", "now working: ", "stored: ", "recentred",
                            "the link fell back to the slow rate",
                            "the stored settings were damaged, so the defaults are in use"},
                 words[2]);
    if (words[2] == EVENT_FAULT) text += wordsFor(kFaultTexts, detail);
    if (words[2] == EVENT_MENDED) text += wordsFor(kFaultyParts, detail);
    if (words[2] == EVENT_STORED)
        text += wordsFor(std::array{"settings", "database", "boot image"}, detail);
    return fmt::format("{:.2f} s  {}", words_get_long(words) / 1e3, text);
}

std::string describeResult(int result) {
    return wordsFor(std::array{"done", "its firmware does not know that request",
                               "the request was malformed", "a value or a size is out of range",
                               "it was not expecting that; it may have restarted",
                               "its flash is missing, or did not keep what was written",
                               "the checksum was wrong", "it cannot use that content"},
                    result);
}

}  // namespace pinna
