#include "firmware/dsp/fixed.h"

#include "firmware/dsp/cycles.h"

static uint32_t magnitude(int32_t value) {
    return value < 0 ? (uint32_t)0 - (uint32_t)value : (uint32_t)value;
}

/* With the sign of a * b. */
static int32_t signed_result(uint32_t size, int32_t a, int32_t b) {
    const int32_t result = size > (uint32_t)FIXED_MAX ? FIXED_MAX : (int32_t)size;
    return (a < 0) != (b < 0) ? -result : result;
}

#ifndef FIXED_MUL_IN_ASSEMBLY
/* Multiplies the magnitudes into 64 bits, and moves the wanted ones up into `high`. It moves
 * whole bytes while it can, because an AVR pays for each place of any other shift. */
static uint32_t scaled_product(uint32_t a, uint32_t b, int16_t places) {
    const uint16_t a_high = (uint16_t)(a >> 16);
    const uint16_t b_high = (uint16_t)(b >> 16);
    uint32_t low = (uint32_t)(uint16_t)a * (uint16_t)b;
    /* The high halves are at most 2^15, so there is room for all three terms. */
    const uint32_t middle =
        (uint32_t)a_high * (uint16_t)b + (uint32_t)b_high * (uint16_t)a + (low >> 16);
    uint32_t high = (uint32_t)a_high * b_high + (middle >> 16);
    low = middle << 16 | (uint16_t)low;

    COST(COST_ARITHMETIC, CYCLES_WIDE_PRODUCT + (places / 8 + places % 8) * CYCLES_WIDE_SHIFT);
    for (; places >= 8; places -= 8) {
        if (high > FIXED_MAX >> 8) return FIXED_MAX;
        high = high << 8 | low >> 24;
        low <<= 8;
    }
    for (; places > 0; --places) {
        if (high > FIXED_MAX >> 1) return FIXED_MAX;
        high = high << 1 | low >> 31;
        low <<= 1;
    }
    return high + (low >> 31);
}

int32_t fixed_mul(int32_t a, int32_t b, int16_t bits) {
    COST(COST_ARITHMETIC, CYCLES_CALL + CYCLES_OPERANDS);
    if (a == 0 || b == 0) return 0;
    return signed_result(scaled_product(magnitude(a), magnitude(b), 32 - bits), a, b);
}
#endif

int32_t fixed_div(int32_t a, int32_t b, int16_t bits) {
    const uint32_t divisor = magnitude(b);
    uint32_t rest = magnitude(a);
    uint32_t quotient = 0;
    COST(COST_ARITHMETIC, CYCLES_CALL + CYCLES_OPERANDS);
    if (a == 0) return 0;
    COST(COST_ARITHMETIC, CYCLES_SIGNS + bits * CYCLES_SEARCH_STEP);
    if (rest >= divisor) {
        COST(COST_ARITHMETIC, 2 * CYCLES_DIVISION);
        if (rest >> (31 - bits) >= divisor) return signed_result(FIXED_MAX, a, b);
        quotient = rest / divisor;
        rest %= divisor;
    }
    for (; bits > 0; --bits) {
        rest <<= 1;
        quotient <<= 1;
        if (rest >= divisor) {
            rest -= divisor;
            quotient |= 1;
        }
    }
    return signed_result(quotient + (2 * rest >= divisor), a, b);
}

uint16_t fixed_sqrt(uint32_t value) {
    uint16_t root = 0;
    uint16_t bit;
    COST(COST_ARITHMETIC, CYCLES_CALL + 16 * CYCLES_SEARCH_STEP);
    for (bit = 0x8000; bit != 0; bit >>= 1) {
        const uint16_t trial = root | bit;
        if ((uint32_t)trial * trial <= value) root = trial;
    }
    return root;
}

int32_t fixed_abs(int32_t value) {
    COST(COST_ARITHMETIC, CYCLES_SMALL_FUNCTION);
    return signed_result(magnitude(value), 1, 1);
}

int32_t fixed_min(int32_t a, int32_t b) {
    COST(COST_ARITHMETIC, CYCLES_SMALL_FUNCTION);
    return a < b ? a : b;
}

int32_t fixed_max(int32_t a, int32_t b) {
    COST(COST_ARITHMETIC, CYCLES_SMALL_FUNCTION);
    return a > b ? a : b;
}

int32_t fixed_clamp(int32_t value, int32_t lowest, int32_t highest) {
    COST(COST_ARITHMETIC, CYCLES_SMALL_FUNCTION);
    return fixed_min(fixed_max(value, lowest), highest);
}

int32_t q24_mul(int32_t value, q24_t factor) {
    COST(COST_ARITHMETIC, CYCLES_SMALL_FUNCTION);
    return fixed_mul(value, factor, 24);
}

q24_t q24_ratio(int32_t a, int32_t b) {
    COST(COST_ARITHMETIC, CYCLES_SMALL_FUNCTION);
    return fixed_div(a, b, 24);
}

/* The [5/4] Pade approximant, for slopes from 0 to 1, with its coefficients divided by 30. */
static q24_t atan_of_slope(q24_t slope) {
    const q24_t squared = q24_mul(slope, slope) / 2;
    const q24_t above = 63 * (Q24_ONE / 2) + q24_mul(squared, 49 * Q24_ONE + squared / 15 * 128);
    const q24_t below = 63 * (Q24_ONE / 2) + q24_mul(squared, 70 * Q24_ONE + squared * 30);
    COST(COST_ARITHMETIC, CYCLES_CALL + CYCLES_DIVISION + 4 * CYCLES_SMALL_FUNCTION);
    return q24_mul(slope, q24_ratio(above, below));
}

q24_t q24_atan2(int32_t y, int32_t x) {
    const int32_t rise = fixed_abs(y);
    const int32_t run = fixed_abs(x);
    q24_t angle = atan_of_slope(q24_ratio(fixed_min(rise, run), fixed_max(rise, run)));
    if (rise > run) angle = Q24_PI / 2 - angle;
    if (x < 0) angle = Q24_PI - angle;
    return y < 0 ? -angle : angle;
}

q24_t q24_low_pass_step(q24_t step_s, q24_t time_constant_s) {
    return q24_ratio(step_s, time_constant_s + step_s);
}
