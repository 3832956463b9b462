#ifndef PINNA_DSP_SINE_H
#define PINNA_DSP_SINE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A turn is 2^32. Returns the phase of the sample after the last. */
uint32_t sine_fill(uint32_t phase, uint32_t step, int16_t amplitude, int16_t* out, int16_t count);

#ifdef __cplusplus
}
#endif

#endif
