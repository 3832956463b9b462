#ifndef PINNA_LINK_SETTINGS_H
#define PINNA_LINK_SETTINGS_H

#include "firmware/dsp/attenuation.h"
#include "firmware/dsp/equaliser.h"
#include "firmware/dsp/head.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Everything that the board can be told is one row of 32-bit values. The link sets them by index,
 * and flash holds them in order. An index never changes its meaning, and a shorter row from an
 * earlier version leaves the rest at their defaults. */

enum {
    SOURCE_AZIMUTH,
    SOURCE_ELEVATION,
    SOURCE_GAIN,
    SOURCE_GENERATOR,
    SOURCE_FREQUENCY,
    SOURCE_FIELDS = 8
};

/* What else the stage knows of each source. */
enum {
    STAGING_DISTANCE_MM,
    STAGING_SPEED_CM_S, /* Away from the listener. It sets the pitch, and moves nothing. */
    STAGING_PRIORITY,   /* 1 is the last to give way. */
    STAGING_HEAD_LOCKED,
    STAGING_ROOM_LEVEL,
    STAGING_FACING_AZIMUTH,
    STAGING_FACING_ELEVATION,
    STAGING_DIRECTIVITY, /* A table, by the angle from the way it faces. */
    STAGING_FIELDS = STAGING_DIRECTIVITY + TABLE_VALUES
};

enum {
    SETTING_TRACKING,
    SETTING_FILTER,
    SETTING_PREDICT_MS,
    SETTING_USE_MAGNETOMETER,
    SETTING_VOLUME, /* Like angles and gains, in hundredths. */
    SETTING_DOPPLER,
    SETTING_MAX_ACTIVE, /* 0 for all. */
    SETTING_SOURCES = 8,
    SETTING_CALIBRATION = SETTING_SOURCES + 4 * SOURCE_FIELDS,
    SETTING_EQUALISER =
        SETTING_CALIBRATION + 32, /* The number of sections, then the coefficients. */
    SETTING_STAGE = SETTING_EQUALISER + 1 + 2 * EQUALISER_SECTIONS * 5,
    SETTING_ROOM_RT60_MS = SETTING_STAGE, /* 0 for no room. */
    SETTING_ROOM_TREBLE,
    SETTING_ROOM_LEVEL,
    SETTING_DISTANCE_LAW,
    SETTING_STAGINGS = SETTING_DISTANCE_LAW + LAW_VALUES,
    SETTING_COUNT = SETTING_STAGINGS + 4 * STAGING_FIELDS
};

#define SETTING_OF_SOURCE(source, field) (SETTING_SOURCES + (source) * SOURCE_FIELDS + (field))
#define SETTING_OF_STAGING(source, field) (SETTING_STAGINGS + (source) * STAGING_FIELDS + (field))
#define SETTING_OF_LAW(field) (SETTING_DISTANCE_LAW + (int)(field))
#define LINE_IN_SOURCES 2 /* The first two; the others have generators. */

typedef struct {
    int32_t initial, lowest, highest;
} setting_range_t;

/* An index that is not in use takes only 0. */
setting_range_t settings_range(uint16_t index);
int16_t settings_accept(uint16_t index, int32_t value);

/* These copy between the row and the structs of the signal processing. */
typedef enum { FROM_SETTINGS, INTO_SETTINGS } copy_direction_t;
void settings_copy_calibration(int32_t* settings, head_calibration_t* calibration,
                               copy_direction_t direction);
void settings_copy_equaliser(int32_t* settings, equaliser_settings_t* equaliser,
                             copy_direction_t direction);

#ifdef __cplusplus
}
#endif

#endif
