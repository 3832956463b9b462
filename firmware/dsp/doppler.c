#include "firmware/dsp/doppler.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/fixed.h"
#include "firmware/dsp/q15.h"

#define SOUND_CM_S 34300L
#define GLIDE_BLOCKS 32

#define IN_RING(at) ((at) & (DOPPLER_FRAMES - 1))
#define AS_DELAY(frames) ((int32_t)(frames) * 32768L)
#define LEAST_DELAY AS_DELAY(SINC_REACH - 1)
#define MOST_DELAY AS_DELAY(DOPPLER_FRAMES - 2 * MIX_BLOCK)

/* Beyond these a search starts. They leave room for it and the fade at the fastest drift. */
#define SHORT_DELAY AS_DELAY(DOPPLER_FRAMES / 64 * 11)
#define LONG_DELAY AS_DELAY(DOPPLER_FRAMES / 16 * 11)
#define LEAST_JUMP (DOPPLER_FRAMES / 8 * 3)
#define JUMPS (DOPPLER_FRAMES / 16) /* They span a period of 190 Hz. */
#define JUMPS_IN_A_BLOCK 4
#define COMPARED_FRAMES 24
#define COMPARED_STRIDE 11 /* A prime, so that few tones are seen at one phase only. */
#define SPLICE_FRAMES (DOPPLER_FRAMES / 16)

void doppler_set_speed(doppler_t* doppler, int32_t speed_cm_s) {
    /* The pitch is c / (c + v), and the drift what that lacks of 1. */
    doppler->wanted_drift_q15 = (int16_t)fixed_div(speed_cm_s, SOUND_CM_S + speed_cm_s, 15);
}

static void record(doppler_line_t* line, int16_t at, const int16_t* block) {
    int16_t i;
    for (i = 0; i < MIX_BLOCK; ++i) line->samples[at + i] = block[i];
    if (at != 0) return;
    for (i = 0; i < 2 * SINC_REACH; ++i) line->samples[DOPPLER_FRAMES + i] = block[i];
}

/* What lies `fraction_q15` of a frame before `centre`, between two phases of the sinc. */
static int16_t interpolated(const int16_t* centre, int16_t fraction_q15) {
    const int16_t phase = fraction_q15 >> (15 - SINC_STEP_BITS);
    const int16_t share_q15 = (int16_t)((uint16_t)fraction_q15 << SINC_STEP_BITS & 0x7FFF);
    const int16_t* later = sinc_q14 + phase;
    const int16_t* earlier = sinc_q14 + SINC_STEPS - phase;
    int32_t sum = 0, next_sum = 0;
    int16_t k;
    for (k = 0; k < SINC_REACH; ++k, later += SINC_STEPS, earlier += SINC_STEPS) {
        sum += PRODUCT(centre[k], later[0]) + PRODUCT(centre[-1 - k], earlier[0]);
        next_sum += PRODUCT(centre[k], later[1]) + PRODUCT(centre[-1 - k], earlier[-1]);
    }
    sum = ROUND_OFF(sum + Q15_MUL_WIDE(next_sum - sum, share_q15), 14);
    return (int16_t)CLAMP(sum, -Q15_MAX - 1, Q15_MAX);
}

/* Returns the delay after the block. */
static int32_t play(const doppler_t* doppler, const doppler_line_t* line, int32_t delay_q15,
                    int16_t* out) {
    const int16_t drift_q15 = (int16_t)ROUND_OFF(doppler->drift_q23, 8);
    int16_t i;
    if (delay_q15 == 0) {
        COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_COPY);
        for (i = 0; i < MIX_BLOCK; ++i) out[i] = line->samples[doppler->at + i];
        return 0;
    }
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_RESAMPLE);
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int16_t first = IN_RING(doppler->at + i - (int16_t)(delay_q15 >> 15) - SINC_REACH);
        out[i] = interpolated(line->samples + first + SINC_REACH, (int16_t)(delay_q15 & 0x7FFF));
        delay_q15 = CLAMP(delay_q15 + drift_q15, LEAST_DELAY, MOST_DELAY);
    }
    return delay_q15;
}

