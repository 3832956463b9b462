#include "firmware/link/settings.h"

#include "firmware/dsp/generator.h"
#include "firmware/dsp/stage.h"

#define FARTHEST_MM 200000000L

/* Where each part of the calibration starts. */
enum {
    AT_GYRO_BIAS = 0,
    AT_ACCEL_OFFSET = 3,
    AT_ACCEL_SCALE = 6,
    AT_MAG_OFFSET = 9,
    AT_MAG_MATRIX = 12,
    AT_MOUNTING = 21,
    AT_END = 25
};

static setting_range_t range(int32_t initial, int32_t lowest, int32_t highest) {
    setting_range_t result;
    result.initial = initial;
    result.lowest = lowest;
    result.highest = highest;
    return result;
}

static setting_range_t within(int32_t initial, int32_t limit) {
    return range(initial, -limit, limit);
}

static setting_range_t source_range(uint16_t source, uint16_t field) {
    static const int16_t azimuths[RENDERER_SOURCES] = {3000, -3000, 11000, -11000};
    if (field == SOURCE_AZIMUTH) return within(azimuths[source], 18000);
    if (field == SOURCE_ELEVATION) return within(0, 9000);
    if (field == SOURCE_GAIN) return range(0, PLACEMENT_SILENT, 6000);
    if (source < LINE_IN_SOURCES) return within(0, 0);
    if (field == SOURCE_GENERATOR) return range(GENERATOR_OFF, 0, GENERATOR_KINDS - 1);
    return field == SOURCE_FREQUENCY ? range(1000, 1, 22000) : within(0, 0);
}

static setting_range_t calibration_range(uint16_t at) {
    if (at < AT_ACCEL_SCALE) return within(0, Q24_ONE);
    if (at < AT_MAG_OFFSET) return range(Q24_ONE, Q24_ONE / 2, 2 * Q24_ONE);
    if (at < AT_MAG_MATRIX) return within(0, IMU_MAG_RANGE_UT);
    if (at < AT_MOUNTING) return within((at - AT_MAG_MATRIX) % 4 == 0 ? Q24_ONE : 0, 4 * Q24_ONE);
    return within(at == AT_MOUNTING ? Q30_ONE : 0, at < AT_END ? Q30_ONE : 0);
}

static setting_range_t table_range(uint16_t at, int32_t last_place) {
    if (at == 0) return range(0, 0, TABLE_POINTS);
    return range(0, 0, at % 2 == 1 ? last_place : 10L * TABLE_UNIT_GAIN);
}

static setting_range_t staging_range(uint16_t field) {
    switch (field) {
        case STAGING_DISTANCE_MM: return range(1000, 0, FARTHEST_MM);
        case STAGING_SPEED_CM_S: return range(0, DOPPLER_LEAST_SPEED_CM_S, DOPPLER_MOST_SPEED_CM_S);
        case STAGING_PRIORITY: return range(3, 1, 5);
        case STAGING_HEAD_LOCKED: return range(0, 0, 1);
        case STAGING_ROOM_LEVEL: return range(0, PLACEMENT_SILENT, 2000);
        case STAGING_FACING_AZIMUTH: return within(0, 18000);
        case STAGING_FACING_ELEVATION: return within(0, 9000);
        default: return table_range(field - STAGING_DIRECTIVITY, 18000);
    }
}

static setting_range_t stage_range(uint16_t index) {
    if (index >= SETTING_STAGINGS)
        return staging_range((index - SETTING_STAGINGS) % STAGING_FIELDS);
    switch (index) {
        case SETTING_ROOM_RT60_MS: return range(0, 0, REVERB_MOST_RT60_MS);
        case SETTING_ROOM_TREBLE: return range(100, 10, 100);
        case SETTING_ROOM_LEVEL: return range(-600, -6000, 1200);
        case SETTING_OF_LAW(LAW_REFERENCE_MM): return range(1000, 100, FARTHEST_MM);
        case SETTING_OF_LAW(LAW_EXPONENT): return range(100, 0, 400);
        case SETTING_OF_LAW(LAW_RANGE_MM): return range(0, 0, FARTHEST_MM);
        default: return table_range(index - SETTING_OF_LAW(LAW_TABLE), FARTHEST_MM);
    }
}

