#ifndef PINNA_DSP_LEVEL_H
#define PINNA_DSP_LEVEL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Between factors and levels, which are in hundredths of a dB. */

#define LEVEL_OF_ZERO (-30000) /* Silent, whatever is added to it. */

/* A factor of mantissa * 2^-halvings. */
typedef struct {
    int16_t mantissa_q14;
    int16_t halvings;
} factor_t;

factor_t factor_of_halvings(int32_t halvings_q15);
/* Within 190 dB either way. */
factor_t factor_of_level(int16_t level);
/* With that many fraction bits. It saturates. */
int16_t factor_as_word(factor_t factor, int16_t bits);

/* Of the amplitude a / b, where b is positive. */
int16_t level_of_ratio(int32_t a, int32_t b);

#ifdef __cplusplus
}
#endif

#endif
