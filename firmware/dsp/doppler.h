#ifndef PINNA_DSP_DOPPLER_H
#define PINNA_DSP_DOPPLER_H

#include "firmware/dsp/mix.h"
#include "firmware/dsp/tables.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Doppler on a line that is far shorter than the way of the sound. The delay drifts as the time of
 * flight would, which gives the pitch. Before it runs out at either end, it is spliced to a place
 * about 35 ms away where the wave looks the same. All zeros is a line that is passed by. */

#define DOPPLER_FRAMES (4096 >> MIX_LINE_HALVINGS)

/* Away from the listener. These raise the pitch by a half, and halve it. */
#define DOPPLER_LEAST_SPEED_CM_S (-11433L)
#define DOPPLER_MOST_SPEED_CM_S 34300L

/* A ring, with its start repeated so that no sinc meets its end. */
typedef struct {
    int16_t samples[DOPPLER_FRAMES + 2 * SINC_REACH];
} doppler_line_t;

/* The search for a place to splice to, which is spread over many blocks. */
typedef struct {
    int16_t direction; /* 1 to a longer delay, -1 to a shorter, 0 for no search. */
    int16_t from;      /* In the ring. */
    int16_t tried;
    int16_t best_jump;
    int32_t least_misfit;
} splice_t;

typedef struct {
    volatile int16_t wanted_drift_q15; /* Frames of delay gained in each frame. */
    int32_t drift_q23;
    int32_t delay_q15; /* 0 while the line is passed by. */
    int32_t old_delay_q15;
    int16_t frames_to_fade;
    int16_t at;
    splice_t splice;
} doppler_t;

/* Main loop. The pitch glides there in some 10 ms. */
void doppler_set_speed(doppler_t* doppler, int32_t speed_cm_s);
/* Interrupt. While it is not on, the block stays as it is. */
void doppler_run(doppler_t* doppler, doppler_line_t* line, int16_t is_on, int16_t block[MIX_BLOCK]);

#ifdef __cplusplus
}
#endif

#endif
