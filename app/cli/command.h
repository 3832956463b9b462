#pragma once

#include <functional>
#include <memory>
#include <string>

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include "core/base/names.h"
#include "core/base/progress.h"
#include "core/io/json_file.h"

namespace pinna::cli {

/// What a command has to say. `main` prints it, for people or as JSON.
struct Report {
    bool asJson = false;
    Json json = Json::object();
    std::string text;
    Warnings warnings;
    Progress progress;
    bool failed = false;  ///< The command ran, and its verdict is no.

    /// Adds a result to the JSON, and a line to the text.
    void add(const std::string& key, const Json& value);
    void addAll(const Json& object);
    void addLine(const std::string& name, const std::string& words);
};

/// Names the files that the command was given.
Error outOfMemory(const CLI::App& command);

/// For work that would be lost if its output could not be written. An empty path passes.
void requireWritable(const Path& file);

/// Adds a command that runs `run` on options of its own. The caller binds them to flags.
template <typename Options>
std::pair<CLI::App*, Options*> addCommand(CLI::App& parent, const std::string& name,
                                          const std::string& purpose, Report& report,
                                          void (*run)(const Options&, Report&)) {
    auto options = std::make_shared<Options>();
    CLI::App* command = parent.add_subcommand(name, purpose);
    command->add_flag("--json", report.asJson, "Print the result as one JSON object");
    command->callback([command, options, run, &report] {
        try {
            run(*options, report);
        } catch (const std::bad_alloc&) {
            throw outOfMemory(*command);
        }
    });
    return {command, options.get()};
}

CLI::Option* addPath(CLI::App* command, const std::string& flag, Path& path,
                     const std::string& purpose);

/// As `CLI::Range`, which lets "nan" through.
CLI::Validator numberBetween(double lowest, double highest);

/// In percent on the command line.
void addHeadSize(CLI::App* command, double& headSize);

template <typename Enum, std::size_t N>
CLI::Option* addChoice(CLI::App* command, const std::string& flag, Enum& value,
                       const std::array<Named<Enum>, N>& names, const std::string& purpose) {
    const auto set = [&value, &names](const std::string& name) { value = valueOf(names, name); };
    return command->add_option_function<std::string>(flag, set, purpose)
        ->check(CLI::IsMember(allNames(names)))
        ->default_str(nameOf(names, value));
}

// One for each file in this folder.
void addRender(CLI::App& app, Report& report);
void addTrack(CLI::App& app, Report& report);
void addDecode(CLI::App& app, Report& report);
void addListen(CLI::App& app, Report& report);
void addCompare(CLI::App& app, Report& report);
void addJournals(CLI::App& app, Report& report);
void addCalibrate(CLI::App& app, Report& report);
void addHrtf(CLI::App& app, Report& report);
void addAcquire(CLI::App& app, Report& report);
void addSimulateTake(CLI::App& app, Report& report);
void addAnlmsExperiments(CLI::App& app, Report& report);
void addEq(CLI::App& app, Report& report);
void addBoard(CLI::App& app, Report& report);
void addImpulse(CLI::App& app, Report& report);
void addTracker(CLI::App& app, Report& report);

}  // namespace pinna::cli
