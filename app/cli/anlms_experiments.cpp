#include <fmt/core.h>

#include "app/cli/command.h"
#include "core/acquisition/experiments.h"
#include "core/hrtf/open.h"
#include "core/io/files.h"

namespace pinna::cli {
namespace {

struct ExperimentOptions {
    Path set = defaultHrtfFile();
    Path output;
    std::vector<int> only;
    unsigned seed = 1;
};

Json jsonOfOutcome(const AnlmsOutcome& outcome) {
    const AnlmsTrial& trial = outcome.trial;
    Json json{{"experiment", trial.experiment},
              {"turning", nameOf(kTurningNames, trial.turning)},
              {"mu", trial.mu},
              {"duration_s", trial.seconds},
              {"snr_db", trial.snrDb},
              {"head_step", trial.headStepDeg},
              {"grid_step", trial.gridStepDeg},
              {"interpolated", outcome.isInterpolated},
              {"mean_nmse_db", outcome.meanErrorDb()}};
    for (const AnlmsOutcome::Point& point : outcome.points) {
        json["directions"].push_back({{"azimuth", point.azimuthDeg},
                                      {"seconds", point.seconds},
                                      {"ear_snr_db", point.snrAtEarDb},
                                      {"nmse_db", point.errorDb}});
    }
    return json;
}

std::string tableOfOutcomes(const std::vector<AnlmsOutcome>& outcomes) {
    std::string text =
        "\nNMSE of the left ear in dB; simulated. * marks interpolated responses.\n"
        "experiment  turning    mu  time/s  SNR/dB  head  grid    mean  45 left  ahead  45 right\n";
    for (const AnlmsOutcome& outcome : outcomes) {
        const auto& [trial, isInterpolated, points] = outcome;
        text += fmt::format(
            "{:<12}{:<7}{:6g}{:8g}{:8g}{:6}{}{:5}{:8.1f}{:9.1f}{:7.1f}{:10.1f}\n", trial.experiment,
            nameOf(kTurningNames, trial.turning), trial.mu, trial.seconds, trial.snrDb,
            trial.headStepDeg, isInterpolated ? '*' : ' ', trial.gridStepDeg, outcome.meanErrorDb(),
            points.back().errorDb, points[points.size() / 2].errorDb, points.front().errorDb);
    }
    return text;
}

void writeOutcomes(const std::vector<AnlmsOutcome>& outcomes, const Path& file) {
    std::string csv =
        "experiment,turning,mu,duration_s,snr_db,head_step,grid_step,azimuth,seconds,ear_snr_db,"
        "nmse_db\n";
    for (const auto& [trial, isInterpolated, points] : outcomes) {
        for (const AnlmsOutcome::Point& point : points) {
            csv += fmt::format("{},{},{:g},{:g},{:g},{},{},{},{:.3f},{:.2f},{:.2f}\n",
                               trial.experiment, nameOf(kTurningNames, trial.turning), trial.mu,
                               trial.seconds, trial.snrDb, trial.headStepDeg, trial.gridStepDeg,
                               point.azimuthDeg, point.seconds, point.snrAtEarDb, point.errorDb);
        }
    }
    writeFile(file, csv);
}

void runExperiments(const ExperimentOptions& options, Report& report) {
    requireWritable(options.output);
    const HrtfSet set = openHrtfSet(options.set, report.warnings);
    std::vector<AnlmsTrial> trials = paperTrials();
    std::erase_if(trials, [&](const AnlmsTrial& trial) {
        return !options.only.empty() && std::ranges::count(options.only, trial.experiment) == 0;
    });
    const std::vector<AnlmsOutcome> outcomes =
        blaming(options.set, [&] { return runTrials(set, trials, options.seed, report.progress); });
    report.add("set", set.name);
    if (!options.output.empty()) {
        writeOutcomes(outcomes, options.output);
        report.add("output", options.output.string());
    }
    for (const AnlmsOutcome& outcome : outcomes)
        report.json["trials"].push_back(jsonOfOutcome(outcome));
    report.text += tableOfOutcomes(outcomes);
}

}  // namespace

void addAnlmsExperiments(CLI::App& app, Report& report) {
    const auto [command, options] =
        addCommand(app, "anlms-experiments", "Repeat the five simulations of He, Ranjan and Gan",
                   report, runExperiments);
    addPath(command, "set", options->set, "The HRTF set; theirs is CIPIC 008, the default KEMAR");
    addPath(command, "-o,--output", options->output, "CSV with a row for each trial and direction");
    command->add_option("--only", options->only, "The experiments to run, such as 2,5")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::Range(1, 5));
    command->add_option("--seed", options->seed, "Of the noise and the random turn")
        ->capture_default_str();
}

}  // namespace pinna::cli
