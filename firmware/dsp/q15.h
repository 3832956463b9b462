#ifndef PINNA_DSP_Q15_H
#define PINNA_DSP_Q15_H

#include <stdint.h>

/* Arithmetic for inner loops, as macros because C89 cannot inline. Rounding is to nearest, with
 * ties upward; nothing saturates. */

#define Q15_MAX 32767

/* One instruction on the C55x. */
#define PRODUCT(a, b) ((int32_t)(int16_t)(a) * (int16_t)(b))
/* `bits` is from 0 to 30. */
#define ROUND_OFF(value, bits) (((value) + ((int32_t)1 << (bits) >> 1)) >> (bits))
#define Q15_MUL(a, share) ((int16_t)ROUND_OFF(PRODUCT(a, share), 15))
/* That share of the way from one word to another. */
#define Q15_BLEND(from, to, share) \
    ((int16_t)((from) + ROUND_OFF(PRODUCT(to, share) - PRODUCT(from, share), 15)))
/* 3 s^2 - 2 s^3, which leaves 0 and reaches 1 without a corner. */
#define Q15_EASED(share) \
    ((int16_t)(PRODUCT(PRODUCT(share, share) >> 15, 24575 - (share) / 2) >> 13))
/* Of a value within 2^30, rounded down. */
#define Q15_MUL_WIDE(value, share) \
    (PRODUCT((value) >> 15, share) + (PRODUCT((value) & 0x7FFF, share) >> 15))
#define CLAMP(value, lowest, highest) \
    ((value) < (lowest) ? (lowest) : (value) > (highest) ? (highest) : (value))

#endif
