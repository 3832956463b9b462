#include "core/board/parameters.h"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/board/conversions.h"
#include "core/io/text.h"
#include "firmware/dsp/reverb.h"
#include "firmware/link/settings.h"

namespace pinna {
namespace {

struct Parameter {
    std::string name;
    int index = 0;
    double stepsPerUnit = 1.0;
    std::vector<std::string> choices;

    /// Then `stepsPerUnit` is that of its places.
    bool isTable() const { return name.ends_with("table") || name.ends_with("directivity"); }
};

std::vector<Parameter> allParameters() {
    std::vector<Parameter> all{{"tracking", SETTING_TRACKING},
                               {"filter", SETTING_FILTER, 1.0, {"steady-fixed", "gradient-fixed"}},
                               {"predict_ms", SETTING_PREDICT_MS},
                               {"magnetometer", SETTING_USE_MAGNETOMETER},
                               {"volume_db", SETTING_VOLUME, 100.0},
                               {"doppler", SETTING_DOPPLER},
                               {"max_active", SETTING_MAX_ACTIVE},
                               {"distance.reference", SETTING_OF_LAW(LAW_REFERENCE_MM), 1000.0},
                               {"distance.exponent", SETTING_OF_LAW(LAW_EXPONENT), 100.0},
                               {"distance.range", SETTING_OF_LAW(LAW_RANGE_MM), 1000.0},
                               {"distance.table", SETTING_OF_LAW(LAW_TABLE), 1000.0},
                               {"room.rt60", SETTING_ROOM_RT60_MS, 1000.0},
                               {"room.treble_ratio", SETTING_ROOM_TREBLE, 100.0},
                               {"room.level_db", SETTING_ROOM_LEVEL, 100.0}};
    for (int source = 0; source < RENDERER_SOURCES; ++source) {
        const auto add = [&](const char* name, int field, double steps,
                             std::vector<std::string> choices = {}) {
            all.push_back({fmt::format("source{}.{}", source + 1, name),
                           SETTING_OF_SOURCE(source, field), steps, std::move(choices)});
        };
        const auto addStaging = [&](const char* name, int field, double steps) {
            all.push_back({fmt::format("source{}.{}", source + 1, name),
                           SETTING_OF_STAGING(source, field), steps});
        };
        add("azimuth", SOURCE_AZIMUTH, 100.0);
        add("elevation", SOURCE_ELEVATION, 100.0);
        add("gain_db", SOURCE_GAIN, 100.0);
        addStaging("distance", STAGING_DISTANCE_MM, 1000.0);
        addStaging("speed", STAGING_SPEED_CM_S, 100.0);
        addStaging("priority", STAGING_PRIORITY, 1.0);
        addStaging("head_locked", STAGING_HEAD_LOCKED, 1.0);
        addStaging("room_db", STAGING_ROOM_LEVEL, 100.0);
        addStaging("facing_azimuth", STAGING_FACING_AZIMUTH, 100.0);
        addStaging("facing_elevation", STAGING_FACING_ELEVATION, 100.0);
        addStaging("directivity", STAGING_DIRECTIVITY, 100.0);
        if (source < LINE_IN_SOURCES) continue;
        add("generator", SOURCE_GENERATOR, 1.0, {"off", "tone", "noise", "bursts"});
        add("frequency", SOURCE_FREQUENCY, 1.0);
    }
    return all;
}

std::int32_t stepsOf(const Parameter& parameter, const std::string& text) {
    if (!parameter.choices.empty()) {
        const auto found = std::ranges::find_if(parameter.choices, [&](const auto& choice) {
            return choice == text || choice == text + "-fixed";
        });
        if (found != parameter.choices.end())
            return static_cast<std::int32_t>(found - parameter.choices.begin());
        throw Error(fmt::format("{} is one of {}, not \"{}\"", parameter.name,
                                fmt::join(parameter.choices, ", "), text));
    }
    const setting_range_t range = settings_range(parameter.index);
    double value = text == "on" || text == "true"     ? 1.0
                   : text == "off" || text == "false" ? 0.0
                                                      : parseNumber(text).value_or(NAN);
    if (parameter.name.ends_with("azimuth") && std::abs(value) <= 720.0)
        value = std::remainder(value, 360.0);
    if (parameter.name.ends_with("gain_db") && value < PLACEMENT_SILENT / 100.0)
        return PLACEMENT_SILENT;
    const double steps = std::round(value * parameter.stepsPerUnit);
    if (parameter.index == SETTING_ROOM_RT60_MS && value > 0.0 && steps < REVERB_LEAST_RT60_MS) {
        throw Error(fmt::format("{} is 0 for no room, or at least {}, not \"{}\"", parameter.name,
                                REVERB_LEAST_RT60_MS / parameter.stepsPerUnit, text));
    }
    if (steps >= range.lowest && steps <= range.highest) return static_cast<std::int32_t>(steps);
    throw Error(fmt::format("{} is a number from {} to {}, not \"{}\"", parameter.name,
                            range.lowest / parameter.stepsPerUnit,
                            range.highest / parameter.stepsPerUnit, text));
}

/// From `none`, or text like `45:1,90:0.5`.
BoardSettings parseBoardTable(const Parameter& table, const std::string& text) {
    BoardSettings settings;
    for (int i = 0; i < TABLE_VALUES; ++i) settings[table.index + i] = 0;
    if (text == "none") return settings;
    std::int32_t& count = settings[table.index];
    for (std::size_t from = 0; from <= text.size(); ++count) {
        const std::string point = text.substr(from, text.find(',', from) - from);
        const std::size_t colon = point.find(':');
        if (colon == std::string::npos || count == TABLE_POINTS) {
            throw Error(fmt::format("{} is none, or up to {} points like 45:1,90:0.5, not \"{}\"",
                                    table.name, TABLE_POINTS, text));
        }
        const int at = table.index + 1 + 2 * count;
        settings[at] =
            stepsOf({"a place in " + table.name, at, table.stepsPerUnit}, point.substr(0, colon));
        settings[at + 1] =
            stepsOf({"a gain in " + table.name, at + 1, TABLE_UNIT_GAIN}, point.substr(colon + 1));
        if (count > 0 && settings[at] <= settings[at - 2])
            throw Error(
                fmt::format("the places in {} must rise, and \"{}\" does not", table.name, point));
        from += point.size() + 1;
    }
    return settings;
}

std::string describeBoardTable(const Parameter& table, const BoardSettings& settings) {
    std::vector<std::string> points;
    for (int i = 0; i < settings.at(table.index); ++i) {
        const int at = table.index + 1 + 2 * i;
        points.push_back(fmt::format("{}:{}", settings.at(at) / table.stepsPerUnit,
                                     settings.at(at + 1) / double{TABLE_UNIT_GAIN}));
    }
    return points.empty() ? "none" : fmt::format("{}", fmt::join(points, ","));
}

/// The part of the row from `first` to before `last` that `fill` writes.
template <typename Fill>
BoardSettings partOfRow(int first, int last, Fill fill) {
    std::array<std::int32_t, SETTING_COUNT> row{};
    fill(row.data());
    BoardSettings settings;
    for (int index = first; index < last; ++index) settings[index] = row[index];
    return settings;
}

}  // namespace

BoardSettings defaultBoardSettings() {
    BoardSettings settings;
    for (int index = 0; index < SETTING_COUNT; ++index)
        settings[index] = settings_range(index).initial;
    return settings;
}

BoardRow rowOf(const BoardSettings& settings) {
    BoardRow row(SETTING_COUNT);
    for (int index = 0; index < SETTING_COUNT; ++index) row[index] = settings_range(index).initial;
    for (const auto& [index, value] : settings) {
        if (index < SETTING_COUNT) row[index] = value;  // A later firmware may have more.
    }
    return row;
}

BoardSettings parseAssignment(const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) throw Error("\"" + assignment + "\" is not NAME=VALUE");
    const std::string name = assignment.substr(0, equals);
    const std::string text = assignment.substr(equals + 1);
    for (const Parameter& parameter : allParameters()) {
        if (parameter.name != name) continue;
        if (parameter.isTable()) return parseBoardTable(parameter, text);
        return {{parameter.index, stepsOf(parameter, text)}};
    }
    throw Error("the board has no parameter \"" + name + "\"; `get` lists them");
}

