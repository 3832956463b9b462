#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>

#include <CLI/CLI.hpp>

#include "app/board/pseudo_terminal.h"
#include "app/board/surroundings.h"
#include "core/board/boot_image.h"

namespace pinna {
namespace {

constexpr std::size_t kBootAreaBytes = std::size_t{512} << 10;
constexpr double kLongestRunS = 1e6;
/// Of simulated time, between two looks at the outside.
constexpr double kLongestStrideS = 0.02;

struct Options {
    std::string flash;
    bool pty = false;
    std::optional<double> durationS;
    std::string lineIn;
    std::string headphones;
    std::string imu;
};

volatile std::sig_atomic_t stopRequested = 0;

void requestStop(int /*signal*/) {
    stopRequested = 1;
}

void addOptions(CLI::App& app, Options& options) {
    app.set_version_flag("--version", "pinna-board " PINNA_VERSION);
    app.add_option("--flash", options.flash, "The flash chip's content; created blank if missing")
        ->type_name("FILE")
        ->required();
    app.add_flag("--pty", options.pty, "Run in real time, and print the serial device to open");
    CLI::Option* seconds = app.add_option("--seconds", options.durationS, "How long to run");
    app.add_option("--line-in", options.lineIn, "What plays into line-in; silence if none is given")
        ->type_name("IN.wav");
    app.add_option("--headphones", options.headphones, "Record the headphones")
        ->type_name("OUT.wav")
        ->needs(seconds);
    app.add_option("--imu", options.imu, "What the sensor feels; level and still if none is given")
        ->type_name("LOG");
    app.callback([&] {
        if (!options.pty && !options.durationS) throw CLI::RequiredError("--pty or --seconds");
        const double durationS = options.durationS.value_or(kLongestRunS);
        if (std::isnan(durationS) || durationS <= 0.0 || durationS > kLongestRunS)
            throw CLI::ValidationError("--seconds", "must be above 0 and at most 1000000");
    });
}

/// Prints those from `first` on, and returns where to go on next time.
std::size_t printWarnings(const Warnings& warnings, std::size_t first = 0) {
    for (std::size_t index = first; index < warnings.size(); ++index)
        std::fprintf(stderr, "warning: %s\n", warnings[index].c_str());
    return warnings.size();
}

void runInRealTime(SimulatedBoard& board, FileStream* lineIn, double endS) {
    using Clock = std::chrono::steady_clock;
    PseudoTerminal terminal;
    std::printf("%s\n", terminal.device().c_str());
    std::fflush(stdout);

    std::size_t printed = 0;
    double dueS = 0.0;
    Clock::time_point before = Clock::now();
    while (!stopRequested && dueS < endS) {
        board.send(terminal.read(/*patienceMs=*/1));
        const Clock::time_point now = Clock::now();
        const std::chrono::duration<double> passed = now - std::exchange(before, now);
        // After a stall the board falls behind the clock, rather than race to catch up.
        dueS = std::min(endS, dueS + std::min(passed.count(), kLongestStrideS));
        if (lineIn) lineIn->prefetch();
        board.runUntil(dueS);
        terminal.write(board.receive());
        printed = printWarnings(board.objections(), printed);
    }
}

void runFlatOut(SimulatedBoard& board, FileStream* lineIn, double endS) {
    std::size_t printed = 0;
    while (board.timeS() < endS) {
        if (stopRequested) throw Error("interrupted");
        if (lineIn) lineIn->prefetch();
        board.runUntil(std::min(endS, board.timeS() + kLongestStrideS));
        board.receive();  // Nobody listens, and it would pile up.
        printed = printWarnings(board.objections(), printed);
    }
}

void simulate(const Options& options) {
    BoardSetup setup;
    Warnings warnings;
    std::shared_ptr<FileStream> lineIn;
    if (!options.lineIn.empty()) lineIn = connectLineIn(setup, options.lineIn, warnings);
    if (!options.imu.empty()) connectMotion(setup, options.imu, warnings);
    printWarnings(warnings);
    std::optional<HeadphoneRecording> recording;
    if (!options.headphones.empty()) {
        recording.emplace(options.headphones, *options.durationS);
        setup.headphones = [&](const BoardSetup::Frame& frame) { recording->add(frame); };
    }
    setup.flash = std::make_shared<FlashContent>(options.flash);
    std::fprintf(stderr, "%s\n", describeBootArea(setup.flash->read(0, kBootAreaBytes)).c_str());

    SimulatedBoard board(std::move(setup));
    std::signal(SIGINT, requestStop);
    std::signal(SIGTERM, requestStop);
    if (options.pty) {
        runInRealTime(board, lineIn.get(),
                      options.durationS.value_or(std::numeric_limits<double>::infinity()));
    } else {
        runFlatOut(board, lineIn.get(), *options.durationS);
    }
    if (recording) recording->commit();
}

int run(int argc, char** argv) {
    Options options;
    CLI::App parser("The eZdsp firmware, running on simulated hardware.", "pinna-board");
    addOptions(parser, options);
    try {
        parser.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return parser.exit(error) == 0 ? 0 : 2;
    }
    simulate(options);
    return 0;
}

}  // namespace
}  // namespace pinna

int main(int argc, char** argv) {
    std::signal(SIGXFSZ, SIG_IGN);  // A quota on the size of files becomes an error like any other.
    try {
        return pinna::run(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s\n", error.what());
        return 1;
    }
}
