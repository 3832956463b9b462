#ifndef PINNA_DSP_CYCLES_H
#define PINNA_DSP_CYCLES_H

#include "firmware/dsp/cost.h"

/* What the COST statements of firmware/dsp assume. Only CYCLES_FIR is TI's figure. The rest are
 * counted from the C, at one cycle for each load, store, ALU operation, MAC or dual MAC, with a
 * shift free as part of an addition, counted loops free, and no credit for parallel issue. */

/* DSPLIB's fir2, with the samples in DARAM and the taps in another block. */
#define CYCLES_FIR(count, taps) ((int32_t)(count) / 2 * ((taps) + 5) + 38)

#define CYCLES_BRANCH 5
#define CYCLES_CALL 12      /* There and back. */
#define CYCLES_LOOP 6       /* Setting one up. */
#define CYCLES_DIVISION 100 /* Of 32 bits, by the run-time library. */

/* fixed.c and geometry.c */
#define CYCLES_SMALL_FUNCTION (CYCLES_CALL + 3)
#define CYCLES_OPERANDS 8 /* Fetching them, testing for zero, and keeping the result. */
#define CYCLES_SIGNS 12   /* Two magnitudes, saturation and the sign. */
#define CYCLES_WIDE_PRODUCT (CYCLES_SIGNS + 16) /* Four products, their halves and carries. */
#define CYCLES_WIDE_SHIFT (CYCLES_BRANCH + 5)
#define CYCLES_SEARCH_STEP (CYCLES_BRANCH + 5) /* A bit of a quotient or a root. */
#define CYCLES_VECTOR (CYCLES_CALL + 18)       /* Two vectors in and one out, by value. */

/* For each sample. */
#define CYCLES_REMEMBER 3 /* One load and two stores. */
#define CYCLES_ADD 2      /* Load, and add with a shift; the store is part of CYCLES_FIR. */
#define CYCLES_FADE 14  /* Two loads and shifts, a difference, 32 by 16 bits, two sums, a store. */
#define CYCLES_OUTPUT 7 /* Load, round, clamp, note it, store. */
#define CYCLES_SPLIT 9  /* Load, clamp, note it and silence, two halves. */
#define CYCLES_JOIN 3
/* Ten dual MACs, three sums, two for the remainder, two to clamp, three to split, two to spare. */
#define CYCLES_BIQUAD 22
#define CYCLES_SINE 13 /* Index, share, two loads, two rounded products, store, phase. */
#define CYCLES_NOISE 10
#define CYCLES_ENVELOPE 10
#define CYCLES_COPY 2
#define CYCLES_RAMP 3        /* A product, a sum and a store. */
#define CYCLES_SEND 4        /* Two loads, a MAC and a store. */
#define CYCLES_SHORT_FADE 12 /* Two loads, the eased share, two MACs, rounding, a sum, a store. */
/* Eight for the place and the phase, 16 MACs, six between the sums, four to round, clamp and store,
 * and three for the delay. */
#define CYCLES_RESAMPLE 37
#define CYCLES_COMPARE 7 /* Two places in the ring, two loads, a distance. */

/* The reverberator. Each frame of a line: 13 to read it through the low-pass, 9 for three stages of
 * butterflies, 8 to write it. Of an all-pass: 12. In and out: 26. And 33 loops. */
#define CYCLES_REVERB_BLOCK (MIX_BLOCK * (8 * 30 + 3 * 12 + 26) + 33 * (CYCLES_CALL + CYCLES_LOOP))

/* Of the 33333 in a block, what filters, fades, biquads, Doppler and the room may take. The rest
 * is for the codec, the generators, the other interrupts, and the work around those parts. */
#define CYCLES_FOR_SOUND ((int32_t)27800)

/* For each block of a biquad: a loop, and moving its past and its remainder in and out. */
#define CYCLES_SECTION (CYCLES_CALL + CYCLES_LOOP + 20)

/* For each tap. */
#define CYCLES_BLEND 5  /* Four MACs and a store. */
#define CYCLES_NARROW 7 /* Load, magnitude, sum and peak; load, round, store. */

/* For each new pair of filters. */
#define CYCLES_COMPARE_AIM 40
#define CYCLES_ROTATE 150 /* Two phases, 4 + 18 products and their rounding. */
#define CYCLES_CORDIC_STEP (CYCLES_BRANCH + 8)
#define CYCLES_RING 40
#define CYCLES_PAGE_STEP (CYCLES_BRANCH + 7) /* Passing a page, and moving it down the list. */
#define CYCLES_POWER 40                      /* Of two, by its series. */
#define CYCLES_GAIN 50                       /* Four weights and the ITD. */
#define CYCLES_SINC_TAP 12

#endif
