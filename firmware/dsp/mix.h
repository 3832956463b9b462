#ifndef PINNA_DSP_MIX_H
#define PINNA_DSP_MIX_H

#include <stdint.h>

#define MIX_RATE_HZ 48000
#define MIX_BLOCK 16

/* A sample of the codec, with this many bits below its last. */
#define MIX_BITS 7
typedef int32_t mix_t;

#endif
