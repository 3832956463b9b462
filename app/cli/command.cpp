#include "app/cli/command.h"

#include <fmt/core.h>

#include "core/hrtf/separation.h"
#include "core/io/files.h"

namespace pinna::cli {
namespace {

std::string readable(const Json& value) {
    if (value.is_string()) return value;
    if (value.is_number_float()) return fmt::format("{:.6g}", value.get<double>());
    if (!value.is_array()) return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    std::string items;
    for (const Json& item : value) items += (items.empty() ? "" : ", ") + readable(item);
    return "[" + items + "]";
}

}  // namespace

void Report::add(const std::string& key, const Json& value) {
    json[key] = value;
    addLine(key, readable(value));
}

void Report::addLine(const std::string& name, const std::string& words) {
    text += fmt::format("{:<22}{}\n", name, words);
}

void Report::addAll(const Json& object) {
    for (const auto& item : object.items()) add(item.key(), item.value());
}

Error outOfMemory(const CLI::App& command) {
    std::string files;
    for (const CLI::Option* option : command.get_options()) {
        if (option->get_type_name() != "FILE" || option->check_lname("output")) continue;
        for (const std::string& file : option->results())
            files += (files.empty() ? "" : ", ") + file;
    }
    return Error((files.empty() ? "" : files + ": ") +
                 "the job is too large for the memory that is free");
}

void requireWritable(const Path& file) {
    std::error_code ignored;  // Whoever reads a pipe would take the trial for the end.
    if (!file.empty() && !std::filesystem::is_other(file, ignored)) const OutputFile trial(file);
}

CLI::Validator numberBetween(double lowest, double highest) {
    const auto refuseNan = [](const std::string& text) {
        return std::isnan(std::strtod(text.c_str(), nullptr)) ? text + " is not a number" : "";
    };
    return CLI::Range(lowest, highest) & CLI::Validator(refuseNan, "");
}

void addHeadSize(CLI::App* command, double& headSize) {
    command
        ->add_option_function<double>(
            "--head-size", [&headSize](double percent) { headSize = percent / 100.0; },
            "Scale the ITD to this many percent")
        ->check(numberBetween(100.0 * kSmallestHead, 100.0 * kLargestHead));
}

CLI::Option* addPath(CLI::App* command, const std::string& flag, Path& path,
                     const std::string& purpose) {
    const auto set = [&path](const std::string& text) { path = text; };
    return command->add_option_function<std::string>(flag, set, purpose)->type_name("FILE");
}

}  // namespace pinna::cli
