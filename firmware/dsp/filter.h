#ifndef PINNA_DSP_FILTER_H
#define PINNA_DSP_FILTER_H

#include "firmware/dsp/grid.h"
#include "firmware/dsp/mix.h"
#include "firmware/dsp/tables.h"

#ifdef __cplusplus
extern "C" {
#endif

/* All that is done to a source for one ear, gain and ITD included, as one FIR filter. */

#define FILTER_SINC_TAPS (2 * SINC_REACH)
#define FILTER_MAX_TAPS (GRID_MAX_TAPS + FILTER_SINC_TAPS)
#define FILTER_MAX_ITD 63 /* Frames. */
/* Of the leading ear, in frames: the other's sinc starts this much before its centre. */
#define FILTER_LATENCY (SINC_REACH - 1)
#define FILTER_MAX_GAIN 1200

/* The taps are as large as they can be with no input overflowing a 32-bit sum. */
typedef struct {
    int16_t length; /* 0 is silence. */
    int16_t delay;  /* Frames. */
    int16_t shift;  /* Takes a sum to the format of the mix, and within 2^28. */
    int16_t taps[FILTER_MAX_TAPS];
} filter_t;

/* Too large for the stack. */
typedef struct {
    int32_t wide[FILTER_MAX_TAPS];
    int16_t padded[FILTER_MAX_TAPS + FILTER_SINC_TAPS];
} filter_scratch_t;

/* Left, then right. `gain` is in hundredths of a dB, from -9600 to FILTER_MAX_GAIN. */
void filter_make_pair(filter_t* pair, const blend_t* blend, int16_t gain,
                      filter_scratch_t* scratch);
/* For want of a database: level and time differences alone. */
void filter_make_panned_pair(filter_t* pair, int16_t left_q14, int16_t gain,
                             filter_scratch_t* scratch);

#ifdef __cplusplus
}
#endif

#endif
