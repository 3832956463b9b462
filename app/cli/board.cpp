#include <cstdio>

#include <fmt/core.h>

#include "app/cli/command.h"
#include "core/base/units.h"
#include "core/board/board_limits.h"
#include "core/board/board_scene.h"
#include "core/calibration/calibration_file.h"
#include "core/eq/eq_design.h"
#include "core/io/files.h"
#include "core/scene/scene_file.h"
#include "devices/board/board_client.h"
#include "devices/ports/serial_port.h"

namespace pinna::cli {
namespace {

struct BoardOptions {
    std::shared_ptr<std::string> port;  ///< Shared by all the board's commands.
    Path file;
    Path folder;
    std::vector<std::string> assignments;
    Path scene;
    Path calibration;
    Path eq;
    bool save = false;
    double seconds = HUGE_VAL;

    void withBoard(const std::function<void(BoardClient&)>& work) const {
        if (port->empty()) throw CLI::RequiredError("--port");
        blaming(*port, [&] {
            BoardClient board(openBoardPort(*port));
            work(board);
        });
    }
};

void runBoardInfo(const BoardOptions& options, Report& report) {
    options.withBoard([&](BoardClient& board) {
        constexpr double kMeterReadyMs = 1000.0;  // A board that has just started has no rates yet.
        if (board.status()[STATUS_UPTIME_MS] < kMeterReadyMs) board.link().wait(0.3);
        const BoardStatus status = board.status();
        report.addAll(status.toJson());
        report.add("baud", board.link().baud());
        for (const auto& [part, passed, text] : status.selfTest()) {
            if (passed) report.addLine(part, text);
            if (!passed) warn(report.warnings, *options.port, text);
        }
    });
}

void runBoardGet(const BoardOptions& options, Report& report) {
    options.withBoard(
        [&](BoardClient& board) { report.addAll(describeSettings(board.settings())); });
}

void runBoardSet(const BoardOptions& options, Report& report) {
    BoardSettings changes;
    const auto add = [&](const BoardSettings& more) {
        for (const auto& [index, value] : more) changes[index] = value;
    };
    std::optional<Scene> scene;
    if (!options.scene.empty()) {
        scene = readScene(options.scene, report.warnings);
        add(settingsFor(*scene, {}));
    }
    if (!options.calibration.empty())
        add(blaming(options.calibration,
                    [&] { return settingsFor(readCalibration(options.calibration)); }));
    if (!options.eq.empty())
        add(blaming(options.eq, [&] {
            return settingsFor(EqFilters::read(options.eq, report.warnings).asBiquads());
        }));
    for (const std::string& assignment : options.assignments) add(parseAssignment(assignment));
    if (changes.empty() && !options.save) throw CLI::RequiredError("NAME=VALUE");
    options.withBoard([&](BoardClient& board) {
        board.set(changes);
        if (options.save) board.save();
        const BoardSettings held = board.settings();
        const auto taps = static_cast<int>(board.status()[STATUS_DATABASE_TAPS]);
        const auto say = [&](const Warnings& limits) {
            for (const std::string& limit : limits) {
                if (std::ranges::count(report.warnings, limit) == 0)
                    report.warnings.push_back(limit);
            }
        };
        say(boardLimitsFor(held, taps));
        if (!scene) return;
        say(boardLimitsFor(*scene, held, taps));
        say(boardSignalLimitsFor(*scene));
    });
}

void runBoardPush(const BoardOptions& options, Report& report) {
    const Database database = Database::read(options.file);
    options.withBoard([&](BoardClient& board) { board.push(database, report.progress); });
    report.add("pushed_bytes", database.bytes());
}

void runBoardVerify(const BoardOptions& options, Report& report) {
    const Database database = Database::read(options.file);
    options.withBoard([&](BoardClient& board) { board.verify(database, report.progress); });
    report.add("verified_bytes", database.bytes());
}

void runBoardFlash(const BoardOptions& options, Report& report) {
    const BootImage image = BootImage::read(options.file);
    options.withBoard([&](BoardClient& board) { board.flash(image, report.progress); });
    report.add("flashed_bytes", image.bytes().size());
}

void runBoardRecentre(const BoardOptions& options, Report&) {
    options.withBoard([](BoardClient& board) { board.recentre(); });
}

void runBoardMonitor(const BoardOptions& options, Report& report) {
    constexpr double kEveryS = 0.25;
    options.withBoard([&](BoardClient& board) {
        for (long round = 0; round * kEveryS <= options.seconds; ++round) {
            try {
                report.progress.report(0.0);
            } catch (const Cancelled&) {
                return;  // Ctrl+C is how monitoring ends.
            }
            board.link().wait(kEveryS);
            const BoardStatus status = board.status();
            const auto [yaw, pitch, roll] = board.motion().worldFromHead.angles();
            report.json = status.toJson();
            report.json.update(
                {{"yaw", degrees(yaw)}, {"pitch", degrees(pitch)}, {"roll", degrees(roll)}});
            if (report.asJson) continue;
            for (const std::string& line : board.log()) fmt::print("log: {}\n", line);
            fmt::print(
                "{:8.2f} s  yaw {:6.1f}  pitch {:5.1f}  roll {:6.1f}  sensor {} Hz  load {:.1f} %  "
                "overruns {}  clipped {}  link errors {}\n",
                status[STATUS_UPTIME_MS] / 1e3, degrees(yaw), degrees(pitch), degrees(roll),
                status[STATUS_SENSOR_HZ], status[STATUS_LOAD_PERMILLE] / 10.0,
                status[STATUS_OVERRUNS], status[STATUS_CLIPPED_BLOCKS], status[STATUS_LINK_ERRORS]);
            std::fflush(stdout);
        }
    });
}

void runBoardPorts(const BoardOptions&, Report& report) {
    std::vector<std::string> ports;
    for (const SerialDevice& port : listSerialDevices()) ports.push_back(port.device);
    report.add("ports", ports);
}

void runPracticeImage(const BoardOptions& options, Report&) {
    writeFile(options.file, BootImage::forPractice().bytes());
}

void runSdCard(const BoardOptions& options, Report& report) {
    blaming(options.file,
            [&] { BootImage::read(options.file).writeToCard(options.folder, report.warnings); });
}

}  // namespace

void addBoard(CLI::App& app, Report& report) {
    CLI::App& group =
        *app.add_subcommand("board", "Flash, feed and monitor an eZdsp")->require_subcommand(1);
    const auto port = std::make_shared<std::string>();
    group.add_option("--port", *port, "A serial device, or sim:FLASHFILE for a simulated board");
    const auto add = [&](const char* name, const char* purpose, auto run,
                         const char* file = nullptr) {
        const auto added = addCommand(group, name, purpose, report, run);
        added.first->fallthrough();
        added.second->port = port;
        if (file) addPath(added.first, file, added.second->file, "The file")->required();
        return added;
    };
    add("ports", "List the serial ports, any eZdsp first", runBoardPorts);
    add("info", "Versions, self-test and counters", runBoardInfo);
    add("get", "All parameters", runBoardGet);
    add("push", "Store a filter database, read it back, and switch to it", runBoardPush,
        "DATABASE");
    add("verify", "Check that the board holds this database", runBoardVerify, "DATABASE");
    add("flash", "Check a boot image, write it and read it back", runBoardFlash, "IMAGE");
    add("recentre", "Make the way the head faces the front", runBoardRecentre);
    add("practice-image", "Write an image that only the simulated board takes", runPracticeImage,
        "-o,--output");

    const auto [set, changes] = add("set", "Change parameters", runBoardSet);
    set->add_option("ASSIGNMENTS", changes->assignments,
                    "NAME=VALUE, with the names that `get` lists");
    addPath(set, "--scene", changes->scene,
            "Take sources, distance law and room from a scene, at its time 0");
    addPath(set, "--calibration", changes->calibration, "The sensor's calibration");
    addPath(set, "--eq", changes->eq, "A headphone correction, as for render");
    set->add_flag("--save", changes->save, "Keep all settings in flash");

    const auto [monitor, watching] =
        add("monitor", "Print pose, load, counters and log until Ctrl+C", runBoardMonitor);
    monitor->add_option("--seconds", watching->seconds, "Stop after this long")
        ->check(numberBetween(0.0, 1e7));

    const auto [card, place] =
        add("sd-card", "Put an image on the SD card that starts a blank board", runSdCard, "IMAGE");
    addPath(card, "FOLDER", place->folder, "The root of the card")->required();
}

}  // namespace pinna::cli
