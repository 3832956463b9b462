#ifndef PINNA_DSP_BEARING_H
#define PINNA_DSP_BEARING_H

#include "firmware/dsp/geometry.h"

#ifdef __cplusplus
extern "C" {
#endif

#define BEARING_BITS 24 /* A turn is 2^24. */
#define BEARING_TURN ((int32_t)1 << BEARING_BITS)

/* Where a source is heard, to about 0.01 degrees. */
typedef struct {
    int32_t azimuth;   /* From 0 to just under a turn. */
    int32_t elevation; /* A quarter of a turn either way. */
    int16_t left_q14;  /* The y of the unit vector. */
} bearing_t;

/* From a direction in the world, in hundredths of a degree. */
bearing_t bearing_in_head(int16_t azimuth, int16_t elevation, const quat_t* world_from_head);
/* Of two directions, all in hundredths of a degree. */
int16_t bearing_angle_between(int16_t azimuth, int16_t elevation, int16_t other_azimuth,
                              int16_t other_elevation);

#ifdef __cplusplus
}
#endif

#endif
