#include "app/cli/tracking_flags.h"

#include "core/calibration/calibration_file.h"

namespace pinna::cli {

void addUnitFlags(CLI::App* command, LogUnits& units) {
    const std::string group = "Units, where the log's header does not name them";
    const auto addNumber = [&](const char* flag, std::optional<double>& value,
                               const char* purpose) {
        command
            ->add_option_function<double>(
                flag, [&value](double given) { value = given; }, purpose)
            ->check(numberBetween(1e-6, 1e6).description(""))
            ->group(group);
    };
    addNumber("--accel-range", units.accelRangeG, "The log has 16-bit counts of ± this many g");
    addNumber("--gyro-range", units.gyroRangeDegS, "The log has 16-bit counts of ± this many °/s");
    addNumber("--mag-step", units.magStepUT, "The log has counts of this many µT");
    addNumber("--rate", units.rateHz, "The log has no times, and this many rows a second");
    command->add_option("--time-unit", units.timeUnit, "s, ms, us or ns")->group(group);
    command->add_option("--gyro-unit", units.gyroUnit, "rad/s or deg/s")->group(group);
    command->add_option("--accel-unit", units.accelUnit, "m/s2, g or mg")->group(group);
}

void TrackingFlags::addTo(CLI::App* command) {
    const std::string group = "Tracking";
    FilterSettings& filter = settings_.filter;
    const auto addSeconds = [&](const char* flag, double& value, const char* purpose) {
        return command->add_option(flag, value, purpose)
            ->check(numberBetween(0.001, 1000.0).description(""))
            ->capture_default_str()
            ->group(group);
    };
    addChoice(command, "--filter", filter.kind, kFilterNames, "The orientation filter")
        ->group(group);
    addPath(command, "--calibration", calibration_, "The sensor's calibration")->group(group);
    command
        ->add_flag_callback(
            "--no-mag", [this] { settings_.useMagnetometer = false; }, "Leave the magnetometer out")
        ->group(group);
    command
        ->add_option_function<double>(
            "--predict", [this](double ms) { settings_.predictionS = ms / 1e3; },
            "Predict this many ms ahead")
        ->check(numberBetween(0.0, 500.0))
        ->group(group);
    addSeconds("--tilt-time", filter.steady.tiltTimeS, "steady: seconds to follow gravity");
    addSeconds("--heading-time", filter.steady.headingTimeS, "steady: seconds to follow the field");
    addChoice(command, "--descent", filter.gradient.descent, kDescentNames, "gradient: the method")
        ->group(group);
    command
        ->add_option("--iterations", filter.gradient.iterations, "gradient: steps for each sample")
        ->check(CLI::Range(1, 100))
        ->group(group);
    command
        ->add_flag_callback(
            "--paper-blend",
            [&filter] { filter.gradient.timeConstantS = GradientSettings::kPaperTimeConstantS; },
            "gradient: the paper's 0.95 a sample at 500 Hz")
        ->excludes(addSeconds("--blend-time", filter.gradient.timeConstantS,
                              "gradient: seconds of the blend"))
        ->group(group);
    addUnitFlags(command, units);
}

TrackingSettings TrackingFlags::settings() const {
    TrackingSettings result = settings_;
    if (!calibration_.empty()) result.calibration = readCalibration(calibration_);
    return result;
}

}  // namespace pinna::cli
