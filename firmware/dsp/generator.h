#ifndef PINNA_DSP_GENERATOR_H
#define PINNA_DSP_GENERATOR_H

#include <stdint.h>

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
} generator_t;

void generator_start(generator_t* generator, uint16_t seed);
void generator_fill(generator_t* generator, generator_kind_t kind, uint16_t frequency_hz,
                    int16_t* out, int16_t count);

#ifdef __cplusplus
}
#endif

#endif
