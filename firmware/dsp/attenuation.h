#ifndef PINNA_DSP_ATTENUATION_H
#define PINNA_DSP_ATTENUATION_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The twins of GainTable and DistanceLaw in core/scene. Levels are in hundredths of a dB. */

/* A table is its number of points, and then for each its place and its gain. */
#define TABLE_POINTS 8
#define TABLE_VALUES (1 + 2 * TABLE_POINTS)
#define TABLE_UNIT_GAIN 10000

enum {
    LAW_REFERENCE_MM,
    LAW_EXPONENT, /* In hundredths. */
    LAW_RANGE_MM, /* 0 for no limit. */
    LAW_TABLE,    /* By millimetres. With any points, it replaces reference and exponent. */
    LAW_VALUES = LAW_TABLE + TABLE_VALUES
};

/* Straight lines between the points, and level beyond the ends. Without points it is 0 dB. */
int16_t attenuation_by_table(const int32_t* table, int32_t at);
/* All of the law but its range. */
int16_t attenuation_by_distance(const int32_t* law, int32_t distance_mm);
/* Sound fades out over the last tenth of the range. */
int16_t attenuation_by_range(const int32_t* law, int32_t distance_mm);

#ifdef __cplusplus
}
#endif

#endif
