#include "firmware/dsp/stage.h"

#include <string.h>

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/level.h"
#include "firmware/dsp/q15.h"
#include "firmware/link/settings.h"

/* For each block: from nothing to all in 21 ms. */
#define GATE_STEP 512
#define SEND_STEP 128
#define SEND_BITS 13

/* A source that sounds gives way to one of its own priority only if that is this much louder. */
#define INCUMBENT_LEVEL 300
#define PRIORITY_LEVEL 20000L /* More than any two levels differ by. */
#define NO_CLAIM (-FIXED_MAX)

typedef struct {
    int16_t direct, room;
} levels_t;

int16_t stage_capacity(const int32_t* settings, int16_t taps) {
    const int32_t sections = settings[SETTING_EQUALISER];
    int32_t spare = CYCLES_FOR_SOUND - 2 * sections * (CYCLES_SECTION + MIX_BLOCK * CYCLES_BIQUAD);
    int32_t each = 4 * CYCLES_FIR(MIX_BLOCK, taps + SINC_REACH) + 2 * MIX_BLOCK * CYCLES_FADE;
    COST(COST_AIMING, CYCLES_VECTOR + CYCLES_DIVISION);
    if (settings[SETTING_DOPPLER]) each += MIX_BLOCK * (2 * CYCLES_RESAMPLE + CYCLES_SHORT_FADE);
    if (settings[SETTING_ROOM_RT60_MS] != 0) {
        spare -= CYCLES_REVERB_BLOCK;
        each += MIX_BLOCK * (CYCLES_RAMP + CYCLES_SEND);
    }
    return (int16_t)fixed_min(spare / each, RENDERER_SOURCES);
}

void stage_start(stage_t* stage, stage_lines_t* lines) {
    memset(stage, 0, sizeof *stage);
    memset(lines, 0, sizeof *lines);
    stage->lines = lines;
}

static int16_t playable(int32_t level) {
    return (int16_t)CLAMP(level, PLACEMENT_SILENT, FILTER_MAX_GAIN);
}

static int16_t directivity_level(const int32_t* fields, const int32_t* staging) {
    int16_t from_outward;
    if (staging[STAGING_DIRECTIVITY] == 0) return 0;
    from_outward = bearing_angle_between(
        (int16_t)fields[SOURCE_AZIMUTH], (int16_t)fields[SOURCE_ELEVATION],
        (int16_t)staging[STAGING_FACING_AZIMUTH], (int16_t)staging[STAGING_FACING_ELEVATION]);
    return attenuation_by_table(staging + STAGING_DIRECTIVITY, 18000 - from_outward);
}

/* A room is as loud from anywhere, so long as the source is not too far to be heard at all. */
static levels_t levels_of(const int32_t* settings, int16_t source, int16_t is_fed) {
    const int32_t* const fields = settings + SETTING_OF_SOURCE(source, 0);
    const int32_t* const staging = settings + SETTING_OF_STAGING(source, 0);
    const int32_t* const law = settings + SETTING_DISTANCE_LAW;
    levels_t levels = {PLACEMENT_SILENT, PLACEMENT_SILENT};
    int32_t emitted, by_distance;
    COST(COST_AIMING, 4 * CYCLES_VECTOR);
    if (!is_fed || fields[SOURCE_GAIN] <= PLACEMENT_SILENT) return levels;
    emitted = fields[SOURCE_GAIN] + attenuation_by_range(law, staging[STAGING_DISTANCE_MM]);
    by_distance = attenuation_by_distance(law, staging[STAGING_DISTANCE_MM]);
    levels.direct = playable(emitted + by_distance + directivity_level(fields, staging) +
                             settings[SETTING_VOLUME]);
    if (settings[SETTING_ROOM_RT60_MS] != 0 && by_distance > LEVEL_OF_ZERO)
        levels.room = playable(emitted + staging[STAGING_ROOM_LEVEL]);
    return levels;
}

static int32_t claim_of(const stage_source_t* source, levels_t levels, int32_t priority) {
    if (levels.direct == PLACEMENT_SILENT && levels.room == PLACEMENT_SILENT) return NO_CLAIM;
    return levels.direct + (source->is_chosen ? INCUMBENT_LEVEL : 0) - priority * PRIORITY_LEVEL;
}

static int16_t rank_of(const int32_t* claims, int16_t source) {
    int16_t rank = 0;
    int16_t other;
    COST(COST_AIMING, CYCLES_CALL + RENDERER_SOURCES * CYCLES_SEARCH_STEP);
    for (other = 0; other < RENDERER_SOURCES; ++other)
        rank +=
            claims[other] > claims[source] || (claims[other] == claims[source] && other < source);
    return rank;
}

static void place(stage_source_t* source, const int32_t* fields, const int32_t* staging,
                  levels_t levels) {
    source->placement.azimuth = (int16_t)fields[SOURCE_AZIMUTH];
    source->placement.elevation = (int16_t)fields[SOURCE_ELEVATION];
    source->placement.gain = levels.direct;
    source->is_head_locked = (int16_t)staging[STAGING_HEAD_LOCKED];
    source->send_q13.goal = factor_as_word(factor_of_level(levels.room), SEND_BITS);
    doppler_set_speed(&source->doppler, staging[STAGING_SPEED_CM_S]);
}

