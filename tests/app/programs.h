#pragma once

#include <QProcess>

#include <nlohmann/json.hpp>

#include "core/io/json_file.h"

namespace pinna::test {

struct Outcome {
    int status = -1;  ///< −1 for a crash.
    std::string out;
    std::string errors;

    Json json() const { return Json::parse(out); }
};

inline Outcome runProgram(const QString& program, const std::vector<std::string>& arguments) {
    QStringList list;
    for (const std::string& argument : arguments) list.append(QString::fromStdString(argument));
    QProcess process;
    process.start(program, list);
    const bool exited =
        process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

inline Outcome cli(const std::vector<std::string>& arguments) {
    return runProgram(PINNA_BIN_DIR "/pinna-cli", arguments);
}

/// White noise, straight ahead.
inline constexpr const char* kNoiseAhead = R"({"format": "pinna-scene", "version": 1, "duration": 3,
    "sources": [{"name": "noise", "signal": {"generator": "white noise"}, "position": [2, 0, 0]}]})";

/// A level sensor that rests, and turns left by 90° during the half second from `turnS`.
inline std::string quarterTurnLog(double turnS) {
    std::string log = "t,gx,gy,gz,ax,ay,az\n";
    for (int i = 0; i < 100 * (turnS + 1.0); ++i) {
        const bool turning = i > 100 * turnS && i <= 100 * turnS + 50;
        log += std::to_string(100 + i / 100.0) + (turning ? ",0,0,3.14159265" : ",0,0,0") +
               ",0,0,9.81\n";
    }
    return log;
}

}  // namespace pinna::test
