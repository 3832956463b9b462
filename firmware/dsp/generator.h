#ifndef PINNA_DSP_GENERATOR_H
#define PINNA_DSP_GENERATOR_H

#include "firmware/dsp/mix.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Test signals at 48 kHz, and at -20 dB RMS while they sound. */
typedef enum {
    GENERATOR_OFF,
    GENERATOR_TONE,
    GENERATOR_NOISE,
    GENERATOR_BURSTS,
    GENERATOR_KINDS
} generator_kind_t;

typedef struct {
    uint32_t phase;
    uint32_t noise;
    int16_t burst_frame;
    generator_kind_t kind, old_kind;
    int16_t frames_to_fade;
} generator_t;

void generator_start(generator_t* generator, uint16_t seed);
/* A signal fades to the next, or to none. After none it starts at once, a tone from zero. */
void generator_fill(generator_t* generator, generator_kind_t kind, uint16_t frequency_hz,
                    int16_t out[MIX_BLOCK]);

#ifdef __cplusplus
}
#endif

#endif
