#include "firmware/dsp/cascade.h"

#include <string.h>

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/hints.h"
#include "firmware/dsp/q15.h"

/* A factor is high * 2^16 + low. A sample is high * 2^12 + low, and within HEADROOM: 18 dB above
 * full scale. No five products of such halves can overflow. */
#define LOW_BITS 12
#define LOW_MASK 0xFFF
#define HEADROOM (((mix_t)1 << 25) - 1)
#define LARGEST_FACTOR ((int32_t)0x7FFF0000)

/* Rounding can keep a filter ringing for ever, if far below the codec's last bit. After this long
 * with no input and next to no output, it is put to rest. */
#define QUIET_BLOCKS 256

static split_t split_factor(int32_t factor, int16_t negated) {
    split_t split;
    factor = CLAMP(factor, -LARGEST_FACTOR, LARGEST_FACTOR);
    if (negated) factor = -factor;
    split.high = (int16_t)ROUND_OFF(factor, 16);
    split.low = (int16_t)(factor - split.high * ((int32_t)1 << 16));
    return split;
}

static void fill_bank(cascade_bank_t* bank, const equaliser_settings_t* settings) {
    int16_t ear, section, k;
    memset(bank, 0, sizeof *bank);
    bank->sections = (int16_t)CLAMP(settings->sections, 0, EQUALISER_SECTIONS);
    for (ear = 0; ear < 2; ++ear) {
        for (section = 0; section < bank->sections; ++section) {
            COST(COST_EQUALISER, 5 * 2 * CYCLES_SMALL_FUNCTION);
            for (k = 0; k < 5; ++k) {
                bank->factors[ear][section][k] =
                    split_factor(settings->coefficients[ear][section][k], k >= 3);
            }
        }
    }
}

int16_t cascade_offer(cascade_t* cascade, const equaliser_settings_t* settings) {
    if (cascade->offered) return 0;
    fill_bank(&cascade->banks[1 - cascade->active], settings);
    COST(COST_EQUALISER, 2 * EQUALISER_SECTIONS * 10 * (CYCLES_BRANCH + 3));
    cascade->offered =
        memcmp(&cascade->banks[0], &cascade->banks[1], sizeof cascade->banks[0]) != 0;
    return 1;
}

/* Two dual MACs, each sharing a half of the factor. */
#define ACCUMULATE(factor, sample)                      \
    high_high += PRODUCT((factor).high, (sample).high); \
    high_low += PRODUCT((factor).high, (sample).low);   \
    low_high += PRODUCT((factor).low, (sample).high);   \
    low_low += PRODUCT((factor).low, (sample).low)

/* `in` and `out` start with room for two samples of the past. What is cut off one output is added
 * to the next: without that, poles at 30 Hz would raise the rounding noise by 70 dB. */
static void run_section(ONCHIP const split_t* factors, section_past_t* past, split_t* in,
                        split_t* RESTRICT out) {
    int16_t remainder = past->remainder;
    int16_t i;
    COST(COST_EQUALISER, CYCLES_SECTION + MIX_BLOCK * CYCLES_BIQUAD);
    for (i = 0; i < 2; ++i) {
        in[i] = past->in[i];
        out[i] = past->out[i];
    }
    for (i = 0; i < MIX_BLOCK; ++i) {
        int32_t high_high = 0, high_low = remainder, low_high = 0, low_low = 0;
        mix_t y;
        ACCUMULATE(factors[0], in[i + 2]);
        ACCUMULATE(factors[1], in[i + 1]);
        ACCUMULATE(factors[2], in[i]);
        ACCUMULATE(factors[3], out[i + 1]);
        ACCUMULATE(factors[4], out[i]);
        high_low += (low_high + (low_low >> LOW_BITS)) >> (16 - LOW_BITS);
        remainder = (int16_t)(high_low & LOW_MASK);
        y = high_high + (high_low >> LOW_BITS);
        y = CLAMP(y, -HEADROOM, HEADROOM);
        out[i + 2].high = (int16_t)(y >> LOW_BITS);
        out[i + 2].low = (int16_t)(y & LOW_MASK);
    }
    for (i = 0; i < 2; ++i) {
        past->in[i] = in[MIX_BLOCK + i];
        past->out[i] = out[MIX_BLOCK + i];
    }
    past->remainder = remainder;
}

#define JOINED(sample) (PRODUCT((sample).high, 1 << LOW_BITS) + (sample).low)

static const split_t* factors_of(const cascade_bank_t* bank, int16_t side, int16_t section) {
    static const split_t passing[5] = {
        {1 << (EQUALISER_BITS - 16), 0}, {0, 0}, {0, 0}, {0, 0}, {0, 0}};
    return section < bank->sections ? bank->factors[side][section] : passing;
}

