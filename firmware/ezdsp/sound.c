#include "firmware/ezdsp/sound.h"

#include "firmware/ezdsp/drivers/timers.h"
#include "firmware/link/settings.h"

void sound_start(sound_t* sound, stage_lines_t* lines) {
    uint16_t source;
    stage_start(&sound->stage, lines);
    renderer_start(&sound->renderer);
    for (source = LINE_IN_SOURCES; source < RENDERER_SOURCES; ++source)
        generator_start(&sound->generators[source], source);
}

void sound_render_block(sound_t* sound, const int32_t* settings) {
    const uint32_t start = timers_ticks();
    const int16_t half = i2s_free_half();
    mix_t mix[2][MIX_BLOCK];
    int16_t i;
    for (i = 0; i < LINE_IN_SOURCES; ++i) i2s_read(&sound->i2s, i, half, sound->inputs[i]);
    for (; i < RENDERER_SOURCES; ++i) {
        generator_fill(&sound->generators[i],
                       (generator_kind_t)settings[SETTING_OF_SOURCE(i, SOURCE_GENERATOR)],
                       (uint16_t)settings[SETTING_OF_SOURCE(i, SOURCE_FREQUENCY)],
                       sound->inputs[i]);
    }
    stage_process(&sound->stage, sound->inputs, mix);
    renderer_process(&sound->renderer, sound->inputs, mix, sound->outputs[0], sound->outputs[1]);
    for (i = 0; i < 2; ++i) i2s_write(&sound->i2s, i, half, sound->outputs[i]);

    if (i2s_free_half() != half) ++sound->overruns;
    ++sound->blocks;
    sound->busy_ticks += timers_ticks() - start;
}

void sound_arrange(sound_t* sound, const int32_t* settings) {
    const renderer_t* const renderer = &sound->renderer;
    uint16_t fed = 0;
    int16_t source;
    for (source = 0; source < RENDERER_SOURCES; ++source) {
        if (source < LINE_IN_SOURCES ||
            settings[SETTING_OF_SOURCE(source, SOURCE_GENERATOR)] != GENERATOR_OFF)
            fed |= 1U << source;
    }
    stage_arrange(&sound->stage, settings, fed,
                  renderer->has_database ? (int16_t)renderer->grid.header.taps : 1);
}

void sound_aim(sound_t* sound, quat_t world_from_head) {
    if (sound->equaliser_is_new && renderer_set_equaliser(&sound->renderer, &sound->equaliser))
        sound->equaliser_is_new = 0;
    stage_aim(&sound->stage, &sound->renderer, world_from_head);
}
