#include "firmware/dsp/reverb.h"

#include <string.h>

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/fixed.h"
#include "firmware/dsp/level.h"
#include "firmware/dsp/q15.h"

/* 18 dB above full scale. The all-passes may double it three times. */
#define HEADROOM (((int32_t)1 << 27) - 1)
#define MATRIX_SCALE_Q15 11585
#define HALVINGS_IN_60_DB 6803L /* In Q15, over the 48 frames of a millisecond. */
#define MOST_POLE_Q15 24576     /* More would shorten the decay at 1 kHz too. */

/* For each block. A loss steps from block to block, and so only a little. */
#define LOSS_STEP 8
#define IN_STEP 16
#define OUT_STEP 256
#define CLEARED_FRAMES 260

/* Primes, from 14 to 39 ms; then those of the all-passes. */
static int16_t length_of(int16_t line) {
    static const int16_t frames[REVERB_LINES + REVERB_DIFFUSERS] = {
        683, 1879, 1627, 797, 1409, 919, 1061, 1223, 89, 149, 241};
    return frames[line] >> MIX_LINE_HALVINGS;
}

/* Of the low-pass that leaves this power r at 8 kHz, where r = (1 - p)^2 / (1 - p + p^2). */
static int16_t pole_for(int16_t power_q14) {
    const int32_t root_q14 =
        fixed_sqrt((uint32_t)(power_q14 * (4 * Q14_ONE - PRODUCT(3, power_q14))));
    const int32_t pole_q15 = fixed_div(Q14_ONE - power_q14, 2 * Q14_ONE - power_q14 + root_q14, 16);
    return (int16_t)fixed_min(pole_q15, MOST_POLE_Q15);
}

/* Returns the level that gives the response an energy of 1. */
static int16_t set_losses(reverb_t* reverb, int16_t rt60_ms, int16_t treble_percent) {
    int32_t kept_q15 = 0; /* Of the power, in a pass through each line. */
    int16_t line;
    for (line = 0; line < REVERB_LINES; ++line) {
        const int32_t halvings_q15 = length_of(line) * HALVINGS_IN_60_DB / rt60_ms;
        const int32_t more_q15 = halvings_q15 * (100 - treble_percent) / treble_percent;
        const int16_t gain_q15 = factor_as_word(factor_of_halvings(halvings_q15), 15);
        reverb_loss_t* const loss = &reverb->losses[line];
        COST(COST_AIMING, 2 * CYCLES_DIVISION + CYCLES_VECTOR);
        loss->gain_q15.goal = Q15_MUL(gain_q15, MATRIX_SCALE_Q15);
        loss->pole_q15.goal = pole_for(factor_as_word(factor_of_halvings(2 * more_q15), 14));
        kept_q15 += Q15_MUL(gain_q15, gain_q15);
    }
    return level_of_ratio(REVERB_LINES * 32768L - kept_q15, kept_q15) / 2;
}

void reverb_set(reverb_t* reverb, const reverb_settings_t* settings) {
    int16_t level;
    COST(COST_AIMING, CYCLES_VECTOR);
    if (memcmp(&reverb->settings, settings, sizeof *settings) == 0) return;
    reverb->settings = *settings;
    if (settings->rt60_ms == 0) {
        reverb->out_q15.goal = 0;
        return;
    }
    level = set_losses(reverb, (int16_t)fixed_max(settings->rt60_ms, REVERB_LEAST_RT60_MS),
                       settings->treble_percent);
    reverb->in_q11.goal = factor_as_word(factor_of_level((int16_t)(level + settings->level)), 11);
    reverb->out_q15.goal = factor_as_word(factor_of_level(settings->volume), 15);
}

int16_t reverb_is_awake(const reverb_t* reverb) {
    return reverb->is_running || reverb->frames_to_clear > 0 || reverb->out_q15.goal != 0;
}

/* What one room has left must not ring in the next. It is too much for one block. */
static void clear_some(reverb_t* reverb, reverb_memory_t* memory) {
    int16_t i;
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + CLEARED_FRAMES * CYCLES_COPY);
    for (i = 0; i < CLEARED_FRAMES && reverb->frames_to_clear > 0; ++i)
        memory->samples[--reverb->frames_to_clear] = 0;
}

static void wake(reverb_t* reverb) {
    int16_t line;
    for (line = 0; line < REVERB_LINES; ++line) {
        reverb_loss_t* const loss = &reverb->losses[line];
        ramp_advance(&loss->gain_q15, Q15_MAX);
        ramp_advance(&loss->pole_q15, Q15_MAX);
        loss->last = 0;
    }
    reverb->in_q11.now = 0;
    reverb->is_running = 1;
}

