#include "core/board/parameters.h"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/board/conversions.h"
#include "core/io/text.h"
#include "firmware/dsp/generator.h"
#include "firmware/link/settings.h"

namespace pinna {
namespace {

struct Parameter {
    std::string name;
    int index = 0;
    double stepsPerUnit = 1.0;
    std::vector<std::string> choices;
};

std::vector<Parameter> allParameters() {
    std::vector<Parameter> all{{"tracking", SETTING_TRACKING},
                               {"filter", SETTING_FILTER, 1.0, {"steady-fixed", "gradient-fixed"}},
                               {"predict_ms", SETTING_PREDICT_MS},
                               {"magnetometer", SETTING_USE_MAGNETOMETER},
                               {"volume_db", SETTING_VOLUME, 100.0}};
    for (int source = 0; source < RENDERER_SOURCES; ++source) {
        const auto add = [&](const char* name, int field, double steps,
                             std::vector<std::string> choices = {}) {
            all.push_back({fmt::format("source{}.{}", source + 1, name),
                           SETTING_OF_SOURCE(source, field), steps, std::move(choices)});
        };
        add("azimuth", SOURCE_AZIMUTH, 100.0);
        add("elevation", SOURCE_ELEVATION, 100.0);
        add("gain_db", SOURCE_GAIN, 100.0);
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
    if (steps >= range.lowest && steps <= range.highest) return static_cast<std::int32_t>(steps);
    throw Error(fmt::format("{} is a number from {} to {}, not \"{}\"", parameter.name,
                            range.lowest / parameter.stepsPerUnit,
                            range.highest / parameter.stepsPerUnit, text));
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

generator_kind_t generatorFor(const Source& source, Warnings& warnings) {
    const auto* generated = std::get_if<GeneratedSignal>(&source.signal);
    if (generated && generated->sound == Sound::Tone) return GENERATOR_TONE;
    if (generated && (generated->sound == Sound::White || generated->sound == Sound::Pink))
        return GENERATOR_NOISE;
    if (!generated || generated->sound != Sound::Bursts)
        warnings.push_back(fmt::format("The board plays noise bursts for \"{}\".", source.name));
    return GENERATOR_BURSTS;
}

}  // namespace

BoardSettings defaultBoardSettings() {
    BoardSettings settings;
    for (int index = 0; index < SETTING_COUNT; ++index)
        settings[index] = settings_range(index).initial;
    return settings;
}

BoardSettings parseAssignment(const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) throw Error("\"" + assignment + "\" is not NAME=VALUE");
    const std::string name = assignment.substr(0, equals);
    for (const Parameter& parameter : allParameters()) {
        if (parameter.name == name)
            return {{parameter.index, stepsOf(parameter, assignment.substr(equals + 1))}};
    }
    throw Error("the board has no parameter \"" + name + "\"; `get` lists them");
}

Json describeSettings(const BoardSettings& settings) {
    Json json;
    for (const auto& [name, index, stepsPerUnit, choices] : allParameters()) {
        const std::int32_t steps = settings.at(index);
        json[name] = static_cast<std::size_t>(steps) < choices.size() ? Json(choices[steps])
                     : stepsPerUnit == 1.0                            ? Json(steps)
                                                                      : Json(steps / stepsPerUnit);
    }
    return json;
}

BoardSettings settingsFor(const Scene& scene, const SceneTime& time, Warnings& warnings) {
    if (scene.sources.size() > RENDERER_SOURCES)
        warnings.emplace_back("The board plays the first four sources only.");
    BoardSettings settings;
    for (int i = 0; i < RENDERER_SOURCES; ++i) {
        const auto set = [&](int field, std::int32_t value) {
            settings[SETTING_OF_SOURCE(i, field)] = value;
        };
        set(SOURCE_GAIN, PLACEMENT_SILENT);
        if (i >= std::ssize(scene.sources)) continue;
        const Source& source = scene.sources[i];
        const placement_t placement =
            placementOf(positionAt(source.motion, time) - scene.listenerAt({}), source.gainDb);
        set(SOURCE_AZIMUTH, placement.azimuth);
        set(SOURCE_ELEVATION, placement.elevation);
        if (source.isAudible(scene.hasSolo())) set(SOURCE_GAIN, placement.gain);
        if (i < LINE_IN_SOURCES) continue;
        const generator_kind_t kind = generatorFor(source, warnings);
        set(SOURCE_GENERATOR, kind);
        if (kind == GENERATOR_TONE)
            set(SOURCE_FREQUENCY, static_cast<std::int32_t>(std::lround(
                                      std::get<GeneratedSignal>(source.signal).frequencyHz)));
    }
    return settings;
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
    return partOfRow(SETTING_EQUALISER, SETTING_COUNT, [&](std::int32_t* row) {
        settings_copy_equaliser(row, &fixed, INTO_SETTINGS);
    });
}

}  // namespace pinna
