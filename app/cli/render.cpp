#include "app/cli/tracking_flags.h"
#include "core/board/board_engine.h"
#include "core/board/conversions.h"
#include "core/hrtf/database/packing.h"
#include "core/hrtf/open.h"
#include "core/hrtf/prepared_set.h"
#include "core/io/files.h"
#include "core/render/audio_format.h"
#include "core/render/offline.h"
#include "core/scene/open_scene.h"

namespace pinna::cli {
namespace {

struct RenderOptions {
    Path scene;
    Path output;
    Path hrtf = defaultHrtfFile();
    std::string engine;  ///< This and the next two are the scene's unless they are given.
    std::optional<int> order;
    std::string decoder;
    std::optional<FieldFormat> fieldFormat;
    Path eq;
    double headSize = 1.0;
    Path head;
    Path imu;
    TrackingFlags tracking;
    Quality quality = Quality::Normal;
    std::size_t block = 128;
    bool boardDoppler = false;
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
        renderOnBoard(job, database, eq, options.output, report.warnings, report.progress,
                      options.boardDoppler);
    });
    report.json = {{"output", options.output.string()}, {"taps", database.header().taps}};
}

Scene sceneToRender(const RenderOptions& options, Warnings& warnings) {
    Scene scene = openScene(options.scene, options.fieldFormat, warnings);
    if (!options.engine.empty()) {
        scene.panning = options.engine == "ambisonic" ? Panning::Ambisonic : Panning::Direct;
    }
    scene.ambisonicOrder = options.order.value_or(scene.ambisonicOrder);
    if (!options.decoder.empty()) scene.decoder = valueOf(kDecoderNames, options.decoder);

    const bool encodes = scene.panning == Panning::Ambisonic;
    if (options.order && scene.field && scene.sources.empty()) {
        warnings.emplace_back("--order has no effect: a sound field plays at its own order");
    } else if (options.order && !encodes) {
        warnings.emplace_back("--order has no effect without --engine ambisonic");
    }
    if (!options.decoder.empty() && !encodes && !scene.field) {
        warnings.emplace_back(
            "--decoder has no effect without --engine ambisonic or a sound field");
    }
    return scene;
}

void addEngineFlags(CLI::App* command, RenderOptions& options) {
    command
        ->add_option("--engine", options.engine,
                     "A filter pair for each source, one sound field for all, or the board's "
                     "fixed-point renderer; as the scene says, or direct")
        ->check(CLI::IsMember({"direct", "ambisonic", "board"}));
    command->add_flag("--board-doppler", options.boardDoppler,
                      "Turn on the board's Doppler, which is off by default");
    command
        ->add_option("--order", options.order, "Of the ambisonic engine; as the scene says, or 7")
        ->check(CLI::Range(1, kMaxAmbisonicOrder));
    command
        ->add_option("--decoder", options.decoder,
                     "From a sound field to the ears; as the scene says, or magls")
        ->check(CLI::IsMember(allNames(kDecoderNames)));
    const auto addFormat = [&](FieldFormat format, const std::string& purpose) {
        return command->add_flag_callback(
            "--" + nameOf(kFieldFormatNames, format),
            [&options, format] { options.fieldFormat = format; }, purpose);
    };
    CLI::Option* ambix = addFormat(FieldFormat::AmbiX, "SCENE is a sound field in AmbiX");
    addFormat(FieldFormat::FuMa, "SCENE is a sound field in FuMa, as .amb files are")
        ->excludes(ambix);
}

void runRender(const RenderOptions& options, Report& report) {
    RenderJob job{.scene = sceneToRender(options, report.warnings), .hostFrames = options.block};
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
    blaming(options.scene, [&] {
        renderToFile(job, options.output, report.warnings, report.progress.part(0.1, 1.0));
    });
    report.json = {{"output", options.output.string()}, {"taps", job.ears.filters->taps()}};
}

}  // namespace

void addRender(CLI::App& app, Report& report) {
    const auto [command, options] =
        addCommand(app, "render", "Render a scene to a stereo WAV file", report, runRender);
    addPath(command, "SCENE", options->scene, "A scene, or audio for virtual loudspeakers")
        ->required();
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
    addEngineFlags(command, *options);
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
