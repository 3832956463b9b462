#include "app/cli/command.h"
#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/database/packing.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/inspection.h"
#include "core/hrtf/open.h"
#include "core/hrtf/prepared_set.h"
#include "core/render/audio_format.h"

namespace pinna::cli {
namespace {

struct HrtfOptions {
    Path file = defaultHrtfFile();
    Path output;
    bool mirror = false;
    double azimuthDeg = 0.0;
    double elevationDeg = 0.0;
    double distanceM = 0.0;
    Quality quality = Quality::Normal;
    PackSettings packing;

    HrtfSet open(Warnings& warnings) const {
        HrtfSet set = openHrtfSet(file, warnings);
        return mirror ? mirrored(std::move(set)) : set;
    }
};

void runInfo(const HrtfOptions& options, Report& report) {
    const HrtfSet set = options.open(report.warnings);
    Json distances = Json::array();
    for (const Shell& shell : shellsOf(set))
        distances.push_back(std::round(shell.distanceM * 1e3) / 1e3);
    report.addAll(
        {{"name", set.name},
         {"directions", distinctDirections(set).directions.size()},
         {"taps", set.taps},
         {"sample_rate", set.sampleRate},
         {"distances", distances},
         {"license", set.attributes.contains("License") ? set.attributes.at("License") : ""}});

    const std::vector<Finding> health = checkHealth(set);
    for (const auto& [topic, grade, text] : health) {
        constexpr std::array kGrades{"good", "remark", "fault"};
        report.json["health"][topic] = {{"grade", kGrades.at(static_cast<std::size_t>(grade))},
                                        {"text", text}};
        report.addLine(topic, text);
    }
    if (report.asJson) warnOf(health, Finding::Grade::Remark, set.file, report.warnings);
}

void runAt(const HrtfOptions& options, Report& report) {
    const auto set = std::make_shared<HrtfSet>(options.open(report.warnings));
    const Quality quality = holdsRoomResponses(*set) ? Quality::High : options.quality;
    if (quality != options.quality)
        warn(report.warnings, set->file,
             "holds room responses, which were taken whole, as quality high does");
    const auto filters =
        PreparedSet::of(set, quality, kStandardRate, report.warnings, report.progress).filters;
    const Vec3 positionM = directionDeg(options.azimuthDeg, options.elevationDeg) *
                           (options.distanceM > 0.0 ? options.distanceM : filters->farthestM());
    const Cues cues =
        cuesOf(withHeadSize(filters->at(positionM), options.packing.headSize), kStandardRate);
    const Vec3& nearest = set->measurements[nearestMeasurement(*set, positionM)].direction;
    report.addAll({{"itd_us", 1e6 * cues.itdS},
                   {"ild_db", cues.ildDb},
                   {"nearest_measured_deg", degrees(angleBetween(nearest, positionM))}});
}

void runConvert(const HrtfOptions& options, Report& report) {
    const HrtfSet set = options.open(report.warnings);
    warnOf(checkHealth(set), Finding::Grade::Fault, options.output, report.warnings);
    writeSofa(set, options.output);
    report.json["output"] = options.output.string();
}

void runPack(const HrtfOptions& options, Report& report) {
    const HrtfSet set = options.open(report.warnings);
    warnOf(checkHealth(set), Finding::Grade::Fault, set.file, report.warnings);
    const Packed packed = blaming(
        set.file, [&] { return pack(set, options.packing, report.warnings, report.progress); });
    packed.database.write(options.output);
    report.addAll({{"directions", packed.database.header().directions},
                   {"taps", packed.database.header().taps},
                   {"bytes", packed.database.bytes()},
                   {"error_db", mean(packed.fromDatabase.spectrumDb)},
                   {"error_us", 1e6 * mean(packed.fromDatabase.itdS)},
                   {"error_before_grid_db", mean(packed.beforeGrid.spectrumDb)},
                   {"error_before_grid_us", 1e6 * mean(packed.beforeGrid.itdS)}});
}

}  // namespace

void addHrtf(CLI::App& app, Report& report) {
    CLI::App& group =
        *app.add_subcommand("hrtf", "Inspect, convert and pack HRTF sets")->require_subcommand(1);
    const auto add = [&](const std::string& name, const char* purpose, auto run) {
        const auto added = addCommand(group, name, purpose, report, run);
        addPath(added.first, "FILE", added.second->file,
                "SOFA, CIPIC's MAT or CSV, or a database; MIT KEMAR if none is given");
        added.first->add_flag("--mirror", added.second->mirror, "Exchange left and right first");
        return added;
    };
    add("info", "Describe a set and its health", runInfo);

    const auto [at, place] = add("at", "ITD and ILD of the pair that would be rendered", runAt);
    at->add_option("--azimuth", place->azimuthDeg, "In degrees, positive to the left")
        ->check(numberBetween(-720.0, 720.0));
    at->add_option("--elevation", place->elevationDeg, "In degrees, positive upward")
        ->check(numberBetween(-90.0, 90.0));
    at->add_option("--distance", place->distanceM, "In metres; the set's farthest if none is given")
        ->check(numberBetween(0.001, 1e5));
    addChoice(at, "--quality", place->quality, kQualityNames, "As for render");
    addHeadSize(at, place->packing.headSize);

    const auto [convert, converted] =
        add("convert", "Write SOFA that other programs open", runConvert);
    addPath(convert, "-o,--output", converted->output, "The SOFA file to write")->required();

    const auto [packer, packed] = add("pack", "Make a filter database for the board", runPack);
    PackSettings& packing = packed->packing;
    addPath(packer, "-o,--output", packed->output, "The database to write")->required();
    addChoice(packer, "--recipe", packing.recipe, kRecipeNames, "How responses are shortened");
    packer->add_option("--taps", packing.taps, "The length of the filters")
        ->check(CLI::Range(PackSettings::kLeastTaps, std::size_t{DATABASE_MAX_TAPS}))
        ->capture_default_str();
    packer->add_option("--step", packing.stepDeg, "The grid's step, in degrees")
        ->check(numberBetween(PackSettings::kLeastStepDeg, PackSettings::kMostStepDeg))
        ->capture_default_str()
        ->excludes(packer->add_flag("--paper-grid", packing.paperGrid,
                                    "The 2° grid of Aalborg's table 7.1"));
    addHeadSize(packer, packing.headSize);
}

}  // namespace pinna::cli
