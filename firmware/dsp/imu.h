#ifndef PINNA_DSP_IMU_H
#define PINNA_DSP_IMU_H

#include "firmware/dsp/geometry.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The filters cannot overflow while each axis stays within these. */
#define IMU_GYRO_RANGE_RAD_S (35 * Q24_ONE) /* 2005 degrees a second */
#define IMU_ACCEL_RANGE_G (16 * Q24_ONE)
#define IMU_MAG_RANGE_UT (4912 * Q16_ONE)
#define IMU_LONGEST_TIME_S (60 * Q24_ONE) /* Of a step, and of a time constant. */

/* One reading says nothing about a longer step than this. */
#define IMU_GAP_S (Q24_ONE / 4)

/* A calibrated reading on the sensor's axes. A vector of zeros is no reading. */
typedef struct {
    q24_t step_s;     /* Since the last sample. */
    vec_t gyro_rad_s; /* Q24 */
    vec_t accel_g;    /* Q24; points up at rest. */
    vec_t mag_ut;     /* Q16 */
} imu_sample_t;

/* The shortest turn that makes `v` point up, in Q24 radians. */
vec_t imu_levelling_turn(vec_t v);
/* The length of the part of `v` that lies in the horizontal plane. */
int32_t imu_horizontal_length(vec_t v);
/* The `world_from_sensor` that gravity and the field show, for a filter to start from. */
quat_t imu_orientation_at_rest(const imu_sample_t* sample);

#ifdef __cplusplus
}
#endif

#endif
