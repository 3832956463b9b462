#include "core/acquisition/take_folder.h"

#include <climits>

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <sndfile.h>

#include "core/base/units.h"
#include "core/io/json_file.h"

namespace pinna {
namespace {

constexpr JsonFormat kTakeFormat{"pinna-take", 1};
constexpr const char* kTakeNotes = "take.json";

Path makeTakeFolder(const Path& parent) {
    if (parent.empty()) throw Error("choose a folder for the takes");
    std::error_code code;
    std::filesystem::create_directories(parent, code);
    for (int number = 1; !code; ++number) {
        Path folder = parent / fmt::format("take-{:03}", number);
        if (std::filesystem::create_directory(folder, code)) return folder;
    }
    throw FileError(parent, "cannot hold a take: " + code.message());
}

void writeTakeNotes(const Path& file, const std::optional<SimulatedSitter>& sitter) {
    Json notes = newDocument(kTakeFormat);
    if (sitter) {
        const SubjectSettings& settings = sitter->settings;
        notes["simulated"] = {{"set", std::filesystem::absolute(sitter->set).string()},
                              {"yaw", settings.yawDeg},
                              {"pitch", settings.pitchDeg},
                              {"snr_db", settings.snrDb},
                              {"delay_samples", settings.delaySamples},
                              {"tracker_delay", settings.trackerDelayS},
                              {"seed", settings.seed}};
    }
    writeFile(file, toText(notes));
}

/// Its header is brought up to date after each write, so it never promises more than is there.
SNDFILE* openGrowingSound(const Path& file, int channels, double sampleRate) {
    SF_INFO info{};
    info.channels = channels;
    info.samplerate = static_cast<int>(std::lround(sampleRate));
    info.format = SF_FORMAT_WAV | SF_FORMAT_FLOAT;
    SNDFILE* const sound = sf_open(file.string().c_str(), SFM_WRITE, &info);
    if (!sound) throw FileError(file, fmt::format("cannot be written: {}", sf_strerror(nullptr)));
    sf_command(sound, SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
    sf_command(sound, SFC_SET_UPDATE_HEADER_AUTO, nullptr, SF_TRUE);
    return sound;
}

void growSound(void* handle, const Path& file, std::span<const float> interleaved) {
    auto* const sound = static_cast<SNDFILE*>(handle);
    const sf_count_t count = std::ssize(interleaved);
    if (count > 0 && sf_write_float(sound, interleaved.data(), count) != count)
        throw FileError(file, fmt::format("cannot be written: {}", sf_strerror(sound)));
}

}  // namespace

TakeFiles takeFilesIn(const Path& folder) {
    return {folder / "excitation.wav", folder / "recording.wav", folder / "head.csv"};
}

std::optional<SimulatedSitter> simulatedSitterOf(const Path& folder) {
    const Path file = folder / kTakeNotes;
    if (!std::filesystem::exists(file)) return std::nullopt;
    const Json notes = readDocument(file, kTakeFormat);
    const std::optional<JsonValue> found = JsonValue(notes, file).find("simulated");
    if (!found) return std::nullopt;
    const JsonValue& sitter = *found;
    return SimulatedSitter{sitter["set"].text(),
                           {.yawDeg = sitter["yaw"].number(0.0, 180.0),
                            .pitchDeg = sitter["pitch"].number(0.0, 90.0),
                            .snrDb = sitter["snr_db"].number(-100.0, 300.0),
                            .delaySamples = sitter["delay_samples"].integer(0, 1'000'000),
                            .trackerDelayS = sitter["tracker_delay"].number(-1.0, 1.0),
                            .seed = static_cast<unsigned>(sitter["seed"].integer(0, INT_MAX))}};
}

TakeWriter::TakeWriter(const Path& parent, double sampleRate,
                       const std::optional<SimulatedSitter>& sitter)
    : folder_(makeTakeFolder(parent)),
      files_(takeFilesIn(folder_)),
      excitation_(openGrowingSound(files_.excitation, 1, sampleRate)),
      recording_(openGrowingSound(files_.recording, 2, sampleRate)),
      head_(files_.head, std::ios::binary) {
    writeTakeNotes(folder_ / kTakeNotes, sitter);
    head_ << "t,qw,qx,qy,qz,yaw,pitch,roll\n";
}

void TakeWriter::catchUp(const Take& take) {
    std::string rows;  // Written at once, so that the file ends with a whole row.
    for (; poses_ < take.head.size(); ++poses_) {
        const auto& [timeS, q] = take.head[poses_];
        const YawPitchRoll angles = q.angles();
        rows += fmt::format("{:.6f},{:.8f},{:.8f},{:.8f},{:.8f},{:.4f},{:.4f},{:.4f}\n", timeS, q.w,
                            q.x, q.y, q.z, degrees(angles.yawRad), degrees(angles.pitchRad),
                            degrees(angles.rollRad));
    }
    if (!(head_ << rows << std::flush))
        throw FileError(files_.head,
                        "cannot be written: " + std::generic_category().message(errno));

    const std::span<const float> played = std::span(take.excitation).subspan(frames_);
    std::vector<float> heard;
    for (; frames_ < take.excitation.size(); ++frames_) {
        for (const Ear ear : kEars) heard.push_back(take.ears[ear][frames_]);
    }
    growSound(excitation_.get(), files_.excitation, played);
    growSound(recording_.get(), files_.recording, heard);
}

}  // namespace pinna