Json describeSettings(const BoardSettings& settings) {
    Json json;
    for (const Parameter& parameter : allParameters()) {
        const auto& [name, index, stepsPerUnit, choices] = parameter;
        if (parameter.isTable()) {
            json[name] = describeBoardTable(parameter, settings);
            continue;
        }
        const std::int32_t steps = settings.at(index);
        json[name] = static_cast<std::size_t>(steps) < choices.size() ? Json(choices[steps])
                     : stepsPerUnit == 1.0                            ? Json(steps)
                                                                      : Json(steps / stepsPerUnit);
    }
    return json;
}

BoardSettings settingsFor(const Calibration& calibration) {
    head_calibration_t fixed = calibrationOf(calibration);
    BoardSettings settings = partOfRow(
        SETTING_CALIBRATION, SETTING_EQUALISER,
        [&](std::int32_t* row) { settings_copy_calibration(row, &fixed, INTO_SETTINGS); });
    for (const auto& [index, value] : settings) {
        if (!settings_accept(index, value))
            throw Error(
                "the calibration corrects by more than the board can; is it of this sensor?");
    }
    return settings;
}

BoardSettings settingsFor(const PerEar<ParametricEq>& eq) {
    equaliser_settings_t fixed = equaliserOf(eq);
    return partOfRow(SETTING_EQUALISER, SETTING_STAGE, [&](std::int32_t* row) {
        settings_copy_equaliser(row, &fixed, INTO_SETTINGS);
    });
}

}  // namespace pinna
