#include "firmware/ezdsp/sound.h"

#include "firmware/ezdsp/drivers/timers.h"
#include "firmware/link/settings.h"

void sound_start(sound_t* sound) {
    uint16_t source;
    renderer_start(&sound->renderer);
    for (source = LINE_IN_SOURCES; source < RENDERER_SOURCES; ++source)
        generator_start(&sound->generators[source], source);
}

void sound_render_block(sound_t* sound, const int32_t* settings) {
    const uint32_t start = timers_ticks();
    const int16_t half = i2s_free_half();
    int16_t i;
    for (i = 0; i < LINE_IN_SOURCES; ++i) i2s_read(&sound->i2s, i, half, sound->inputs[i]);
    for (; i < RENDERER_SOURCES; ++i) {
        generator_fill(&sound->generators[i],
                       (generator_kind_t)settings[SETTING_OF_SOURCE(i, SOURCE_GENERATOR)],
                       (uint16_t)settings[SETTING_OF_SOURCE(i, SOURCE_FREQUENCY)], sound->inputs[i],
                       RENDERER_BLOCK);
    }
    renderer_process(&sound->renderer, sound->inputs, sound->outputs[0], sound->outputs[1]);
    for (i = 0; i < 2; ++i) i2s_write(&sound->i2s, i, half, sound->outputs[i]);

    if (i2s_free_half() != half) ++sound->overruns;
    ++sound->blocks;
    sound->busy_ticks += timers_ticks() - start;
}

void sound_aim(sound_t* sound, const int32_t* settings, quat_t world_from_head) {
    int16_t source;
    for (source = 0; source < RENDERER_SOURCES; ++source) {
        const int32_t* fields = &settings[SETTING_OF_SOURCE(source, 0)];
        placement_t placement;
        placement.azimuth = (int16_t)fields[SOURCE_AZIMUTH];
        placement.elevation = (int16_t)fields[SOURCE_ELEVATION];
        placement.gain = (int16_t)(fields[SOURCE_GAIN] + settings[SETTING_VOLUME]);
        if (source >= LINE_IN_SOURCES && fields[SOURCE_GENERATOR] == GENERATOR_OFF)
            placement.gain = PLACEMENT_SILENT;
        renderer_aim(&sound->renderer, source, &placement, world_from_head);
    }
}
