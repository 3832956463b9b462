#include "core/board/board_engine.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/board/board_limits.h"
#include "core/board/board_scene.h"
#include "core/board/conversions.h"
#include "core/render/signal_library.h"
#include "core/tracking/filters/fixed_filters.h"
#include "firmware/dsp/stage.h"
#include "firmware/link/settings.h"

namespace pinna {
namespace {

constexpr std::size_t kBoardPieceFrames = 4096;
constexpr std::size_t kAimEveryFrames = std::size_t{VOICE_PERIOD_BLOCKS} * RENDERER_BLOCK;
/// Filters are aimed for the middle of the time for which they are heard.
constexpr double kAimAheadFrames = (FADE_FRAMES + kAimEveryFrames) / 2.0;

/// With only the sources that get one of the board's inputs.
Scene sceneOnBoard(const Scene& whole, Warnings& warnings) {
    Scene scene = whole;
    std::erase_if(scene.sources,
                  [&](const Source& source) { return !soundsOnBoard(source, whole); });
    if (scene.sources.size() <= RENDERER_SOURCES) return scene;
    const std::string excess =
        fmt::format("the scene has {} audible sources, and the board plays {}",
                    scene.sources.size(), RENDERER_SOURCES);
    if (scene.maxActive == 0) throw Error(excess + "; mute some, or set a cap");
    warnings.push_back(excess + ": the first by priority");
    std::ranges::stable_sort(scene.sources, {}, &Source::priority);
    scene.sources.resize(RENDERER_SOURCES);
    return scene;
}

class BoardEngine {
public:
    BoardEngine(const Scene& scene, const PoseTrack& head, const Database& database,
                const equaliser_settings_t& eq, const BoardSettings& own)
        : scene_(scene), head_(head), words_(database.words()), row_(rowOf(own)) {
        stage_start(&stage_, lines_.get());
        renderer_start(renderer_.get());
        if (!renderer_use_database(renderer_.get(), &database.header(), readWords, this)) {
            throw Error(fmt::format(
                "the board takes a database of up to {} taps at {} Hz, not of {} at {} Hz",
                RENDERER_MAX_TAPS, RENDERER_RATE_HZ, database.header().taps,
                database.header().sample_rate));
        }
        renderer_set_equaliser(renderer_.get(), &eq);
        for (const Source& source : scene.sources) streams_.push_back(signals_.open(source.signal));

        aim(0.0);
        for (int block = 0; block < STAGE_SETTLING_BLOCKS; ++block) process();
    }

    /// Whole blocks of interleaved stereo.
    void render(std::span<float> out) {
        signals_.prefetch();
        for (auto sample = out.begin(); sample != out.end(); frames_ += RENDERER_BLOCK) {
            if (frames_ % kAimEveryFrames == 0) aim((frames_ + kAimAheadFrames) / RENDERER_RATE_HZ);
            readInputs();
            process();
            for (int i = 0; i < RENDERER_BLOCK; ++i) {
                for (const Ear ear : kEars) *sample++ = fromCodec(outputs_[ear][i]);
            }
        }
    }

    bool hasClipped() const { return clipped_; }

private:
    static std::int16_t readWords(void* engine, std::uint32_t offset, std::uint16_t* words,
                                  std::uint16_t count) {
        std::ranges::copy(static_cast<BoardEngine*>(engine)->words_.subspan(offset, count), words);
        return 1;
    }

    void aim(double timeS) {
        for (const auto& [index, value] : settingsFor(scene_, {timeS}, true)) row_[index] = value;
        stage_arrange(&stage_, row_.data(), (1U << streams_.size()) - 1,
                      static_cast<std::int16_t>(renderer_->grid.header.taps));
        stage_aim(&stage_, renderer_.get(), quantised(poseAt(head_, timeS)));
    }

    void readInputs() {
        std::array<float, RENDERER_BLOCK> block{};
        for (std::size_t i = 0; i < streams_.size(); ++i) {
            streams_[i]->read(block, {});
            std::ranges::transform(block, inputs_[i], toCodec);
            if (std::ranges::any_of(block, [](float x) { return std::abs(x) > 1.0F; }))
                clipped_ = true;
        }
    }

    void process() {
        mix_t mix[2][MIX_BLOCK];
        stage_process(&stage_, inputs_, mix);
        renderer_process(renderer_.get(), inputs_, mix, outputs_[kLeftEar], outputs_[kRightEar]);
        if (renderer_->clipped_blocks != 0) clipped_ = true;
    }

    const Scene& scene_;
    const PoseTrack& head_;
    std::span<const std::uint16_t> words_;
    BoardRow row_;
    stage_t stage_{};
    std::unique_ptr<stage_lines_t> lines_ = std::make_unique<stage_lines_t>();
    std::unique_ptr<renderer_t> renderer_ = std::make_unique<renderer_t>();
    SignalLibrary signals_{RENDERER_RATE_HZ};
    std::vector<std::shared_ptr<SignalStream>> streams_;
    std::int16_t inputs_[RENDERER_SOURCES][RENDERER_BLOCK]{};
    std::int16_t outputs_[2][RENDERER_BLOCK]{};
    std::size_t frames_ = 0;
    bool clipped_ = false;
};

}  // namespace

void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const WriteStereo& write, Warnings& warnings, const Progress& progress,
                   bool doppler) {
    const std::size_t total = framesToRender(job, RENDERER_RATE_HZ, warnings);
    Scene scene = sceneOnBoard(job.scene, warnings);
    scene.durationS = static_cast<double>(total) / RENDERER_RATE_HZ;
    const BoardSettings own{{SETTING_DOPPLER, doppler}, {SETTING_EQUALISER, eq.sections}};
    BoardEngine engine(scene, job.head, database, eq, own);
    std::ranges::copy(boardLimitsFor(scene, own, database.header().taps),
                      std::back_inserter(warnings));
    std::vector<float> piece;
    for (std::size_t done = 0; done < total; done += kBoardPieceFrames) {
        progress.report(static_cast<double>(done) / total);
        const std::size_t frames = std::min(kBoardPieceFrames, total - done);
        piece.resize((frames + RENDERER_BLOCK - 1) / RENDERER_BLOCK * RENDERER_BLOCK * 2);
        engine.render(piece);
        write(std::span(piece).first(2 * frames));
    }
    if (engine.hasClipped())
        warnings.emplace_back("the board clipped the sound; lower gain_db to avoid it");
}

void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const Path& file, Warnings& warnings, const Progress& progress, bool doppler) {
    writeRendering(job, RENDERER_RATE_HZ, file, [&](const WriteStereo& write) {
        renderOnBoard(job, database, eq, write, warnings, progress, doppler);
    });
}

}  // namespace pinna
