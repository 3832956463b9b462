#include "devices/board/board_measurement.h"

#include <algorithm>
#include <utility>

#include "core/render/audio_format.h"
#include "firmware/dsp/renderer.h"
#include "firmware/link/settings.h"

namespace pinna {
namespace {

/// Azimuth and elevation: the paper's five, and two behind. Each ear is the far one in three.
constexpr std::array<std::array<int, 2>, 7> kTestedDirectionsDeg{
    {{0, 0}, {90, 0}, {-90, 0}, {-45, 0}, {45, -45}, {135, 30}, {-150, 60}}};

/// One side of line-in through its filters alone. The tracker is left running as it is.
BoardSettings soloSettings(int source, const BoardHearing& at) {
    BoardSettings settings = defaultBoardSettings();
    std::erase_if(settings, [](const auto& setting) {
        const int index = setting.first;
        return (index >= SETTING_FILTER && index <= SETTING_USE_MAGNETOMETER) ||
               (index >= SETTING_CALIBRATION && index < SETTING_EQUALISER);
    });
    settings[SETTING_TRACKING] = 0;
    settings[SETTING_OF_SOURCE(1 - source, SOURCE_GAIN)] = PLACEMENT_SILENT;
    settings[SETTING_OF_SOURCE(source, SOURCE_AZIMUTH)] = std::lround(100.0 * at.azimuthDeg);
    settings[SETTING_OF_SOURCE(source, SOURCE_ELEVATION)] = std::lround(100.0 * at.elevationDeg);
    return settings;
}

std::vector<BoardHearing> hearAllDirections(BoardClient& board, const SoundLoop& loop,
                                            const ImpulseSettings& settings, Warnings& warnings,
                                            const Progress& progress) {
    constexpr double kSettlingS = 0.1;
    const Progress keepingInTouch([&](double fraction) {
        board.status();  // Else it takes the host for gone.
        return progress.goesOn(fraction);
    });
    const double share = 1.0 / kTestedDirectionsDeg.size();
    std::vector<BoardHearing> hearings;
    Warnings noisy;
    for (const auto& [azimuthDeg, elevationDeg] : kTestedDirectionsDeg) {
        const int done = static_cast<int>(hearings.size());
        BoardHearing& hearing =
            hearings.emplace_back(BoardHearing{1.0 * azimuthDeg, 1.0 * elevationDeg});
        board.set(soloSettings(done % LINE_IN_SOURCES, hearing));
        board.link().wait(kSettlingS);
        const std::uint32_t clipped = board.status()[STATUS_CLIPPED_BLOCKS];
        hearing.heard = measureBothInputs(loop, settings, noisy,
                                          keepingInTouch.part(done * share, (done + 1) * share));
        if (board.status()[STATUS_CLIPPED_BLOCKS] != clipped)
            throw Error("the board's output has clipped: lower the level");
    }
    if (!noisy.empty()) warnings.push_back(noisy.front());
    return hearings;
}

BoardSetup withCopiedFlash(const std::string& port) {
    const Path file = flashFileOf(port);
    if (file.empty())
        throw Error("a simulated board is tested from its flash file: name it as sim:FLASHFILE");
    return {.flash = FlashContent(file).clone()};
}

}  // namespace

BoardVerdict measureBoard(BoardClient& board, const SoundLoop& loop, const Database& database,
                          const ImpulseSettings& settings, Warnings& warnings,
                          const Progress& progress) {
    const BoardStatus status = board.status();
    if (status[STATUS_DATABASE_WORDS] == 0)
        throw Error("the board holds no database: push one before testing it");

    const BoardSettings before = board.settings();
    std::vector<BoardHearing> hearings;
    try {
        hearings = hearAllDirections(board, loop, settings, warnings, progress.part(0.0, 0.9));
    } catch (const BoardLost&) {
        throw;
    } catch (...) {
        board.set(before);
        throw;
    }
    board.set(before);

    BoardVerdict verdict = judgeBoard(database, hearings);
    verdict.simulated = status[STATUS_SIMULATED] != 0;
    try {
        board.verify(database, progress.part(0.9, 1.0));
    } catch (const BoardLost&) {
        throw;
    } catch (const Error& difference) {
        verdict.faults.emplace_back(difference.what());
    }
    return verdict;
}

CabledSimulation::CabledSimulation(BoardSetup setup)
    : board_(std::make_unique<SimulatedPort>(withCables(std::move(setup)))) {}

CabledSimulation::CabledSimulation(const std::string& port)
    : CabledSimulation(withCopiedFlash(port)) {}

BoardSetup CabledSimulation::withCables(BoardSetup setup) {
    setup.lineIn = [this] {
        BoardSetup::Frame frame{};
        for (const Ear ear : kEars) {
            if (played_ < signal_[ear].size()) frame[ear] = signal_[ear][played_];
        }
        ++played_;
        return frame;
    };
    setup.headphones = [this](const BoardSetup::Frame& frame) {
        for (const Ear ear : kEars) recording_[ear].push_back(frame[ear]);
    };
    return setup;
}

SoundLoop CabledSimulation::loop() {
    return {kStandardRate, [this](const StereoSamples& signal, const Progress& progress) {
                const std::size_t frames =
                    std::max(signal[kLeftEar].size(), signal[kRightEar].size());
                signal_ = signal;
                played_ = 0;
                recording_ = {};
                while (recording_[kLeftEar].size() < frames) {
                    progress.report(static_cast<double>(recording_[kLeftEar].size()) / frames);
                    board_.link().wait(0.05);
                }
                for (std::vector<float>& channel : recording_) channel.resize(frames);
                return std::exchange(recording_, {});
            }};
}

}  // namespace pinna
