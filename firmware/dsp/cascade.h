#ifndef PINNA_DSP_CASCADE_H
#define PINNA_DSP_CASCADE_H

#include "firmware/dsp/equaliser.h"
#include "firmware/dsp/mix.h"
#include "firmware/dsp/tables.h"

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
    split_t in[2], out[2];
    int16_t remainder;
} section_past_t;

typedef struct {
    section_past_t pasts[EQUALISER_SECTIONS];
    section_past_t incoming; /* Of the new section that is fading in. */
    int16_t quiet_blocks;
} cascade_ear_t;

/* While `offered` is 0 the bank that is not `active` belongs to the main loop. */
typedef struct {
    cascade_bank_t banks[2];
    cascade_ear_t ears[2];
    volatile int16_t active;
    volatile int16_t offered;
    int16_t fading_section;
    int16_t faded_frames;
} cascade_t;

/* Main loop. There is no time to run two equalisers, so one section after another fades to its
 * successor, each in FADE_FRAMES. Returns 0, and does nothing, while the last change is still under
 * way. */
int16_t cascade_offer(cascade_t* cascade, const equaliser_settings_t* settings);
/* Interrupt. Returns 1 if the sound ran out of headroom on the way in. */
int16_t cascade_run(cascade_t* cascade, mix_t mix[2][MIX_BLOCK]);

#ifdef __cplusplus
}
#endif

#endif
