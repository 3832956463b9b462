#ifndef PINNA_DSP_RAMP_H
#define PINNA_DSP_RAMP_H

#include "firmware/dsp/mix.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A factor, never negative, that the main loop sets and the interrupt follows in a straight line.
 */
typedef struct {
    volatile int16_t goal;
    volatile int16_t now;
} ramp_t;

/* Moves on by a block, and by `step` at most. Returns the new value. */
int16_t ramp_advance(ramp_t* ramp, int16_t step);
/* The same, with a value for each frame. */
void ramp_fill(ramp_t* ramp, int16_t step, int16_t values[MIX_BLOCK]);
int16_t ramp_rests_at(const ramp_t* ramp, int16_t value);

#ifdef __cplusplus
}
#endif

#endif