setting_range_t settings_range(uint16_t index) {
    if (index == SETTING_TRACKING || index == SETTING_USE_MAGNETOMETER) return range(1, 0, 1);
    if (index == SETTING_FILTER) return range(HEAD_STEADY, HEAD_STEADY, HEAD_GRADIENT);
    if (index == SETTING_PREDICT_MS) return range(0, 0, 100);
    if (index == SETTING_VOLUME) return range(0, -6000, 0);
    if (index == SETTING_DOPPLER) return range(0, 0, 1);
    if (index == SETTING_MAX_ACTIVE) return range(0, 0, RENDERER_SOURCES);
    if (index < SETTING_SOURCES || index >= SETTING_COUNT) return within(0, 0);
    if (index >= SETTING_STAGE) return stage_range(index);
    if (index < SETTING_CALIBRATION) {
        return source_range((index - SETTING_SOURCES) / SOURCE_FIELDS,
                            (index - SETTING_SOURCES) % SOURCE_FIELDS);
    }
    if (index < SETTING_EQUALISER) return calibration_range(index - SETTING_CALIBRATION);
    return index == SETTING_EQUALISER ? range(0, 0, EQUALISER_SECTIONS) : within(0, FIXED_MAX);
}

int16_t settings_accept(uint16_t index, int32_t value) {
    const setting_range_t allowed = settings_range(index);
    return index < SETTING_COUNT && value >= allowed.lowest && value <= allowed.highest;
}

static void copy_value(int32_t* setting, int32_t* value, copy_direction_t direction) {
    if (direction == FROM_SETTINGS) *value = *setting;
    if (direction == INTO_SETTINGS) *setting = *value;
}

static void copy_vector(int32_t* settings, vec_t* v, copy_direction_t direction) {
    copy_value(settings, &v->x, direction);
    copy_value(settings + 1, &v->y, direction);
    copy_value(settings + 2, &v->z, direction);
}

void settings_copy_calibration(int32_t* settings, head_calibration_t* calibration,
                               copy_direction_t direction) {
    int32_t* values = settings + SETTING_CALIBRATION;
    copy_vector(values + AT_GYRO_BIAS, &calibration->gyro_bias_rad_s, direction);
    copy_vector(values + AT_ACCEL_OFFSET, &calibration->accel_offset_g, direction);
    copy_vector(values + AT_ACCEL_SCALE, &calibration->accel_scale, direction);
    copy_vector(values + AT_MAG_OFFSET, &calibration->mag_offset_ut, direction);
    copy_vector(values + AT_MAG_MATRIX, &calibration->mag_matrix[0], direction);
    copy_vector(values + AT_MAG_MATRIX + 3, &calibration->mag_matrix[1], direction);
    copy_vector(values + AT_MAG_MATRIX + 6, &calibration->mag_matrix[2], direction);
    copy_value(values + AT_MOUNTING, &calibration->sensor_from_head.w, direction);
    copy_vector(values + AT_MOUNTING + 1, &calibration->sensor_from_head.v, direction);
}

void settings_copy_equaliser(int32_t* settings, equaliser_settings_t* equaliser,
                             copy_direction_t direction) {
    int32_t* value = settings + SETTING_EQUALISER;
    int16_t ear, section, i;
    if (direction == FROM_SETTINGS) equaliser->sections = (int16_t)*value;
    if (direction == INTO_SETTINGS) *value = equaliser->sections;
    for (ear = 0; ear < 2; ++ear) {
        for (section = 0; section < EQUALISER_SECTIONS; ++section) {
            for (i = 0; i < 5; ++i)
                copy_value(++value, &equaliser->coefficients[ear][section][i], direction);
        }
    }
}
