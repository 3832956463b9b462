#ifndef PINNA_TRACKER_ANGLES_H
#define PINNA_TRACKER_ANGLES_H

#include "firmware/dsp/geometry.h"

/* Z-Y'-X''. Yaw and roll are within half a turn of zero. */
typedef struct {
    q24_t yaw_rad, pitch_rad, roll_rad;
} angles_t;

/* To about 0.03 degrees. They give the rotation back even where the head faces straight up. */
angles_t angles_of(const quat_t* rotation);

#endif
