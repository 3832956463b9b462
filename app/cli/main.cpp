#include <clocale>
#include <csignal>
#include <cstdio>
#include <utility>

#include <QCoreApplication>

#include <fmt/core.h>
#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

#include "app/cli/command.h"

namespace pinna::cli {
namespace {

enum ExitStatus { kSuccess, kFailure, kWrongUsage };

volatile std::sig_atomic_t interrupted = 0;

bool errorsGoToTerminal() {
#if __has_include(<unistd.h>)
    return isatty(STDERR_FILENO) != 0;
#else
    return false;
#endif
}

/// The first Ctrl+C cancels the work, which then removes its unfinished file. The second kills.
void onInterrupt(int signal) {
    interrupted = 1;
    std::signal(signal, SIG_DFL);
}

/// Names from other people's files must not steer the terminal.
std::string withoutControls(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; }, ' ');
    return text;
}

Progress terminalProgress() {
    return Progress([isTerminal = errorsGoToTerminal(), shown = -1](double fraction) mutable {
        const int percent = static_cast<int>(100.0 * fraction);
        if (isTerminal && std::exchange(shown, percent) != percent) {
            fmt::print(stderr, "{:3} %\r", percent);
        }
        return interrupted == 0;
    });
}

void printWarnings(const Warnings& warnings) {
    if (errorsGoToTerminal()) fmt::print(stderr, "     \r");
    for (const std::string& warning : warnings)
        fmt::print(stderr, "warning: {}\n", withoutControls(warning));
}

ExitStatus run(int argc, char** argv) {
    int ownArguments = 1;
    const QCoreApplication forSerialPorts(ownArguments, argv);
    std::setlocale(LC_NUMERIC, "C");  // Qt has just taken the user's, where 0.5 may be no number.
    Report report{.progress = terminalProgress()};
    CLI::App app("Head-tracked binaural audio, without a display.", "pinna-cli");
    app.set_version_flag("--version", "pinna-cli " PINNA_VERSION);
    app.require_subcommand(1);
    addRender(app, report);
    addTrack(app, report);
    addDecode(app, report);
    addListen(app, report);
    addCompare(app, report);
    addJournals(app, report);
    addCalibrate(app, report);
    addHrtf(app, report);
    addAcquire(app, report);
    addSimulateTake(app, report);
    addAnlmsExperiments(app, report);
    addEq(app, report);
    addBoard(app, report);
    addImpulse(app, report);
    addTracker(app, report);

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? kSuccess : kWrongUsage;
    } catch (...) {
        printWarnings(report.warnings);
        throw;
    }
    printWarnings(report.warnings);
    report.json["warnings"] = report.warnings;
    fmt::print("{}", report.asJson ? toText(report.json) : withoutControls(report.text));
    if (std::fflush(stdout) != 0) throw Error("the result cannot be written to standard output");
    return report.failed ? kFailure : kSuccess;
}

}  // namespace
}  // namespace pinna::cli

int main(int argc, char** argv) {
    std::signal(SIGINT, pinna::cli::onInterrupt);
    std::signal(SIGTERM, pinna::cli::onInterrupt);
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);  // A quota on the size of files becomes an error like any other.
#endif
    try {
        return pinna::cli::run(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s\n", pinna::cli::withoutControls(error.what()).c_str());
        return pinna::cli::kFailure;
    }
}
