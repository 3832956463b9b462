#include "core/board/board_engine.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/board/conversions.h"
#include "core/render/signal_library.h"
#include "core/tracking/filters/fixed_filters.h"

namespace pinna {
namespace {

constexpr std::size_t kBoardPieceFrames = 4096;
/// Filters are aimed for the middle of the time for which they are heard.
constexpr double kAimAheadFrames = (FADE_FRAMES + VOICE_PERIOD_BLOCKS * RENDERER_BLOCK) / 2.0;

class BoardEngine {
public:
    BoardEngine(const RenderJob& job, const Database& database, const equaliser_settings_t& eq)
        : job_(job), words_(database.words()) {
        const bool hasSolo = job.scene.hasSolo();
        for (const Source& source : job.scene.sources) {
            if (source.isAudible(hasSolo)) sources_.push_back(&source);
        }
        if (sources_.size() > RENDERER_SOURCES) {
            throw Error(fmt::format("the scene has {} audible sources, and the board plays {}",
                                    sources_.size(), RENDERER_SOURCES));
        }
        renderer_start(renderer_.get());
        if (!renderer_use_database(renderer_.get(), &database.header(), readWords, this)) {
            throw Error(fmt::format(
                "the board takes a database of up to {} taps at {} Hz, not of {} at {} Hz",
                RENDERER_MAX_TAPS, RENDERER_RATE_HZ, database.header().taps,
                database.header().sample_rate));
        }
        renderer_set_equaliser(renderer_.get(), &eq);
        for (const Source* source : sources_) streams_.push_back(signals_.open(source->signal));

        aim(0.0);
        for (int block = 0; block < VOICE_PERIOD_BLOCKS; ++block) process();
    }

    /// Whole blocks of interleaved stereo.
    void render(std::span<float> out) {
        signals_.prefetch();
        for (auto sample = out.begin(); sample != out.end(); frames_ += RENDERER_BLOCK) {
            aim((frames_ + kAimAheadFrames) / RENDERER_RATE_HZ);
            readInputs();
            process();
            for (int i = 0; i < RENDERER_BLOCK; ++i) {
                for (const Ear ear : kEars) *sample++ = fromCodec(outputs_[ear][i]);
            }
        }
    }

    bool hasClipped() const { return clipped_; }
    bool hasLimitedGain() const { return limitedGain_; }

private:
    static std::int16_t readWords(void* engine, std::uint32_t offset, std::uint16_t* words,
                                  std::uint16_t count) {
        std::ranges::copy(static_cast<BoardEngine*>(engine)->words_.subspan(offset, count), words);
        return 1;
    }

    void aim(double timeS) {
        const quat_t worldFromHead = quantised(poseAt(job_.head, timeS));
        for (std::size_t i = 0; i < sources_.size(); ++i) {
            const Source& source = *sources_[i];
            const Vec3 offsetM = positionAt(source.motion, {timeS}) - job_.scene.listenerAt({});
            const placement_t placement = placementOf(offsetM, source.gainDb);
            if (placementOf(offsetM, source.gainDb - 0.01).gain == FILTER_MAX_GAIN)
                limitedGain_ = true;
            renderer_aim(renderer_.get(), static_cast<std::int16_t>(i), &placement, worldFromHead);
        }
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
        renderer_process(renderer_.get(), inputs_, outputs_[kLeftEar], outputs_[kRightEar]);
        if (renderer_->clipped_blocks != 0) clipped_ = true;
    }

    const RenderJob& job_;
    std::span<const std::uint16_t> words_;
    std::unique_ptr<renderer_t> renderer_ = std::make_unique<renderer_t>();
    SignalLibrary signals_{RENDERER_RATE_HZ};
    std::vector<const Source*> sources_;
    std::vector<std::shared_ptr<SignalStream>> streams_;
    std::int16_t inputs_[RENDERER_SOURCES][RENDERER_BLOCK]{};
    std::int16_t outputs_[2][RENDERER_BLOCK]{};
    std::size_t frames_ = 0;
    bool clipped_ = false;
    bool limitedGain_ = false;
};

}  // namespace

void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const WriteStereo& write, Warnings& warnings, const Progress& progress) {
    BoardEngine engine(job, database, eq);
    const std::size_t total = framesToRender(job, RENDERER_RATE_HZ, warnings);
    std::vector<float> piece;
    for (std::size_t done = 0; done < total; done += kBoardPieceFrames) {
        progress.report(static_cast<double>(done) / total);
        const std::size_t frames = std::min(kBoardPieceFrames, total - done);
        piece.resize((frames + RENDERER_BLOCK - 1) / RENDERER_BLOCK * RENDERER_BLOCK * 2);
        engine.render(piece);
        write(std::span(piece).first(2 * frames));
    }
    if (engine.hasLimitedGain()) {
        warnings.push_back(fmt::format(
            "the board gives a source at most +{} dB; more was asked for", FILTER_MAX_GAIN / 100));
    }
    if (engine.hasClipped())
        warnings.emplace_back("the board clipped the sound; lower gain_db to avoid it");
}

void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const Path& file, Warnings& warnings, const Progress& progress) {
    writeRendering(job, RENDERER_RATE_HZ, file, [&](const WriteStereo& write) {
        renderOnBoard(job, database, eq, write, warnings, progress);
    });
}

}  // namespace pinna
