#include "firmware/dsp/generator.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/q15.h"
#include "firmware/dsp/sine.h"

/* For an RMS of a tenth of full scale. */
#define TONE_PEAK 4634
#define NOISE_PEAK 5676

/* As on the desktop: 250 ms in every 600, with edges of 10 ms. */
#define BURST_PERIOD_FRAMES 28800
#define BURST_FRAMES 12000
#define EDGE_FRAMES 480

#define CHANGE_FRAMES 512

void generator_start(generator_t* generator, uint16_t seed) {
    generator->phase = 0;
    /* Spread out, because neighbouring states of the generator give related noise. */
    generator->noise = (uint32_t)(seed * 2654435761UL);
    generator->burst_frame = 0;
    generator->kind = generator->old_kind = GENERATOR_OFF;
    generator->frames_to_fade = 0;
}

/* 2^32 / 48000 is 89478 and 31807 / 65536. */
static uint32_t phase_step(uint16_t frequency_hz) {
    return (uint32_t)(frequency_hz * 89478UL + (frequency_hz * 31807UL >> 16));
}

static void fill_noise(generator_t* generator, int16_t* out, int16_t count) {
    uint32_t state = generator->noise;
    int16_t i;
    COST(COST_GENERATORS, (int32_t)count * CYCLES_NOISE);
    for (i = 0; i < count; ++i) {
        state = (uint32_t)(state * 1664525UL + 1013904223UL);
        out[i] = Q15_MUL((int32_t)(state >> 16) - 0x8000L, NOISE_PEAK);
    }
    generator->noise = state;
}

static void shape_bursts(generator_t* generator, int16_t* out, int16_t count) {
    int16_t frame = generator->burst_frame;
    int16_t i;
    COST(COST_GENERATORS, CYCLES_LOOP + (int32_t)count * CYCLES_ENVELOPE);
    for (i = 0; i < count; ++i) {
        const int16_t inside = frame < BURST_FRAMES / 2 ? frame : (int16_t)(BURST_FRAMES - frame);
        out[i] = Q15_MUL(out[i], CLAMP(inside, 0, EDGE_FRAMES) * (Q15_MAX / EDGE_FRAMES));
        if (++frame == BURST_PERIOD_FRAMES) frame = 0;
    }
    generator->burst_frame = frame;
}

static void fill_with(generator_t* generator, generator_kind_t kind, uint16_t frequency_hz,
                      int16_t* out, int16_t count) {
    int16_t i;
    COST(COST_GENERATORS, 2 * CYCLES_CALL + 3 * CYCLES_BRANCH + CYCLES_LOOP);
    if (kind == GENERATOR_TONE) {
        COST(COST_GENERATORS, CYCLES_SMALL_FUNCTION + (int32_t)count * CYCLES_SINE);
        generator->phase =
            sine_fill(generator->phase, phase_step(frequency_hz), TONE_PEAK, out, count);
    } else if (kind == GENERATOR_NOISE || kind == GENERATOR_BURSTS) {
        fill_noise(generator, out, count);
        if (kind == GENERATOR_BURSTS) shape_bursts(generator, out, count);
    } else {
        COST(COST_GENERATORS, count);
        for (i = 0; i < count; ++i) out[i] = 0;
    }
}

void generator_fill(generator_t* generator, generator_kind_t kind, uint16_t frequency_hz,
                    int16_t out[MIX_BLOCK]) {
    int16_t old[MIX_BLOCK];
    int16_t i;
    COST(COST_GENERATORS, CYCLES_CALL + 2 * CYCLES_BRANCH);
    if (kind != generator->kind && generator->frames_to_fade == 0) {
        if (kind == GENERATOR_TONE) generator->phase = 0;
        if (generator->kind != GENERATOR_OFF) generator->frames_to_fade = CHANGE_FRAMES;
        generator->old_kind = generator->kind;
        generator->kind = kind;
    }
    fill_with(generator, generator->kind, frequency_hz, out, MIX_BLOCK);
    if (generator->frames_to_fade == 0) return;

    fill_with(generator, generator->old_kind, frequency_hz, old, MIX_BLOCK);
    COST(COST_GENERATORS, CYCLES_LOOP + MIX_BLOCK * CYCLES_SHORT_FADE);
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int16_t share_q15 = (int16_t)(--generator->frames_to_fade * (32768L / CHANGE_FRAMES));
        out[i] = Q15_BLEND(out[i], old[i], Q15_EASED(share_q15));
    }
}
