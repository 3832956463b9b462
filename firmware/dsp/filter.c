#include "firmware/dsp/filter.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/fir.h"
#include "firmware/dsp/level.h"
#include "firmware/dsp/q15.h"
#include "firmware/dsp/sine.h"

#define ITD_BITS (DATABASE_ITD_BITS + GRID_WEIGHT_BITS) /* Of a blended ITD. */
#define SINC_BITS 14
/* Keeps a source within 2^28, so that four and their fades fit the mix. It turns down only a
 * filter whose taps add up to more than 64. */
#define LEAST_SHIFT 3

#define PANNED_ITD_Q8 (31 * 256) /* 650 microseconds */
#define PANNED_PHASE 19661       /* For each step of Q14: 27 degrees in all, or 10 dB. */

/* Drops as few bits as it can, and returns how many. Then each tap fits a word, and their
 * magnitudes add up to less than 2^16, which is what keeps a sum of products within 32 bits. */
static int16_t narrow(const int32_t* wide, int16_t* RESTRICT taps, int16_t count) {
    uint32_t sum = 0; /* In units of 2^8. */
    uint32_t peak = 0;
    int16_t bits = 8;
    int16_t k;
    for (k = 0; k < count; ++k) {
        const uint32_t size = (uint32_t)(wide[k] < 0 ? -wide[k] : wide[k]);
        sum += size >> 8;
        if (size > peak) peak = size;
    }
    if (peak >> 7 > sum) sum = peak >> 7;
    /* The margin is for what truncating and rounding add to each tap. */
    for (; sum > 0xFFFFUL - 2UL * FILTER_MAX_TAPS; sum >>= 1) ++bits;
    for (k = 0; k < count; ++k) taps[k] = (int16_t)ROUND_OFF(wide[k], bits);
    COST(COST_AIMING,
         CYCLES_CALL + 3 * CYCLES_LOOP + count * CYCLES_NARROW + (bits - 7) * (CYCLES_BRANCH + 3));
    return bits;
}

static void blend_taps(const blend_t* blend, const int16_t* weights, int16_t first,
                       int32_t* RESTRICT wide) {
    const int16_t* const a = blend->records[0] + first;
    const int16_t* const b = blend->records[1] + first;
    const int16_t* const c = blend->records[2] + first;
    const int16_t* const d = blend->records[3] + first;
    int16_t k;
    COST(COST_AIMING, 2 * CYCLES_CALL + CYCLES_LOOP + blend->taps * CYCLES_BLEND);
    for (k = 0; k < blend->taps; ++k) {
        wide[k] = PRODUCT(a[k], weights[0]) + PRODUCT(b[k], weights[1]) +
                  PRODUCT(c[k], weights[2]) + PRODUCT(d[k], weights[3]);
    }
}

/* Delays by FILTER_LATENCY and the fraction of `lag`. */
static void make_sinc(int32_t lag, int16_t* sinc) {
    const int32_t frame = (int32_t)1 << ITD_BITS;
    int32_t offset = -FILTER_LATENCY * frame - (lag & (frame - 1));
    int16_t k;
    COST(COST_AIMING, CYCLES_CALL + CYCLES_LOOP + FILTER_SINC_TAPS * CYCLES_SINC_TAP);
    for (k = 0; k < FILTER_SINC_TAPS; ++k, offset += frame) {
        const int32_t steps_q15 =
            (offset < 0 ? -offset : offset) >> (ITD_BITS - SINC_STEP_BITS - 15);
        const int16_t* const inner = sinc_q14 + (int16_t)(steps_q15 >> 15);
        sinc[k] = (int16_t)(inner[0] + Q15_MUL(inner[1] - inner[0], steps_q15 & 0x7FFF));
    }
}

/* Delays the wide taps by a fraction of a frame. Returns how many fraction bits they gain. */
static int16_t delay_taps(filter_t* filter, int32_t lag, filter_scratch_t* scratch) {
    int16_t* const taps = &scratch->padded[(int16_t)FILTER_SINC_TAPS];
    const int16_t dropped = narrow(scratch->wide, taps, filter->length);
    const int16_t even_length = (int16_t)((filter->length + FILTER_SINC_TAPS) & ~1);
    int16_t sinc[FILTER_SINC_TAPS];
    int16_t k;
    for (k = 0; k < FILTER_SINC_TAPS; ++k) scratch->padded[k] = taps[filter->length + k] = 0;
    make_sinc(lag, sinc);
    COST(COST_AIMING, 2 * CYCLES_CALL + CYCLES_LOOP + 2 * FILTER_SINC_TAPS +
                          CYCLES_FIR(even_length, FILTER_SINC_TAPS));
    fir_run(taps, sinc, FILTER_SINC_TAPS, scratch->wide, even_length);
    filter->length += FILTER_SINC_TAPS - 1;
    filter->delay = (int16_t)(lag >> ITD_BITS);
    return (int16_t)(SINC_BITS - dropped);
}

/* Only the far ear is delayed: that costs the near one neither time nor treble. */
void filter_make_pair(filter_t* pair, const blend_t* blend, int16_t gain,
                      filter_scratch_t* scratch) {
    const factor_t level = factor_of_level(gain);
    const int32_t longest = (int32_t)FILTER_MAX_ITD << ITD_BITS;
    int16_t weights[GRID_CORNERS];
    int32_t itd = 0;
    int16_t corner, ear;
    COST(COST_AIMING, CYCLES_GAIN);
    for (corner = 0; corner < GRID_CORNERS; ++corner) {
        const int16_t weight = blend->weights[corner];
        itd += PRODUCT(blend->records[corner][0], weight);
        weights[corner] = (int16_t)ROUND_OFF(PRODUCT(weight, level.mantissa_q14), 14);
    }
    itd = CLAMP(itd, -longest, longest);

    for (ear = 0; ear < 2; ++ear) {
        filter_t* const filter = pair + ear;
        const int32_t lag = ear == 0 ? -itd : itd;
        int16_t shift = DATABASE_TAP_BITS + GRID_WEIGHT_BITS - MIX_BITS + level.halvings;
        COST(COST_AIMING, 3 * CYCLES_BRANCH + 15);
        filter->length = blend->taps;
        filter->delay = FILTER_LATENCY;
        blend_taps(blend, weights, (int16_t)(1 + ear * blend->taps), scratch->wide);
        if (lag > 0) shift += delay_taps(filter, lag, scratch);
        shift -= narrow(scratch->wide, filter->taps, filter->length);
        if (shift > 31) filter->length = 0;
        filter->shift = (int16_t)CLAMP(shift, LEAST_SHIFT, 31);
    }
}

void filter_make_panned_pair(filter_t* pair, int16_t left_q14, int16_t gain,
                             filter_scratch_t* scratch) {
    const uint32_t eighth_turn = (uint32_t)1 << 29;
    int16_t record[3];
    blend_t blend;
    int16_t corner;
    COST(COST_AIMING, CYCLES_RING + CYCLES_CALL + 2 * CYCLES_SINE);
    record[0] = Q15_MUL(left_q14, 2 * PANNED_ITD_Q8);
    /* A sine and a cosine keep the power constant. */
    sine_fill(eighth_turn + (uint32_t)PRODUCT(left_q14, PANNED_PHASE), 2 * eighth_turn,
              1 << DATABASE_TAP_BITS, record + 1, 2);
    for (corner = 0; corner < GRID_CORNERS; ++corner) {
        blend.records[corner] = record;
        blend.weights[corner] = (1 << GRID_WEIGHT_BITS) / GRID_CORNERS;
    }
    blend.taps = 1;
    filter_make_pair(pair, &blend, gain, scratch);
}
