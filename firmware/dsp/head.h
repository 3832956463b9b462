#ifndef PINNA_DSP_HEAD_H
#define PINNA_DSP_HEAD_H

#include "firmware/dsp/gradient.h"
#include "firmware/dsp/steady.h"

#ifdef __cplusplus
extern "C" {
#endif

/* From raw samples to the pose of the head: the twin of HeadTracker. The head starts facing +x. */

typedef enum { HEAD_STEADY, HEAD_GRADIENT } head_filter_t;

/* Offsets are in the formats of imu_sample_t; factors are Q24. */
typedef struct {
    vec_t gyro_bias_rad_s;
    vec_t accel_offset_g;
    vec_t accel_scale;
    vec_t mag_offset_ut;
    vec_t mag_matrix[3]; /* Rows. */
    quat_t sensor_from_head;
} head_calibration_t;

typedef struct {
    head_calibration_t calibration;
    head_filter_t filter;
    steady_t steady;
    gradient_t gradient;
    int16_t started;
    vec_t raw_mag_ut; /* The last reading, and what it was corrected to. */
    vec_t mag_ut;
    vec_t rate_rad_s; /* On the sensor's axes, without the bias. */
    quat_t world_from_north;
    q24_t age_s;
    quat_t settling_world_from_sensor;
} head_t;

void head_start(head_t* head, head_filter_t filter, const head_calibration_t* calibration);
void head_update(head_t* head, const imu_sample_t* raw);
void head_recentre(head_t* head);
/* `world_from_head`, predicted up to 100 ms ahead. The identity before the first sample. */
quat_t head_pose(const head_t* head, int16_t predict_ms);

#ifdef __cplusplus
}
#endif

#endif
