#include "app/cli/tracking_flags.h"
#include "core/calibration/calibration_file.h"
#include "core/calibration/ellipsoid.h"
#include "core/calibration/field_axes.h"
#include "core/calibration/inertial.h"
#include "core/tracking/log_limits.h"
#include "core/tracking/magnetometer_log.h"

namespace pinna::cli {
namespace {

struct CalibrateOptions {
    Path log;
    Path output;
    LogUnits units;
    double fromS = -HUGE_VAL;
    double untilS = HUGE_VAL;
    bool level = false;
    bool force = false;
    bool fixAxes = false;
    std::vector<double> idle;
    std::vector<double> nod;

    SensorLog readLog(Warnings& warnings) const {
        SensorLog samples = readSensorLog(log, warnings, units);
        std::erase_if(samples, [&](const ImuSample& sample) {
            return sample.timeS < fromS || sample.timeS > untilS;
        });
        return samples;
    }

    /// Puts one part into the output file, beside those that it holds already.
    template <typename Part>
    void save(std::optional<Part> Calibration::* place, const Part& part) const {
        if (output.empty()) return;
        Calibration calibration = calibrationToExtend(output);
        calibration.*place = part;
        writeCalibration(calibration, output);
    }
};

void runRest(const CalibrateOptions& options, Report& report) {
    const SensorLog log = options.readLog(report.warnings);
    const GyroCalibration gyro = blaming(options.log, [&] { return calibrateGyro(log); });
    options.save(&Calibration::gyro, gyro);
    report.addAll(toJson(gyro));
}

void runAccel(const CalibrateOptions& options, Report& report) {
    const Faces faces(findRests(options.readLog(report.warnings), Support::Table));
    const AccelCalibration accel = blaming(options.log, [&] {
        return options.level || faces.count() <= 1 ? faces.level() : faces.sixPositions();
    });
    if (!options.level && accel.positions == 1) {
        warn(report.warnings, options.log,
             "has one position, which was taken as level; the scale needs all six");
    }
    options.save(&Calibration::accel, accel);
    report.addAll(toJson(accel));
}

void runMag(const CalibrateOptions& options, Report& report) {
    const MagnetometerLog log = readMagnetometerLog(options.log, report.warnings, options.units);
    const FieldFit fit = blaming(options.log, [&] { return fitField(log.fields); });
    if (const std::string objection = fit.objection(); !objection.empty()) {
        if (!options.force) throw FileError(options.log, objection + ", or use --force");
        warn(report.warnings, options.log, objection);
    }
    if (!fit.hasSoftIron)
        warn(report.warnings, options.log, "supports no ellipsoid, so only the offset was fitted");

    MagCalibration mag = fit.calibration;
    const auto inMicrotesla = [&] {
        MagCalibration converted = mag;
        converted.offset = mag.offset * log.unitUT.value_or(1.0);
        converted.strength *= log.unitUT.value_or(1.0);
        return converted;
    };
    const auto axes = findFieldAxes(log.samples, inMicrotesla());
    if (axes && options.fixAxes) {
        mag.matrix = *axes * mag.matrix;
    } else if (axes && *axes != Matrix3()) {
        warn(report.warnings, options.log,
             "the magnetometer's axes are swapped or flipped against the gyroscope's; "
             "--fix-axes reads them as " +
                 describeAxes(*axes));
    } else if (options.fixAxes) {
        throw FileError(options.log,
                        "--fix-axes needs a gyroscope in the log, and turns about all axes");
    }
    options.save(&Calibration::mag, inMicrotesla());
    report.addAll(toJson(mag));
    report.add("outliers", fit.outliers);
    if (axes) report.add("axes", describeAxes(*axes));
}

Mounting mountingFor(const CalibrateOptions& options, Warnings& warnings) {
    if (options.log.empty() && options.idle.empty())
        throw CLI::RequiredError("LOG, or --idle and --nod,");
    const auto vector = [](const std::vector<double>& v) { return Vec3{v[0], v[1], v[2]}; };
    if (options.log.empty()) return calibrateNod(vector(options.idle), vector(options.nod));
    const SensorLog log = options.readLog(warnings);
    const Calibration known = calibrationToExtend(options.output);
    return blaming(options.log, [&] { return calibrateNod(log, known); });
}

void runNod(const CalibrateOptions& options, Report& report) {
    const Mounting mounting = mountingFor(options, report.warnings);
    options.save(&Calibration::mounting, mounting);
    report.addAll(toJson(mounting));
}

}  // namespace

void addCalibrate(CLI::App& app, Report& report) {
    CLI::App& group =
        *app.add_subcommand("calibrate", "Calibrate a sensor from a log")->require_subcommand(1);
    const auto add = [&](const std::string& name, const char* purpose, auto run) {
        const auto added = addCommand(group, name, purpose, report, run);
        const auto [command, options] = added;
        addPath(command, "LOG", options->log, "The log")->required(name != "nod");
        addPath(command, "-o,--output", options->output,
                "The calibration file to make, or to add to");
        if (name != "mag") {
            const CLI::Validator isTime =
                numberBetween(-kLatestTimeS, kLatestTimeS).description("");
            command
                ->add_option("--from", options->fromS, "Use the log from this time on, in seconds")
                ->check(isTime);
            command->add_option("--until", options->untilS, "Use the log up to this time")
                ->check(isTime);
        }
        addUnitFlags(command, options->units);
        return added;
    };
    add("rest", "The gyroscope's bias, from a log at rest", runRest);

    const auto [accel, accelOptions] =
        add("accel", "The accelerometer's offset and scale, from rests on six sides", runAccel);
    accel->add_flag("--level", accelOptions->level, "The offset alone, from one level rest");

    const auto [mag, magOptions] = add("mag", "Hard and soft iron, from turning every way", runMag);
    mag->add_flag("--force", magOptions->force, "Accept too little coverage");
    mag->add_flag("--fix-axes", magOptions->fixAxes,
                  "Put any swap or flip of the axes into the matrix");

    const auto [nod, nodOptions] =
        add("nod", "The mounting, from looking ahead and then down", runNod);
    CLI::Option* idle =
        nod->add_option("--idle", nodOptions->idle, "The accelerometer, looking ahead: X,Y,Z");
    CLI::Option* down =
        nod->add_option("--nod", nodOptions->nod, "The accelerometer, looking down: X,Y,Z");
    idle->delimiter(',')->expected(3)->needs(down)->excludes("LOG");
    down->delimiter(',')->expected(3)->needs(idle);
}

}  // namespace pinna::cli