static void take_in(reverb_t* reverb, int32_t* in) {
    int16_t gains_q11[MIX_BLOCK];
    int16_t i;
    ramp_fill(&reverb->in_q11, (int16_t)(IN_STEP + reverb->in_q11.now / 32), gains_q11);
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int32_t sixteenth = Q15_MUL_WIDE(in[i], gains_q11[i]);
        in[i] = 16 * CLAMP(sixteenth, -HEADROOM / 16, HEADROOM / 16);
    }
}

/* An all-pass with a gain of a half. Returns its next place. */
static int16_t diffuse(int32_t* ring, int16_t length, int16_t at, int32_t* block) {
    int16_t i;
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int32_t delayed = ring[at];
        ring[at] = block[i] + delayed / 2;
        block[i] = delayed - ring[at] / 2;
        if (++at == length) at = 0;
    }
    return at;
}

/* It rounds to nearest: the loop would pile a bias up into an offset. */
static void read_line(const int32_t* ring, int16_t length, int16_t at, reverb_loss_t* loss,
                      int32_t* out) {
    const int16_t gain_q15 = ramp_advance(&loss->gain_q15, LOSS_STEP);
    const int16_t pole_q15 = ramp_advance(&loss->pole_q15, LOSS_STEP);
    const int16_t share_q15 = (int16_t)(gain_q15 - Q15_MUL(gain_q15, pole_q15));
    int32_t y = loss->last;
    int16_t i;
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int32_t x = ring[at];
        y = PRODUCT(x >> 15, share_q15) + PRODUCT(y >> 15, pole_q15) +
            ROUND_OFF(PRODUCT(x & 0x7FFF, share_q15) + PRODUCT(y & 0x7FFF, pole_q15), 15);
        out[i] = y;
        if (++at == length) at = 0;
    }
    loss->last = y;
}

static void butterflies(int32_t* a, int32_t* b) {
    int16_t i;
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int32_t sum = a[i] + b[i];
        b[i] = a[i] - b[i];
        a[i] = sum;
    }
}

static void scatter(int32_t rows[REVERB_LINES][MIX_BLOCK]) {
    int16_t span, row;
    for (span = 1; span < REVERB_LINES; span *= 2) {
        for (row = 0; row < REVERB_LINES; ++row) {
            if (!(row & span)) butterflies(rows[row], rows[row + span]);
        }
    }
}

/* Returns the line's next place. */
static int16_t write_line(int32_t* ring, int16_t length, int16_t at, const int32_t* row,
                          const int32_t* in) {
    int16_t i;
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int32_t sample = row[i] + in[i];
        ring[at] = CLAMP(sample, -HEADROOM, HEADROOM);
        if (++at == length) at = 0;
    }
    return at;
}

static void give_out(reverb_t* reverb, const int32_t* left, const int32_t* right,
                     mix_t mix[2][MIX_BLOCK]) {
    int16_t gains_q15[MIX_BLOCK];
    int16_t i;
    ramp_fill(&reverb->out_q15, OUT_STEP, gains_q15);
    for (i = 0; i < MIX_BLOCK; ++i) {
        mix[0][i] += Q15_MUL_WIDE(left[i], gains_q15[i]) >> (REVERB_BITS - MIX_BITS);
        mix[1][i] += Q15_MUL_WIDE(right[i], gains_q15[i]) >> (REVERB_BITS - MIX_BITS);
    }
}

void reverb_run(reverb_t* reverb, reverb_memory_t* memory, int32_t in[MIX_BLOCK],
                mix_t mix[2][MIX_BLOCK]) {
    int16_t* const places = reverb->places;
    int32_t rows[REVERB_LINES][MIX_BLOCK];
    int32_t* ring = memory->samples;
    int16_t line;
    if (reverb->frames_to_clear > 0) {
        clear_some(reverb, memory);
        return;
    }
    if (!reverb->is_running) wake(reverb);

    COST(COST_MIXING, CYCLES_REVERB_BLOCK);
    take_in(reverb, in);
    for (line = 0; line < REVERB_LINES; ring += length_of(line++))
        read_line(ring, length_of(line), places[line], &reverb->losses[line], rows[line]);
    for (; line < REVERB_LINES + REVERB_DIFFUSERS; ring += length_of(line++))
        places[line] = diffuse(ring, length_of(line), places[line], in);
    scatter(rows);
    give_out(reverb, rows[3], rows[5], mix);
    /* Each row feeds the next line. The matrix alone is symmetric, which would tie each way through
     * the lines to its reverse. */
    for (line = 0, ring = memory->samples; line < REVERB_LINES; ring += length_of(line++)) {
        places[line] = write_line(ring, length_of(line), places[line],
                                  rows[(line + REVERB_LINES - 1) % REVERB_LINES], in);
    }

    if (ramp_rests_at(&reverb->out_q15, 0)) {
        reverb->is_running = 0;
        reverb->frames_to_clear = REVERB_FRAMES;
    }
}
