#ifndef PINNA_DSP_REVERB_H
#define PINNA_DSP_REVERB_H

#include "firmware/dsp/ramp.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The late sound of a room: three all-passes, and eight delay lines that feed one another through
 * a Hadamard matrix. Two of its rows are the ears, which leaves them uncorrelated. All zeros, in
 * the memory too, is no room. */

#define REVERB_DIFFUSERS 3
#define REVERB_LINES 8
#define REVERB_FRAMES (10080 >> MIX_LINE_HALVINGS) /* Room for them all. */

#define REVERB_LEAST_RT60_MS 100
#define REVERB_MOST_RT60_MS 20000
#define REVERB_BITS 9 /* A sample has this many below the codec's last. */

typedef struct {
    int16_t rt60_ms;        /* 0 for no room. */
    int16_t treble_percent; /* The RT60 at 8 kHz, as a share of that. */
    int16_t level;          /* Of the whole response at each ear, in hundredths of a dB. */
    int16_t volume;         /* The same unit, up to 0. Unlike the level, it acts on what rings. */
} reverb_settings_t;

typedef struct {
    int32_t samples[REVERB_FRAMES];
} reverb_memory_t;

typedef struct {
    ramp_t gain_q15; /* With the matrix's 1 / sqrt(8). */
    ramp_t pole_q15;
    int32_t last;
} reverb_loss_t;

typedef struct {
    reverb_settings_t settings;
    ramp_t in_q11;
    ramp_t out_q15;
    reverb_loss_t losses[REVERB_LINES];
    int16_t places[REVERB_LINES + REVERB_DIFFUSERS];
    int16_t frames_to_clear; /* While there are any, it does not sound. */
    int16_t is_running;
} reverb_t;

/* Main loop. */
void reverb_set(reverb_t* reverb, const reverb_settings_t* settings);
/* Interrupt: whether the next block is of any use to it. */
int16_t reverb_is_awake(const reverb_t* reverb);
/* Interrupt: adds to each ear's mix. `in` is within 2^28, and is used up. */
void reverb_run(reverb_t* reverb, reverb_memory_t* memory, int32_t in[MIX_BLOCK],
                mix_t mix[2][MIX_BLOCK]);

#ifdef __cplusplus
}
#endif

#endif
