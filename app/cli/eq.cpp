#include <algorithm>

#include "app/cli/command.h"
#include "core/eq/eq_design.h"

namespace pinna::cli {
namespace {

struct EqOptions {
    std::vector<std::string> curves;
    Path output;
    Path target;
    Path parametric;
    EqSettings settings;
};

Json biquadsOf(const ParametricEq& eq, double sampleRate) {
    Json list = Json::array();
    for (const EqBand& band : eq.bands) {
        const auto [b0, b1, b2, a1, a2] = band.biquad(sampleRate);
        list.push_back({b0, b1, b2, a1, a2});
    }
    return {{"preamp_db", eq.preampDb}, {"sections", list}};
}

void runEqDesign(const EqOptions& options, Report& report) {
    const std::vector<Path> files(options.curves.begin(), options.curves.end());
    const Headphones headphones = readHeadphones(files, report.warnings);
    EqSettings settings = options.settings;
    if (!options.target.empty()) settings.targetDb = readTarget(options.target, report.warnings);
    if (headphones.isCorrection && settings.targetDb)
        warn(report.warnings, files.front(),
             "is a correction already, so the target has no effect");

    const EqDesign design = designEq(headphones, settings);
    requireWritable(options.parametric);
    design.filters.write(
        options.output);  // The larger first: if the disk is full, neither changes.
    if (!options.parametric.empty())
        writeParametric(design.filters.asBiquads(), options.parametric);
    report.addAll({{"input", headphones.isCorrection ? "a correction, taken as it is"
                                                     : "a response, inverted"},
                   {"taps", settings.taps},
                   {"largest_boost_db", std::max(std::ranges::max(design.firDb[kLeftEar].y),
                                                 std::ranges::max(design.firDb[kRightEar].y))}});
    report.json["biquads"] = {
        {"left", biquadsOf(design.filters.asBiquads()[kLeftEar], design.filters.sampleRate)},
        {"right", biquadsOf(design.filters.asBiquads()[kRightEar], design.filters.sampleRate)}};
}

}  // namespace

void addEq(CLI::App& app, Report& report) {
    CLI::App& group = *app.add_subcommand("eq", "Equalise headphones")->require_subcommand(1);
    const auto [command, options] =
        addCommand(group, "design", "Design a correction from a response", report, runEqDesign);
    EqSettings& settings = options->settings;
    command
        ->add_option("CURVE", options->curves,
                     "Tables, WAV or SOFA files to average; or one parametric EQ")
        ->type_name("FILE")
        ->required();
    addPath(command, "-o,--output", options->output, "The impulse response to write, at 48 kHz")
        ->required();
    addPath(command, "--target", options->target, "The response to aim for; flat if none is given");
    addPath(command, "--parametric", options->parametric,
            "Also write the biquads, as parametric EQ text");
    command->add_option("--taps", settings.taps, "The length of the impulse response")
        ->check(CLI::Range(EqSettings::kLeastTaps, EqSettings::kMostTaps))
        ->capture_default_str();
    command->add_option("--max-boost", settings.mostBoostDb, "In dB")
        ->check(numberBetween(0.0, 30.0))
        ->capture_default_str();
    command->add_option("--up-to", settings.highestHz, "No correction above this, in Hz")
        ->check(numberBetween(200.0, 24'000.0))
        ->capture_default_str();
    command->add_option("--biquads", settings.bands, "How many, at most")
        ->check(CLI::Range(1, 20))
        ->capture_default_str();
}

}  // namespace pinna::cli
