#include "firmware/dsp/level.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/fixed.h"
#include "firmware/dsp/q15.h"

#define LEVEL_OF_TWO_Q16 39456604L /* 6.0206 dB */

factor_t factor_of_halvings(int32_t halvings_q15) {
    /* The series of 2^-x. */
    static const int16_t terms_q15[] = {22713, 7872, 1819, 315, 44, 5};
    const int16_t x_q15 = (int16_t)(halvings_q15 & 0x7FFF);
    int16_t loss_q15 = 0;
    int16_t i;
    factor_t factor;
    COST(COST_AIMING, CYCLES_POWER);
    for (i = 5; i >= 0; --i) loss_q15 = Q15_MUL(terms_q15[i] - loss_q15, x_q15);
    factor.mantissa_q14 = (int16_t)(Q14_ONE - loss_q15 / 2);
    factor.halvings = (int16_t)(halvings_q15 >> 15);
    return factor;
}

factor_t factor_of_level(int16_t level) {
    return factor_of_halvings(ROUND_OFF(level * -111465L, 11));
}

int16_t factor_as_word(factor_t factor, int16_t bits) {
    const int16_t places = (int16_t)(factor.halvings + 16 - bits);
    const int32_t word = ROUND_OFF((int32_t)factor.mantissa_q14 * 4, CLAMP(places, 0, 30));
    COST(COST_AIMING, 2 * CYCLES_SMALL_FUNCTION);
    return (int16_t)CLAMP(word, 0, Q15_MAX);
}

/* Squaring a mantissa doubles its logarithm, and so brings out one bit of it. */
static int32_t log2_q15(int32_t value) {
    int32_t logarithm = 30;
    uint16_t mantissa_q15;
    int16_t bit;
    for (; value < Q30_ONE; value *= 2) --logarithm;
    COST(COST_AIMING, CYCLES_CALL + (45 - logarithm) * CYCLES_SEARCH_STEP);
    mantissa_q15 = (uint16_t)(value >> 15);
    for (bit = 0; bit < 15; ++bit) {
        const uint32_t squared = (uint32_t)mantissa_q15 * mantissa_q15;
        const int16_t carry = (int16_t)(squared >> 31);
        logarithm = 2 * logarithm + carry;
        mantissa_q15 = (uint16_t)ROUND_OFF(squared, 15 + carry);
    }
    return logarithm;
}

int16_t level_of_ratio(int32_t a, int32_t b) {
    COST(COST_AIMING, CYCLES_CALL + 2 * CYCLES_BRANCH);
    if (a <= 0) return LEVEL_OF_ZERO;
    return a == b ? 0 : (int16_t)fixed_mul(log2_q15(a) - log2_q15(b), LEVEL_OF_TWO_Q16, 31);
}
