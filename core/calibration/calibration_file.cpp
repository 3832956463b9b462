#include "core/calibration/calibration_file.h"

#include <fmt/chrono.h>
#include <nlohmann/json.hpp>

#include "core/base/units.h"
#include "core/io/files.h"
#include "core/io/text.h"

namespace pinna {
namespace {

constexpr JsonFormat kCalibrationFormat{"pinna-calibration", 1};
constexpr double kLargestReading = 1e9;

/// Figures of quality may be left out of a file that was typed.
double figure(const JsonValue& json, const char* key) {
    const auto value = json.find(key);
    return value ? value->number(0.0, kLargestReading) : 0.0;
}

std::string dateOf(const JsonValue& json) {
    const auto date = json.find("date");
    return date ? date->text() : "";
}

AccelCalibration readAccel(const JsonValue& json) {
    const Vec3 scale = json["scale"].vector(kLargestReading);
    if (scale.x * scale.y * scale.z == 0.0) throw json["scale"].error("must not be zero");
    return {json["offset"].vector(kLargestReading), scale,
            static_cast<int>(figure(json, "positions")), dateOf(json)};
}

MagCalibration readMag(const JsonValue& json) {
    const std::vector<JsonValue> rows = json["matrix"].items();
    if (rows.size() != 3) throw json["matrix"].error("must have three rows");
    Matrix3 matrix;
    for (int i = 0; i < 3; ++i) matrix.rows[i] = rows[i].vector(kLargestReading);
    if (matrix.determinant() == 0.0)
        throw json["matrix"].error("flattens the field: its determinant is 0");
    return {json["offset"].vector(kLargestReading),   matrix,
            figure(json, "field_strength"),           figure(json, "spread_percent") / 100.0,
            figure(json, "coverage_percent") / 100.0, dateOf(json)};
}

Mounting readMounting(const JsonValue& json) {
    const JsonValue list = json["sensor_from_head"];
    std::vector<double> q;
    for (const JsonValue& part : list.items()) q.push_back(part.number(-2.0, 2.0));
    const auto rotation = q.size() == 4 ? validRotation({q[0], q[1], q[2], q[3]}) : std::nullopt;
    if (!rotation) throw list.error("must be a unit quaternion, [w, x, y, z]");
    return {*rotation, radians(figure(json, "nod_deg")), dateOf(json)};
}

}  // namespace

Calibration readCalibration(const Path& file) {
    const Json document = readDocument(file, kCalibrationFormat);
    const JsonValue json(document, file);
    Calibration calibration;
    if (const auto gyro = json.find("gyroscope")) {
        calibration.gyro = {(*gyro)["bias_deg_s"].vector(2000.0) * radians(1.0),
                            radians(figure(*gyro, "noise_deg_s")), dateOf(*gyro)};
    }
    if (const auto accel = json.find("accelerometer")) calibration.accel = readAccel(*accel);
    if (const auto mag = json.find("magnetometer")) calibration.mag = readMag(*mag);
    if (const auto mounting = json.find("mounting")) calibration.mounting = readMounting(*mounting);
    if (const auto flips = json.find("flips")) {
        for (const JsonValue& name : flips->items())
            calibration.flips.*name.oneOf(kFlipNames) = true;
    }
    return calibration;
}

void writeCalibration(const Calibration& calibration, const Path& file) {
    Json json = newDocument(kCalibrationFormat);
    if (calibration.gyro) json["gyroscope"] = toJson(*calibration.gyro);
    if (calibration.accel) json["accelerometer"] = toJson(*calibration.accel);
    if (calibration.mag) json["magnetometer"] = toJson(*calibration.mag);
    if (calibration.mounting) json["mounting"] = toJson(*calibration.mounting);
    for (const auto& [flip, name] : kFlipNames) {
        if (calibration.flips.*flip) json["flips"].push_back(name);
    }
    writeFile(file, toText(json));
}

Calibration calibrationToExtend(const Path& file) {
    const bool isOurs =
        std::filesystem::is_regular_file(file) && !std::filesystem::is_empty(file) &&
        decodeText(readStart(file, 65'536)).find(kCalibrationFormat.name) != std::string::npos;
    return isOurs ? readCalibration(file) : Calibration();
}

Json toJson(const GyroCalibration& gyro) {
    return {{"bias_deg_s", toJson(gyro.biasRadS * degrees(1.0))},
            {"noise_deg_s", degrees(gyro.noiseRadS)},
            {"date", gyro.date}};
}

Json toJson(const AccelCalibration& accel) {
    return {{"offset", toJson(accel.offsetMS2)},
            {"scale", toJson(accel.scale)},
            {"positions", accel.positions},
            {"date", accel.date}};
}

Json toJson(const MagCalibration& mag) {
    const auto& rows = mag.matrix.rows;
    return {{"offset", toJson(mag.offset)},
            {"matrix", {toJson(rows[0]), toJson(rows[1]), toJson(rows[2])}},
            {"field_strength", mag.strength},
            {"spread_percent", 100.0 * mag.spread},
            {"coverage_percent", std::round(100.0 * mag.coverage)},
            {"date", mag.date}};
}

Json toJson(const Mounting& mounting) {
    const Rotation& q = mounting.sensorFromHead;
    return {{"sensor_from_head", {q.w, q.x, q.y, q.z}},
            {"nod_deg", degrees(mounting.nodRad)},
            {"date", mounting.date}};
}

std::string describe(const GyroCalibration& gyro) {
    return fmt::format("bias {:.2f}°/s, noise {:.2f}°/s", degrees(norm(gyro.biasRadS)),
                       degrees(gyro.noiseRadS));
}

std::string describe(const AccelCalibration& accel) {
    const Vec3 error = accel.scale - Vec3{1.0, 1.0, 1.0};
    const double worst = std::max({std::abs(error.x), std::abs(error.y), std::abs(error.z)});
    return fmt::format("offset {:.0f} mg, ", 1e3 * norm(accel.offsetMS2) / kGravityMS2) +
           (accel.positions > 1 ? fmt::format("scale {:.1f} %", 100.0 * worst) : "level only");
}

std::string describe(const MagCalibration& mag) {
    return fmt::format("spread {:.1f} %, coverage {:.0f} %", 100.0 * mag.spread,
                       100.0 * mag.coverage);
}

std::string describe(const Mounting& mounting) {
    return fmt::format("turned {:.0f}°, from a nod of {:.0f}°",
                       degrees(mounting.sensorFromHead.angleRad()), degrees(mounting.nodRad));
}

std::string today() {
    return fmt::format("{:%Y-%m-%d}", fmt::localtime(std::time(nullptr)));
}

}  // namespace pinna