static void furnish(reverb_t* reverb, const int32_t* settings) {
    reverb_settings_t room;
    room.rt60_ms = (int16_t)settings[SETTING_ROOM_RT60_MS];
    room.treble_percent = (int16_t)settings[SETTING_ROOM_TREBLE];
    room.level = (int16_t)settings[SETTING_ROOM_LEVEL];
    room.volume = (int16_t)settings[SETTING_VOLUME];
    reverb_set(reverb, &room);
}

void stage_arrange(stage_t* stage, const int32_t* settings, uint16_t fed, int16_t taps) {
    const int32_t cap = settings[SETTING_MAX_ACTIVE];
    levels_t levels[RENDERER_SOURCES];
    int32_t claims[RENDERER_SOURCES];
    int16_t i;
    stage->capacity = stage_capacity(settings, taps);
    for (i = 0; i < RENDERER_SOURCES; ++i) {
        levels[i] = levels_of(settings, i, (int16_t)(fed >> i & 1));
        claims[i] = claim_of(&stage->sources[i], levels[i],
                             settings[SETTING_OF_STAGING(i, STAGING_PRIORITY)]);
    }
    for (i = 0; i < RENDERER_SOURCES; ++i) {
        stage_source_t* const source = &stage->sources[i];
        const int16_t rank = rank_of(claims, i);
        source->is_chosen =
            claims[i] != NO_CLAIM && rank < stage->capacity && (cap == 0 || rank < cap);
        if (source->is_chosen) {
            place(source, settings + SETTING_OF_SOURCE(i, 0), settings + SETTING_OF_STAGING(i, 0),
                  levels[i]);
        } else {
            source->gate_q15.goal = 0;
        }
    }
    stage->has_doppler = (int16_t)settings[SETTING_DOPPLER];
    furnish(&stage->reverb, settings);
}

static int16_t is_sounding(const stage_source_t* source) {
    return (source->gate_q15.goal | source->gate_q15.now) != 0;
}

void stage_admit(stage_t* stage) {
    int16_t vacancies = stage->capacity;
    int16_t i;
    COST(COST_AIMING, CYCLES_CALL + RENDERER_SOURCES * CYCLES_SEARCH_STEP);
    for (i = 0; i < RENDERER_SOURCES; ++i) vacancies -= is_sounding(&stage->sources[i]);
    for (i = 0; i < RENDERER_SOURCES; ++i) {
        stage_source_t* const source = &stage->sources[i];
        if (source->is_chosen && (is_sounding(source) || vacancies-- > 0))
            source->gate_q15.goal = Q15_MAX;
    }
}

void stage_aim(stage_t* stage, renderer_t* renderer, quat_t world_from_head) {
    static const quat_t unturned = {Q30_ONE, {0, 0, 0}};
    int16_t i;
    stage_admit(stage);
    COST(COST_AIMING, CYCLES_CALL + RENDERER_SOURCES * CYCLES_SEARCH_STEP);
    for (i = 0; i < RENDERER_SOURCES; ++i) {
        const stage_source_t* const source = &stage->sources[i];
        placement_t placement = source->placement;
        if (!is_sounding(source)) placement.gain = PLACEMENT_SILENT;
        renderer_aim(renderer, i, &placement, source->is_head_locked ? unturned : world_from_head);
    }
}

static void gate(stage_source_t* source, int16_t* block) {
    int16_t gains_q15[MIX_BLOCK];
    int16_t i;
    if (ramp_rests_at(&source->gate_q15, Q15_MAX)) return;
    ramp_fill(&source->gate_q15, GATE_STEP, gains_q15);
    COST(COST_MIXING, CYCLES_LOOP + MIX_BLOCK * CYCLES_SEND);
    for (i = 0; i < MIX_BLOCK; ++i) block[i] = Q15_MUL(block[i], gains_q15[i]);
}

static void send(stage_source_t* source, const int16_t* block, int32_t* to_room) {
    int16_t gains_q13[MIX_BLOCK];
    int16_t i;
    ramp_fill(&source->send_q13, SEND_STEP, gains_q13);
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_SEND);
    for (i = 0; i < MIX_BLOCK; ++i)
        to_room[i] += PRODUCT(block[i], gains_q13[i]) >> (SEND_BITS - REVERB_BITS);
}

void stage_process(stage_t* stage, int16_t inputs[][MIX_BLOCK], mix_t mix[2][MIX_BLOCK]) {
    const int16_t has_room = reverb_is_awake(&stage->reverb);
    int32_t to_room[MIX_BLOCK];
    int16_t i;
    COST(COST_MIXING, 2 * CYCLES_CALL + CYCLES_LOOP + 3 * MIX_BLOCK + 8 * CYCLES_BRANCH);
    for (i = 0; i < MIX_BLOCK; ++i) to_room[i] = mix[0][i] = mix[1][i] = 0;
    for (i = 0; i < RENDERER_SOURCES; ++i) {
        stage_source_t* const source = &stage->sources[i];
        const int16_t sounds = is_sounding(source);
        doppler_run(&source->doppler, &stage->lines->dopplers[i], sounds && stage->has_doppler,
                    inputs[i]);
        gate(source, inputs[i]);
        if (sounds && has_room) send(source, inputs[i], to_room);
    }
    if (has_room) reverb_run(&stage->reverb, &stage->lines->reverb, to_room, mix);
}
