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

void cascade_offer(cascade_t* cascade, const equaliser_settings_t* settings) {
    cascade->offered = 0;
    fill_bank(&cascade->banks[1 - cascade->active], settings);
    COST(COST_EQUALISER, 2 * EQUALISER_SECTIONS * 10 * (CYCLES_BRANCH + 3));
    cascade->offered =
        memcmp(&cascade->banks[0], &cascade->banks[1], sizeof cascade->banks[0]) != 0;
}

/* Two dual MACs, each sharing a half of the factor. */
#define ACCUMULATE(factor, sample)                      \
    high_high += PRODUCT((factor).high, (sample).high); \
    high_low += PRODUCT((factor).high, (sample).low);   \
    low_high += PRODUCT((factor).low, (sample).high);   \
    low_low += PRODUCT((factor).low, (sample).low)

/* `in` and `out` start with two samples of the past. What is cut off one output is added to the
 * next: without that, poles at 30 Hz would raise the rounding noise by 70 dB. */
static int16_t run_section(ONCHIP const split_t* factors, const split_t* in, split_t* RESTRICT out,
                           int16_t remainder) {
    int16_t i;
    COST(COST_EQUALISER, CYCLES_SECTION + MIX_BLOCK * CYCLES_BIQUAD);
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
    return remainder;
}

static int16_t is_faint(mix_t sample) {
    return sample > -(4 << MIX_BITS) && sample < 4 << MIX_BITS;
}

static int16_t run_ear(const cascade_bank_t* bank, int16_t side, cascade_ear_t* ear, mix_t* mix) {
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
    for (i = 0; i < 2; ++i) {
        in[i] = ear->past[0][i];
        ear->past[0][i] = in[MIX_BLOCK + i];
    }
    for (section = 0; section < bank->sections; ++section) {
        split_t* const out = buffers[(section + 1) & 1];
        split_t* const past = ear->past[section + 1];
        for (i = 0; i < 2; ++i) out[i] = past[i];
        ear->remainders[section] =
            run_section(bank->factors[side][section], in, out, ear->remainders[section]);
        for (i = 0; i < 2; ++i) past[i] = out[MIX_BLOCK + i];
        in = out;
    }
    for (i = 0; i < MIX_BLOCK; ++i) mix[i] = PRODUCT(in[i + 2].high, 1 << LOW_BITS) + in[i + 2].low;

    if (sounding != 0 || !is_faint(mix[0]) || !is_faint(mix[1])) {
        ear->quiet_blocks = 0;
    } else if (++ear->quiet_blocks == QUIET_BLOCKS) {
        COST(COST_EQUALISER, CYCLES_CALL + 6 * EQUALISER_SECTIONS);
        memset(ear, 0, sizeof *ear);
    }
    return cut != 0;
}

int16_t cascade_run(cascade_t* cascade, mix_t mix[2][MIX_BLOCK]) {
    const cascade_bank_t* bank;
    int16_t cut = 0;
    int16_t side;
    COST(COST_EQUALISER, CYCLES_CALL + 2 * CYCLES_BRANCH);
    if (cascade->offered) {
        COST(COST_EQUALISER, CYCLES_CALL + 12 * EQUALISER_SECTIONS);
        cascade->active = (int16_t)(1 - cascade->active);
        cascade->offered = 0;
        memset(cascade->ears, 0, sizeof cascade->ears);
    }
    bank = &cascade->banks[cascade->active];
    if (bank->sections == 0) return 0;
    for (side = 0; side < 2; ++side) cut |= run_ear(bank, side, &cascade->ears[side], mix[side]);
    return cut;
}
