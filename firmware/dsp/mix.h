#ifndef PINNA_DSP_MIX_H
#define PINNA_DSP_MIX_H

#include <stdint.h>

#define MIX_RATE_HZ 48000
#define MIX_BLOCK_BITS 4
#define MIX_BLOCK (1 << MIX_BLOCK_BITS)

#ifndef MIX_LINE_HALVINGS /* Shorter delay lines fit a small processor. */
#define MIX_LINE_HALVINGS 0
#endif

/* A sample of the codec, with this many bits below its last. */
#define MIX_BITS 7
typedef int32_t mix_t;

#endif
