#pragma once

#include <algorithm>

#include "core/base/units.h"
#include "core/board/conversions.h"
#include "core/hrtf/database/packing.h"
#include "core/tracking/filters/fixed_filters.h"
#include "firmware/dsp/cost.h"
#include "tests/support/rendering.h"

namespace pinna::test {

inline const Database& packedKemar() {
    static Warnings warnings;
    static const Database database = pack(kemarSet(), {}, warnings).database;
    return database;
}

/// The same taps for both ears and in every direction.
inline Database uniformDatabase(const Samples& taps, double itdFrames = 0.0) {
    const RingGrid grid = RingGrid::even(45.0);
    const FilterPair pair{{taps, taps}, itdFrames / RENDERER_RATE_HZ};
    return {grid, std::vector(grid.directions().size(), pair), RENDERER_RATE_HZ, {}};
}

/// Ten bands, with the lowest where fixed point has it hardest.
inline PerEar<ParametricEq> tenBandEq() {
    using enum EqBand::Shape;
    const ParametricEq left{-9.0,
                            {{Peak, 30, 8, 2},
                             {LowShelf, 30, -5, 0.7},
                             {Peak, 60, -6, 6},
                             {LowShelf, 105, 5, 0.7},
                             {Peak, 400, -2, 1},
                             {Peak, 1500, 3, 2},
                             {Peak, 3200, -5, 3},
                             {Peak, 6000, 6, 4},
                             {HighShelf, 10'000, -4, 0.7},
                             {Peak, 19'000, 4, 1}}};
    return {left, {-6.0, {{HighPass, 20, 0, 0.7}, {Peak, 30, 6, 8}, {Peak, 2500, 4, 1}}}};
}

/// Hears every COST statement for as long as it lives.
class CostListener {
public:
    using Listen = std::function<void(cost_account_t, std::uint32_t)>;

    explicit CostListener(Listen listen) {
        current() = std::move(listen);
        cost_observe(
            [](cost_account_t account, std::uint32_t cycles) { current()(account, cycles); });
    }
    ~CostListener() { cost_observe(nullptr); }

private:
    static Listen& current() {
        static Listen listen;
        return listen;
    }
};

/// The firmware's renderer, stepped by hand.
struct RendererRig {
    explicit RendererRig(const Database* database = nullptr) {
        renderer_start(renderer.get());
        if (database) use(*database);
    }

    bool use(const Database& database) {
        words = database.words();
        const auto read = [](void* context, std::uint32_t offset, std::uint16_t* out,
                             std::uint16_t count) -> std::int16_t {
            RendererRig& rig = *static_cast<RendererRig*>(context);
            std::fill_n(out, count, 0x7777);  // What a failed read may leave.
            if (rig.readsLeft == 0) return 0;
            --rig.readsLeft;
            ++rig.reads;
            std::ranges::copy(rig.words.subspan(offset, count), out);
            return 1;
        };
        return renderer_use_database(renderer.get(), &database.header(), read, this) != 0;
    }

    /// Lets the change pass in silence.
    void equalise(const PerEar<ParametricEq>& eq) {
        const equaliser_settings_t settings = equaliserOf(eq);
        renderer_set_equaliser(renderer.get(), &settings);
        play(Samples(std::size_t{EQUALISER_SECTIONS} * FADE_FRAMES));
    }

    void aim(const placement_t& placement, const Rotation& head = {}, std::int16_t source = 0) {
        renderer_aim(renderer.get(), source, &placement, quantised(head));
    }

    /// Aims, and lets the fade pass in silence.
    void settle(const placement_t& placement, const Rotation& head = {}, std::int16_t source = 0) {
        aim(placement, head, source);
        play(Samples(std::size_t{VOICE_PERIOD_BLOCKS} * RENDERER_BLOCK));
    }

    /// Gives every source the signal, as far as it fills blocks.
    Stereo play(const Samples& signal) {
        Stereo sound;
        for (std::size_t at = 0; at + RENDERER_BLOCK <= signal.size(); at += RENDERER_BLOCK) {
            std::int16_t in[RENDERER_SOURCES][RENDERER_BLOCK], out[2][RENDERER_BLOCK];
            for (auto& block : in)
                std::transform(&signal[at], &signal[at] + RENDERER_BLOCK, block, toCodec);
            mix_t mix[2][MIX_BLOCK]{};
            if (before) before(in, mix);
            renderer_process(renderer.get(), in, mix, out[0], out[1]);
            std::ranges::transform(out[0], std::back_inserter(sound.left), fromCodec);
            std::ranges::transform(out[1], std::back_inserter(sound.right), fromCodec);
        }
        return sound;
    }

    /// To an impulse of half of full scale, doubled.
    Stereo response() {
        Samples impulse(256);
        impulse[0] = 0.5F;
        Stereo sound = play(impulse);
        for (Samples* ear : {&sound.left, &sound.right}) {
            for (float& sample : *ear) sample *= 2.0F;
        }
        return sound;
    }

    std::unique_ptr<renderer_t> renderer = std::make_unique<renderer_t>();
    std::function<void(std::int16_t (*)[RENDERER_BLOCK], mix_t (*)[MIX_BLOCK])>
        before;  ///< Each block.
    std::span<const std::uint16_t> words;
    long reads = 0;
    long readsLeft = -1;  ///< Before flash is busy; negative for no end.
};

/// Noise that the codec holds exactly.
inline Samples codecNoise(std::size_t count, float peak, unsigned seed = 1) {
    Samples noise = randomSamples(count, seed);
    const float largest =
        std::abs(std::ranges::max(noise, {}, [](float x) { return std::abs(x); }));
    for (float& sample : noise) sample = fromCodec(toCodec(sample * peak / largest));
    return noise;
}

inline double signalToErrorDb(const Stereo& heard, const Stereo& wanted) {
    double signal = 0.0;
    double error = 0.0;
    for (const auto ear : {&Stereo::left, &Stereo::right}) {
        for (std::size_t i = 0; i < (heard.*ear).size(); ++i) {
            signal += square((wanted.*ear)[i]);
            error += square((heard.*ear)[i] - (wanted.*ear)[i]);
        }
    }
    return dbFromPower(signal / error);
}

inline bool identical(const Stereo& a, const Stereo& b) {
    return a.left == b.left && a.right == b.right;
}

}  // namespace pinna::test
