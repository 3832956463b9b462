#include "firmware/dsp/renderer.h"

#include <string.h>

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/q15.h"

/* What a head or a source may do between two sets of filters, and still be moving smoothly. */
#define SLIGHT_TURN (BEARING_TURN / 180)
#define SLIGHT_GAIN 10

void renderer_start(renderer_t* renderer) {
    int16_t source;
    memset(renderer, 0, sizeof *renderer);
    for (source = 0; source < RENDERER_SOURCES; ++source) {
        renderer->aims[source].placement.gain = PLACEMENT_SILENT;
    }
}

int16_t renderer_use_database(renderer_t* renderer, const database_header_t* header,
                              database_reader_t read, void* context) {
    int16_t source;
    for (source = 0; source < RENDERER_SOURCES; ++source) {
        grid_cache_clear(&renderer->aims[source].cache);
        renderer->aims[source].outdated = 1;
    }
    renderer->has_database = header && grid_open(&renderer->grid, header, read, context);
    return renderer->has_database;
}

int16_t renderer_set_equaliser(renderer_t* renderer, const equaliser_settings_t* settings) {
    return cascade_offer(&renderer->equaliser, settings);
}

static int16_t has_moved(const aim_t* aim, const placement_t* placement, const quat_t* pose) {
    const quat_t* const last = &aim->world_from_head;
    return aim->outdated || placement->azimuth != aim->placement.azimuth ||
           placement->elevation != aim->placement.elevation || pose->w != last->w ||
           pose->v.x != last->v.x || pose->v.y != last->v.y || pose->v.z != last->v.z;
}

static int16_t is_within(int32_t change, int32_t most) {
    return change >= -most && change <= most;
}

/* Returns 0 if there is nothing new to play. */
static int16_t make_pair(renderer_t* renderer, aim_t* aim, int16_t gain, filter_t* pair) {
    aim->bearing =
        bearing_in_head(aim->placement.azimuth, aim->placement.elevation, &aim->world_from_head);
    if (!renderer->has_database) {
        aim->outdated = 0;
        filter_make_panned_pair(pair, aim->bearing.left_q14, gain, &renderer->scratch);
        return 1;
    }
    aim->outdated = !grid_locate(&renderer->grid, &aim->bearing, &aim->cache);
    if (aim->outdated && (gain == aim->placement.gain || aim->cache.blend.taps == 0)) return 0;
    filter_make_pair(pair, &aim->cache.blend, gain, &renderer->scratch);
    return 1;
}

void renderer_aim(renderer_t* renderer, int16_t source, const placement_t* placement,
                  quat_t world_from_head) {
    aim_t* const aim = &renderer->aims[source];
    filter_t* const pair = voice_spare_pair(&renderer->voices[source]);
    const int16_t gain = (int16_t)CLAMP(placement->gain, PLACEMENT_SILENT, FILTER_MAX_GAIN);
    int16_t is_slight = 0;
    COST(COST_AIMING, CYCLES_VECTOR + CYCLES_SMALL_FUNCTION + CYCLES_BRANCH);
    if (!pair) return;

    COST(COST_AIMING, CYCLES_COMPARE_AIM);
    if (gain == PLACEMENT_SILENT) {
        if (aim->placement.gain == PLACEMENT_SILENT) return;
        pair[0].length = pair[1].length = 0;
    } else {
        const bearing_t before = aim->bearing;
        const int16_t was_current = !aim->outdated;
        if (gain == aim->placement.gain && !has_moved(aim, placement, &world_from_head)) return;
        COST(COST_AIMING, 2 * CYCLES_VECTOR + 3 * CYCLES_CALL + CYCLES_COMPARE_AIM);
        aim->placement.azimuth = placement->azimuth;
        aim->placement.elevation = placement->elevation;
        aim->world_from_head = world_from_head;
        if (!make_pair(renderer, aim, gain, pair)) return;
        is_slight = was_current && is_within(gain - aim->placement.gain, SLIGHT_GAIN) &&
                    is_within(aim->bearing.azimuth - before.azimuth, SLIGHT_TURN) &&
                    is_within(aim->bearing.elevation - before.elevation, SLIGHT_TURN);
    }
    aim->placement.gain = gain;
    voice_fade_to_spare(&renderer->voices[source], is_slight);
}

/* Returns 1 if it had to clip. */
static int16_t to_codec(const mix_t* mix, int16_t* out) {
    int32_t cut = 0;
    int16_t i;
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_OUTPUT);
    for (i = 0; i < MIX_BLOCK; ++i) {
        const int32_t sample = ROUND_OFF(mix[i], MIX_BITS);
        out[i] = (int16_t)CLAMP(sample, -Q15_MAX - 1, Q15_MAX);
        cut |= sample ^ out[i];
    }
    return cut != 0;
}

void renderer_process(renderer_t* renderer, int16_t inputs[][RENDERER_BLOCK],
                      mix_t mix[2][MIX_BLOCK], int16_t* left, int16_t* right) {
    int16_t source, clipped;
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP);
    for (source = 0; source < RENDERER_SOURCES; ++source) {
        voice_play(&renderer->voices[source], &renderer->histories[source], inputs[source], mix);
    }
    clipped = cascade_run(&renderer->equaliser, mix);
    clipped |= to_codec(mix[0], left);
    clipped |= to_codec(mix[1], right);
    if (clipped) renderer->clipped_blocks = (uint16_t)(renderer->clipped_blocks + 1);
}
