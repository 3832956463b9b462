#ifndef PINNA_EZDSP_I2S_H
#define PINNA_EZDSP_I2S_H

#include "firmware/dsp/renderer.h"

/* Stereo in and out through I2S2, moved by the four channels of DMA1 in blocks of RENDERER_BLOCK.
 */

typedef struct {
    int32_t alignment; /* DMA moves 32 bits at a time; each sample is the first word of two. */
    volatile int16_t in[2][2][2 * RENDERER_BLOCK]; /* By side, then half. */
    volatile int16_t out[2][2][2 * RENDERER_BLOCK];
} i2s_t;

void i2s_start(i2s_t* i2s);
/* In the DMA interrupt. */
void i2s_acknowledge(void);
/* The half that has just been received and sent, and is now ours for one block. */
int16_t i2s_free_half(void);
void i2s_read(const i2s_t* i2s, int16_t side, int16_t half, int16_t* samples);
void i2s_write(i2s_t* i2s, int16_t side, int16_t half, const int16_t* samples);

#endif
