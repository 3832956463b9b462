#include "app/cli/tracking_flags.h"
#include "core/board/board_engine.h"
#include "core/board/conversions.h"
#include "core/hrtf/database/packing.h"
#include "core/hrtf/open.h"
#include "core/hrtf/prepared_set.h"
#include "core/io/files.h"
#include "core/render/audio_format.h"
#include "core/render/offline.h"
#include "core/scene/scene_file.h"

namespace pinna::cli {
namespace {

struct RenderOptions {
    Path scene;
    Path output;
    Path hrtf = defaultHrtfFile();
    std::string engine = "direct";
    Path eq;
    double headSize = 1.0;
    Path head;
    Path imu;
    TrackingFlags tracking;
    Quality quality = Quality::Normal;
    std::size_t block = 128;
};

/// A database is taken as it is, and any other set packed as `hrtf pack` does.
void renderThroughFirmware(const RenderOptions& options, const RenderJob& job, Report& report) {
    const auto packSet = [&] {
        const HrtfSet set = openHrtfSet(options.hrtf, report.warnings);
        warnOf(checkHealth(set), Finding::Grade::Fault, set.file, report.warnings);
        return blaming(set.file, [&] {
            return pack(set, {.headSize = options.headSize}, report.warnings).database;
        });
    };
    const bool isPacked = readStart(options.hrtf, Database::kMagic.size()) == Database::kMagic;
    if (isPacked && options.headSize != 1.0)
        warn(report.warnings, options.hrtf, "keeps the head size that it was packed with");
    const Database database = isPacked ? Database::read(options.hrtf) : packSet();
    const auto eq = equaliserOf(job.ears.eq ? job.ears.eq->asBiquads() : PerEar<ParametricEq>());
    blaming(options.scene, [&] {
        renderOnBoard(job, database, eq, options.output, report.warnings, report.progress);
    });
    report.json = {{"output", options.output.string()}, {"taps", database.header().taps}};
}

void runRender(const RenderOptions& options, Report& report) {
    RenderJob job{.scene = readScene(options.scene, report.warnings), .hostFrames = options.block};
    if (!options.head.empty()) job.head = readPoses(options.head, report.warnings);
    if (!options.imu.empty()) {
        const SensorLog log = readSensorLog(options.imu, report.warnings, options.tracking.units);
        job.head = headMotionOf(log, options.tracking.settings());
    }

    if (!options.eq.empty())
        job.ears.eq = std::make_shared<EqFilters>(EqFilters::read(options.eq, report.warnings));
    if (options.engine == "board") {
        renderThroughFirmware(options, job, report);
        return;
    }
    job.ears.headSize = options.headSize;
    job.ears.filters =
        PreparedSet::of(std::make_shared<HrtfSet>(openHrtfSet(options.hrtf, report.warnings)),
                        options.quality, kStandardRate, report.warnings,
                        report.progress.part(0.0, 0.1))
            .filters;
    renderToFile(job, options.output, report.warnings, report.progress.part(0.1, 1.0));
    report.json = {{"output", options.output.string()}, {"taps", job.ears.filters->taps()}};
}

}  // namespace

void addRender(CLI::App& app, Report& report) {
    const auto [command, options] =
        addCommand(app, "render", "Render a scene to a stereo WAV file", report, runRender);
    addPath(command, "SCENE", options->scene, "The scene")->required();
    addPath(command, "-o,--output", options->output, "The WAV file to write")->required();
    addPath(command, "--hrtf", options->hrtf, "The HRTF set; MIT KEMAR if none is given");
    addHeadSize(command, options->headSize);
    addPath(command, "--eq", options->eq,
            "A correction from `eq design`, or anything that it reads but audio");
    addPath(command, "--imu", options->imu, "A sensor log to track; the head starts facing +x")
        ->excludes(
            addPath(command, "--head", options->head, "Poses of the head, taken as written"));
    addChoice(command, "--quality", options->quality, kQualityNames,
              "32 taps, 128 taps or the measured length");
    command->add_option("--block", options->block, "Frames asked of the engine at a time")
        ->check(CLI::Range(std::size_t{1}, AudioFormat::kMaxHostFrames))
        ->capture_default_str();
    command
        ->add_option("--engine", options->engine,
                     "The desktop's renderer, or the board's fixed-point one")
        ->check(CLI::IsMember({"direct", "board"}));
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