/* Fades `out`, which the old section has made of `in`, to what the new one makes of it. */
static void fade_section(const split_t* factors, section_past_t* past, int16_t faded_frames,
                         split_t* in, split_t* out) {
    split_t fresh[2 + MIX_BLOCK];
    int16_t i;
    run_section(factors, past, in, fresh);
    COST(COST_EQUALISER, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * (CYCLES_FADE + 2 * CYCLES_JOIN));
    for (i = 0; i < MIX_BLOCK; ++i) {
        const mix_t old = JOINED(out[i + 2]);
        const mix_t change = JOINED(fresh[i + 2]) - old;
        const mix_t y = old + Q15_MUL_WIDE(change, fade_in_q15[faded_frames + i]);
        out[i + 2].high = (int16_t)(y >> LOW_BITS);
        out[i + 2].low = (int16_t)(y & LOW_MASK);
    }
}

static int16_t is_faint(mix_t sample) {
    return sample > -(4 << MIX_BITS) && sample < 4 << MIX_BITS;
}

static int16_t run_ear(cascade_t* cascade, int16_t sections, int16_t side, mix_t* mix) {
    const cascade_bank_t* const bank = &cascade->banks[cascade->active];
    const cascade_bank_t* const next = &cascade->banks[1 - cascade->active];
    const int16_t fading = cascade->offered ? cascade->fading_section : -1;
    cascade_ear_t* const ear = &cascade->ears[side];
    split_t buffers[2][2 + MIX_BLOCK];
    split_t* in = buffers[0];
    mix_t sounding = 0;
    mix_t cut = 0;
    int16_t i, section;

    COST(COST_EQUALISER, CYCLES_SECTION + 3 * CYCLES_LOOP + 4 * CYCLES_BRANCH +
                             MIX_BLOCK * (CYCLES_SPLIT + CYCLES_JOIN));
    for (i = 0; i < MIX_BLOCK; ++i) {
        const mix_t x = CLAMP(mix[i], -HEADROOM, HEADROOM);
        sounding |= x;
        cut |= x ^ mix[i];
        in[i + 2].high = (int16_t)(x >> LOW_BITS);
        in[i + 2].low = (int16_t)(x & LOW_MASK);
    }
    for (section = 0; section < sections; ++section) {
        split_t* const out = buffers[(section + 1) & 1];
        run_section(factors_of(section < fading ? next : bank, side, section), &ear->pasts[section],
                    in, out);
        if (section == fading) {
            fade_section(factors_of(next, side, section), &ear->incoming, cascade->faded_frames, in,
                         out);
        }
        in = out;
    }
    for (i = 0; i < MIX_BLOCK; ++i) mix[i] = JOINED(in[i + 2]);

    if (sounding != 0 || !is_faint(mix[0]) || !is_faint(mix[1])) {
        ear->quiet_blocks = 0;
    } else if (++ear->quiet_blocks == QUIET_BLOCKS) {
        COST(COST_EQUALISER, CYCLES_CALL + 6 * EQUALISER_SECTIONS);
        memset(ear, 0, sizeof *ear);
    }
    return cut != 0;
}

static void adopt_incoming(cascade_ear_t* ear, int16_t section) {
    memcpy(ear->pasts + section, &ear->incoming, sizeof ear->incoming);
    memset(&ear->incoming, 0, sizeof ear->incoming);
}

static void carry_change_on(cascade_t* cascade, int16_t sections) {
    COST(COST_EQUALISER, 2 * CYCLES_SECTION);
    cascade->faded_frames += MIX_BLOCK;
    if (cascade->faded_frames < FADE_FRAMES) return;
    cascade->faded_frames = 0;
    adopt_incoming(&cascade->ears[0], cascade->fading_section);
    adopt_incoming(&cascade->ears[1], cascade->fading_section);
    if (++cascade->fading_section < sections) return;
    cascade->fading_section = 0;
    cascade->active = (int16_t)(1 - cascade->active);
    cascade->offered = 0;
}

int16_t cascade_run(cascade_t* cascade, mix_t mix[2][MIX_BLOCK]) {
    const int16_t next_sections =
        cascade->offered ? cascade->banks[1 - cascade->active].sections : 0;
    int16_t sections = cascade->banks[cascade->active].sections;
    int16_t cut = 0;
    int16_t side;
    COST(COST_EQUALISER, CYCLES_CALL + 3 * CYCLES_BRANCH);
    if (next_sections > sections) sections = next_sections;
    if (sections == 0) return 0;
    for (side = 0; side < 2; ++side) cut |= run_ear(cascade, sections, side, mix[side]);
    if (cascade->offered) carry_change_on(cascade, sections);
    return cut;
}
