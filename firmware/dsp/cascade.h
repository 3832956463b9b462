#ifndef PINNA_DSP_CASCADE_H
#define PINNA_DSP_CASCADE_H

#include "firmware/dsp/equaliser.h"
#include "firmware/dsp/mix.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The equaliser at work: biquads in direct form I. All zeros is no equaliser. */

/* A number in two words, so that every product is one of 16 by 16 bits. */
typedef struct {
    int16_t high, low;
} split_t;

typedef struct {
    int16_t sections;
    split_t factors[2][EQUALISER_SECTIONS][5]; /* b0, b1, b2, -a1, -a2 */
} cascade_bank_t;

typedef struct {
    split_t past[EQUALISER_SECTIONS + 1][2]; /* Of each section's input, and of the last output. */
    int16_t remainders[EQUALISER_SECTIONS];
    int16_t quiet_blocks;
} cascade_ear_t;

/* While `offered` is 0 the bank that is not `active` belongs to the main loop. */
typedef struct {
    cascade_bank_t banks[2];
    cascade_ear_t ears[2];
    volatile int16_t active;
    volatile int16_t offered;
} cascade_t;

/* Main loop. New settings start from rest at the next block; the same again change nothing. */
void cascade_offer(cascade_t* cascade, const equaliser_settings_t* settings);
/* Interrupt. Returns 1 if the sound ran out of headroom on the way in. */
int16_t cascade_run(cascade_t* cascade, mix_t mix[2][MIX_BLOCK]);

#ifdef __cplusplus
}
#endif

#endif