static void fade_to(doppler_t* doppler, int32_t delay_q15) {
    doppler->old_delay_q15 = doppler->delay_q15;
    doppler->delay_q15 = delay_q15;
    doppler->frames_to_fade = SPLICE_FRAMES;
    doppler->splice.direction = 0;
}

static int32_t misfit_between(const doppler_line_t* line, int16_t a, int16_t b) {
    int32_t misfit = 0;
    int16_t back;
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + CYCLES_BRANCH + COMPARED_FRAMES * CYCLES_COMPARE);
    for (back = 0; back < COMPARED_FRAMES * COMPARED_STRIDE; back += COMPARED_STRIDE) {
        const int32_t difference =
            (int32_t)line->samples[IN_RING(a - back)] - line->samples[IN_RING(b - back)];
        misfit += difference < 0 ? -difference : difference;
    }
    return misfit;
}

static void search(doppler_t* doppler, const doppler_line_t* line) {
    splice_t* const splice = &doppler->splice;
    int32_t delay_q15;
    int16_t i;
    for (i = 0; i < JUMPS_IN_A_BLOCK; ++i) {
        const int16_t jump = (int16_t)(splice->direction * (LEAST_JUMP + splice->tried++));
        const int32_t misfit = misfit_between(line, splice->from, (int16_t)(splice->from - jump));
        if (misfit >= splice->least_misfit) continue;
        splice->least_misfit = misfit;
        splice->best_jump = jump;
    }
    if (splice->tried < JUMPS) return;
    delay_q15 = doppler->delay_q15 + AS_DELAY(splice->best_jump);
    fade_to(doppler, CLAMP(delay_q15, LEAST_DELAY, MOST_DELAY));
}

static void keep_within_the_line(doppler_t* doppler, const doppler_line_t* line) {
    splice_t* const splice = &doppler->splice;
    COST(COST_MIXING, CYCLES_CALL + 5 * CYCLES_BRANCH + 10);
    if (splice->direction != 0) {
        search(doppler, line);
        return;
    }
    if (doppler->wanted_drift_q15 < 0 && doppler->delay_q15 < SHORT_DELAY) splice->direction = 1;
    if (doppler->wanted_drift_q15 > 0 && doppler->delay_q15 > LONG_DELAY) splice->direction = -1;
    splice->from = (int16_t)(doppler->at - (doppler->delay_q15 >> 15));
    splice->tried = 0;
    splice->least_misfit = FIXED_MAX;
}

static void mix_in_the_old(doppler_t* doppler, const doppler_line_t* line, int16_t* block) {
    int16_t old[MIX_BLOCK];
    int16_t i;
    doppler->old_delay_q15 = play(doppler, line, doppler->old_delay_q15, old);
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_SHORT_FADE);
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int16_t share_q15 = (int16_t)(--doppler->frames_to_fade * (32768L / SPLICE_FRAMES));
        block[i] = Q15_BLEND(block[i], old[i], Q15_EASED(share_q15));
    }
}

void doppler_run(doppler_t* doppler, doppler_line_t* line, int16_t is_on,
                 int16_t block[MIX_BLOCK]) {
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + 4 * CYCLES_BRANCH + 8 + MIX_BLOCK * CYCLES_COPY);
    record(line, doppler->at, block);
    doppler->drift_q23 += (doppler->wanted_drift_q15 * 256L - doppler->drift_q23) / GLIDE_BLOCKS;
    if (doppler->frames_to_fade == 0) {
        if (is_on ? doppler->delay_q15 == 0 : doppler->delay_q15 != 0) {
            fade_to(doppler, is_on ? LEAST_DELAY : 0);
        } else if (is_on) {
            keep_within_the_line(doppler, line);
        }
    }
    if (doppler->delay_q15 != 0)
        doppler->delay_q15 = play(doppler, line, doppler->delay_q15, block);
    if (doppler->frames_to_fade > 0) mix_in_the_old(doppler, line, block);
    doppler->at = IN_RING(doppler->at + MIX_BLOCK);
}
