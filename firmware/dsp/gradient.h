#ifndef PINNA_DSP_GRADIENT_H
#define PINNA_DSP_GRADIENT_H

#include "firmware/dsp/imu.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The filter of Rasmussen et al. (Aalborg, 2019), with the Hessian's step, descending in their
 * Q18.14. Between samples the orientation is kept in Q30: at 500 Hz, the last bit of a Q18.14
 * quaternion is a turn of 3.5 degrees a second. */
typedef struct {
    quat_t world_from_sensor;
    q24_t time_constant_s;
    int16_t iterations;
} gradient_t;

void gradient_start(gradient_t* filter, quat_t world_from_sensor, q24_t time_constant_s,
                    int16_t iterations);
void gradient_update(gradient_t* filter, const imu_sample_t* sample);

#ifdef __cplusplus
}
#endif

#endif
