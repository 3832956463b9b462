#ifndef PINNA_DSP_STAGE_H
#define PINNA_DSP_STAGE_H

#include "firmware/dsp/doppler.h"
#include "firmware/dsp/renderer.h"
#include "firmware/dsp/reverb.h"

#ifdef __cplusplus
extern "C" {
#endif

/* All that comes before the renderer: how loud each source is, which of them sound, their pitch,
 * and the room. `settings` is the row of firmware/link/settings.h. stage_process belongs to the
 * audio interrupt, and the rest to the main loop. */

/* Too large for DARAM, and in no need of it. */
typedef struct {
    doppler_line_t dopplers[RENDERER_SOURCES];
    reverb_memory_t reverb;
} stage_lines_t;

typedef struct {
    placement_t placement; /* While it fades out, the gain is the last that was heard. */
    int16_t is_chosen;
    int16_t is_head_locked;
    ramp_t gate_q15;
    ramp_t send_q13; /* To the room. */
    doppler_t doppler;
} stage_source_t;

typedef struct {
    stage_source_t sources[RENDERER_SOURCES];
    int16_t capacity;
    volatile int16_t has_doppler;
    reverb_t reverb;
    stage_lines_t* lines;
} stage_t;

/* What is chosen sounds in full after this long. */
#define STAGE_SETTLING_BLOCKS 256

/* How many sources the interrupt has time for in its worst block, by the estimates of cycles.h. */
int16_t stage_capacity(const int32_t* settings, int16_t taps);

void stage_start(stage_t* stage, stage_lines_t* lines);
/* After any change. `fed` has a bit for each source with a signal, and `taps` is the database's. */
void stage_arrange(stage_t* stage, const int32_t* settings, uint16_t fed, int16_t taps);
/* Call it often: lets in those that waited for another to fade out, and aims them all. */
void stage_aim(stage_t* stage, renderer_t* renderer, quat_t world_from_head);
/* The part of that which needs no renderer. */
void stage_admit(stage_t* stage);

/* Turns the inputs into the renderer's, and starts its mix with the room. */
void stage_process(stage_t* stage, int16_t inputs[][MIX_BLOCK], mix_t mix[2][MIX_BLOCK]);

#ifdef __cplusplus
}
#endif

#endif
