#include <thread>

#include <fmt/core.h>

#include "app/cli/command.h"
#include "core/eq/eq_design.h"
#include "devices/audio/card_loop.h"
#include "devices/board/board_measurement.h"

namespace pinna::cli {
namespace {

struct ImpulseOptions {
    AudioOutput card;
    PerEar<int> inputs{1, 2};
    ImpulseSettings settings;
    OutputSide side = OutputSide::Left;
    Path output;
    Path eq;
    int seatings = 1;
    double pauseS = 10.0;
    std::string port;
    Path database;

    SoundLoop cardLoop() const {
        return loopThrough({card, {inputs[kLeftEar] - 1, inputs[kRightEar] - 1}});
    }
    /// Before anyone has sat still for nothing.
    void requireWritable() const {
        for (const Path& file : {output, eq}) cli::requireWritable(file);
    }
};

void reportResponses(const ImpulseResponses& responses, Report& report) {
    report.addAll({{"sample_rate", responses.sampleRate},
                   {"taps", responses.taps[kLeftEar].size()},
                   {"delay_ms", 1e3 * responses.delayS},
                   {"left_peak_to_noise_db", responses.peakToNoiseDb[kLeftEar]},
                   {"right_peak_to_noise_db", responses.peakToNoiseDb[kRightEar]}});
}

void pauseForSeating(double pauseS, const Progress& progress) {
    fmt::print(stderr, "Take the headphones off and put them on again; next in {:g} s.\n", pauseS);
    for (const Stopwatch clock; clock.elapsedS() < pauseS;) {
        progress.report(0.0);
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
}

void runImpulseHeadphones(const ImpulseOptions& options, Report& report) {
    options.requireWritable();
    const SoundLoop loop = options.cardLoop();
    std::vector<ImpulseResponses> seatings;
    for (int i = 0; i < options.seatings; ++i) {
        const Progress progress =
            report.progress.part(1.0 * i / options.seatings, (i + 1.0) / options.seatings);
        if (i > 0) pauseForSeating(options.pauseS, progress);
        seatings.push_back(measureHeadphones(loop, options.settings, report.warnings, progress));
        writeResponses(seatings, options.output);  // A seating that fails costs only itself.
    }
    if (!options.eq.empty())
        designEq(readHeadphones({&options.output, 1}, report.warnings), {})
            .filters.write(options.eq);
    report.add("seatings", seatings.size());
    reportResponses(seatings.back(), report);
}

void runImpulseLoudspeaker(const ImpulseOptions& options, Report& report) {
    options.requireWritable();
    const ImpulseResponses reference =
        measureBothInputs(playingOn(options.side, options.cardLoop()), options.settings,
                          report.warnings, report.progress);
    writeResponses({&reference, 1}, options.output);
    reportResponses(reference, report);
}

BoardVerdict verdictOnPort(const ImpulseOptions& options, Report& report) {
    const Database database = Database::read(options.database);
    const auto measure = [&](BoardClient& board, const SoundLoop& loop) {
        return measureBoard(board, loop, database, options.settings, report.warnings,
                            report.progress);
    };
    return blaming(options.port, [&] {
        if (isSimulatedPort(options.port)) {
            CabledSimulation simulation(options.port);
            return measure(simulation.board(), simulation.loop());
        }
        BoardClient board(openBoardPort(options.port));
        return measure(board, options.cardLoop());
    });
}

void runImpulseBoard(const ImpulseOptions& options, Report& report) {
    options.requireWritable();
    const BoardVerdict verdict = verdictOnPort(options, report);
    if (!options.output.empty()) {
        std::vector<ImpulseResponses> responses(verdict.comparisons.size());
        std::ranges::transform(verdict.comparisons, responses.begin(),
                               [](const auto& compared) { return compared.hearing.heard; });
        writeResponses(responses, options.output);
    }
    report.failed = !verdict.passed();
    report.json = {{"simulated", verdict.simulated},
                   {"passed", verdict.passed()},
                   {"faults", verdict.faults},
                   {"codec",
                    {{"hz", verdict.codecDb[kLeftEar].x},
                     {"left_db", verdict.codecDb[kLeftEar].y},
                     {"right_db", verdict.codecDb[kRightEar].y}}}};
    for (const JournalEntry& entry : verdict.entries) {
        report.json["tests"].push_back({{"journal", entry.journal},
                                        {"test", entry.quantity},
                                        {"value", entry.value},
                                        {"unit", entry.unit},
                                        {"limit", entry.limit},
                                        {"passed", entry.passed()}});
        report.text +=
            fmt::format("{}  {:<30}{:8.2f} {}  limit {:<3} {}\n", entry.journal, entry.quantity,
                        entry.value, entry.unit, entry.limit, entry.passed() ? "pass" : "FAIL");
    }
    for (const std::string& fault : verdict.faults) report.text += "FAIL: " + fault + "\n";
    report.text += fmt::format("The {}board {}.\n", verdict.simulated ? "simulated " : "",
                               verdict.passed() ? "passes" : "fails");
}

void addImpulseFlags(CLI::App* command, ImpulseOptions& options) {
    using Limits = ImpulseSettings;
    ImpulseSettings& settings = options.settings;
    command->option_defaults()->always_capture_default();
    addChoice(command, "--audio", options.card.api, kAudioApiNames, "The sound system");
    command->add_option("--device", options.card.device, "The sound card; else the default");
    command->add_option("--input-device", options.card.inputDevice, "Else the output's card");
    command->add_option("--inputs", options.inputs, "The left and the right channel, from 1")
        ->delimiter(',')
        ->check(CLI::Range(1, 64));
    addChoice(command, "--method", settings.kind, kStimulusNames, "The signal");
    command->add_option("--seconds", settings.runS, "The length of one run")
        ->check(numberBetween(Limits::kShortestRunS, Limits::kLongestRunS));
    command->add_option("--runs", settings.runs, "How many are averaged")
        ->check(CLI::Range(Limits::kLeastRuns, Limits::kMostRuns));
    command->add_option("--level", settings.levelDb, "The signal's peak, in dB below full scale")
        ->check(numberBetween(Limits::kLowestLevelDb, 0.0));
    command
        ->add_option_function<double>(
            "--length", [&settings](double lengthMs) { settings.responseS = lengthMs / 1e3; },
            "How much of the response is kept, in ms")
        ->check(numberBetween(1e3 * Limits::kShortestResponseS, 1e3 * Limits::kLongestRunS / 4.0))
        ->default_str(fmt::format("{:g}", 1e3 * settings.responseS));
}

}  // namespace

void addImpulse(CLI::App& app, Report& report) {
    CLI::App& group =
        *app.add_subcommand("impulse", "Measure impulse responses")->require_subcommand(1);

    const auto [headphones, worn] =
        addCommand(group, "headphones", "Each side, to a microphone in that ear", report,
                   runImpulseHeadphones);
    addImpulseFlags(headphones, *worn);
    addPath(headphones, "-o,--output", worn->output, "A WAV file, with two channels a seating")
        ->required();
    addPath(headphones, "--eq", worn->eq, "Also design a correction, as `eq design` does");
    headphones->add_option("--seatings", worn->seatings, "How often they are put on")
        ->check(CLI::Range(1, kMostSeatings));
    headphones->add_option("--pause", worn->pauseS, "Seconds between seatings")
        ->check(numberBetween(0.0, 600.0));

    const auto [loudspeaker, reference] =
        addCommand(group, "loudspeaker", "A reference, to divide measured ears by", report,
                   runImpulseLoudspeaker);
    addImpulseFlags(loudspeaker, *reference);
    addChoice(loudspeaker, "--side", reference->side, kOutputSideNames, "The output that plays");
    addPath(loudspeaker, "-o,--output", reference->output, "A WAV file, with both microphones")
        ->required();

    const auto [board, tested] =
        addCommand(group, "board", "Test a board's codec, filters and ITD by its sound", report,
                   runImpulseBoard);
    addImpulseFlags(board, *tested);
    addPath(board, "DATABASE", tested->database, "What the board should hold")->required();
    addPath(board, "-o,--output", tested->output, "A WAV file, with two channels a direction");
    board->add_option("--port", tested->port, "A serial device, or sim:FLASHFILE")->required();
}

}  // namespace pinna::cli
