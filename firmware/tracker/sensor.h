#ifndef PINNA_TRACKER_SENSOR_H
#define PINNA_TRACKER_SENSOR_H

#include <avr/pgmspace.h>
#include <stdbool.h>

#include "firmware/dsp/geometry.h"

typedef enum {
    READING_FAILED,
    READING_EARLY,  /* The sensor answers, but has no orientation yet. */
    READING_COSTLY, /* Good, but it left no time for more than reporting it. */
    READING_GOOD
} reading_t;

typedef struct {
    const char* greeting; /* In flash. */
    /* Says whether the sensor is there. If so, it may take some ticks. */
    bool (*start)(void);
    /* Once a tick. The world's z is up, and its heading is arbitrary. */
    reading_t (*read)(quat_t* world_from_sensor);
} sensor_t;

extern const sensor_t bno055;
extern const sensor_t mpu6050;

#endif
