#ifndef PINNA_DSP_VOICE_H
#define PINNA_DSP_VOICE_H

#include "firmware/dsp/filter.h"

#ifdef __cplusplus
extern "C" {
#endif

/* One source as the audio interrupt plays it. All zeros is silence. */

/* From the start of one fade to that of the next. A fade doubles the filtering, so this bounds the
 * load. */
#define VOICE_PERIOD_BLOCKS 8
#define VOICE_HISTORY ((FILTER_MAX_TAPS + FILTER_MAX_ITD) / MIX_BLOCK * MIX_BLOCK + 2 * MIX_BLOCK)

/* While `busy_blocks` is 0 the spare pair, the hastes and that count belong to the main loop, and
 * otherwise to the interrupt. */
typedef struct {
    filter_t pairs[2][2];
    volatile int16_t hastes[2]; /* How many times faster than usual each ear fades. */
    volatile int16_t playing;
    volatile int16_t busy_blocks;
} voice_t;

/* A ring, stored twice over so that no filter meets its end. */
typedef struct {
    int16_t samples[2 * VOICE_HISTORY];
    int16_t at;
} voice_history_t;

/* Main loop: the pair to fill, or null if it is too early. */
filter_t* voice_spare_pair(voice_t* voice);
/* A slight change hardly alters the near ear's filter, which holds none of the ITD. That ear then
 * fades in one block, which saves an eighth of the filtering. */
void voice_fade_to_spare(voice_t* voice, int16_t is_slight);

/* Interrupt: adds a block to each ear's mix. */
void voice_play(voice_t* voice, voice_history_t* history, const int16_t* in,
                mix_t mix[2][MIX_BLOCK]);

#ifdef __cplusplus
}
#endif

#endif
