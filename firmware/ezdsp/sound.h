#ifndef PINNA_EZDSP_SOUND_H
#define PINNA_EZDSP_SOUND_H

#include "firmware/dsp/generator.h"
#include "firmware/dsp/stage.h"
#include "firmware/ezdsp/drivers/i2s.h"

/* From line-in and the generators, through the stage and the renderer, to the headphones. */

typedef struct {
    i2s_t i2s;
    stage_t stage;
    renderer_t renderer;
    equaliser_settings_t equaliser;
    int16_t equaliser_is_new;
    generator_t generators[RENDERER_SOURCES];
    int16_t inputs[RENDERER_SOURCES][RENDERER_BLOCK];
    int16_t outputs[2][RENDERER_BLOCK];
    volatile uint16_t blocks;
    volatile uint32_t overruns;
    volatile uint32_t busy_ticks;
} sound_t;

void sound_start(sound_t* sound, stage_lines_t* lines);
/* In the DMA interrupt. */
void sound_render_block(sound_t* sound, const int32_t* settings);
/* In the main loop, after the settings or the database have changed. */
void sound_arrange(sound_t* sound, const int32_t* settings);
/* In the main loop: brings each source's filters and the equaliser up to date. */
void sound_aim(sound_t* sound, quat_t world_from_head);

#endif
