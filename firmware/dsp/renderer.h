#ifndef PINNA_DSP_RENDERER_H
#define PINNA_DSP_RENDERER_H

#include "firmware/dsp/cascade.h"
#include "firmware/dsp/voice.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Four sources to two ears at 48 kHz. renderer_process belongs to the audio interrupt. The rest
 * belongs to the main loop, which that interrupt may break into anywhere. */

#define RENDERER_SOURCES 4
#define RENDERER_BLOCK MIX_BLOCK
#define RENDERER_MAX_TAPS GRID_MAX_TAPS
#define RENDERER_RATE_HZ MIX_RATE_HZ

/* In hundredths of a degree and of a dB. */
typedef struct {
    int16_t azimuth;
    int16_t elevation;
    int16_t gain; /* Up to +12 dB. */
} placement_t;
#define PLACEMENT_SILENT (-9600) /* This gain, or less. */

/* What a source's filters were last made from. */
typedef struct {
    placement_t placement;
    quat_t world_from_head;
    bearing_t bearing;
    int16_t outdated;
    grid_cache_t cache;
} aim_t;

/* It belongs in DARAM. The dual MAC needs taps and samples in different 8 KiB blocks, which the
 * caches between them see to. */
typedef struct {
    voice_t voices[RENDERER_SOURCES];
    cascade_t equaliser;
    aim_t aims[RENDERER_SOURCES];
    grid_t grid;
    int16_t has_database;
    filter_scratch_t scratch;
    voice_history_t histories[RENDERER_SOURCES];
    volatile uint16_t clipped_blocks; /* Counts up, and wraps. */
} renderer_t;

/* Silent, without a database and without an equaliser. */
void renderer_start(renderer_t* renderer);
/* Returns 0 if the database cannot be used. Then, or with a null header, sources are only panned.
 */
int16_t renderer_use_database(renderer_t* renderer, const database_header_t* header,
                              database_reader_t read, void* context);
/* Returns 0, and is to be called again, while the last change is still under way. */
int16_t renderer_set_equaliser(renderer_t* renderer, const equaliser_settings_t* settings);
/* Call it often: it does nothing within VOICE_PERIOD_BLOCKS of the source's last filters, or if
 * nothing has changed. While the database cannot be read, the source keeps its direction. */
void renderer_aim(renderer_t* renderer, int16_t source, const placement_t* placement,
                  quat_t world_from_head);

/* Adds the sources to what `mix` holds, which is within 2^28, and uses it up. */
void renderer_process(renderer_t* renderer, int16_t inputs[][RENDERER_BLOCK],
                      mix_t mix[2][MIX_BLOCK], int16_t* left, int16_t* right);

#ifdef __cplusplus
}
#endif

#endif
