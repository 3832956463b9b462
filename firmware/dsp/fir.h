#ifndef PINNA_DSP_FIR_H
#define PINNA_DSP_FIR_H

#include <stdint.h>

#include "firmware/dsp/hints.h"

#ifdef __cplusplus
extern "C" {
#endif

/* out[i] is the sum of taps[k] * in[i - k], so `in` has length - 1 samples before it. `count` is
 * even, `length` is at least 1, and the caller sees to it that no sum overflows. */
void fir_run(const int16_t* in, ONCHIP const int16_t* taps, int16_t length, int32_t* RESTRICT out,
             int16_t count);
/* Adds those sums to `out`, shifted down. */
void fir_add(const int16_t* in, ONCHIP const int16_t* taps, int16_t length, int16_t shift,
             int32_t* RESTRICT out, int16_t count);

#ifdef __cplusplus
}
#endif

#endif
