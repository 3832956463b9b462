#ifndef PINNA_DSP_FIELD_H
#define PINNA_DSP_FIELD_H

#include "firmware/dsp/imu.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What `steady` knows of the magnetic field: the twins of FieldJudge and FieldDelay in
 * core/tracking/filters, which give the reasons. All zeros is the state to start from. */

typedef struct {
    vec_t shape_ut;
    q24_t seen_s;
    q24_t proven_s;
} field_belief_t;

typedef struct {
    vec_t shape_ut;
    field_belief_t earth;
    field_belief_t rival;
    q24_t misfit;
    int16_t just_adopted;
} field_judge_t;

typedef struct {
    q24_t delay_s;
    int32_t evidence; /* Q18 */
    vec_t usual_direction;
} field_delay_t;

/* From 0 for a disturbed field to 1. */
q24_t field_judge_trust(field_judge_t* judge, vec_t field_in_world_ut, q24_t speed_rad_s,
                        q24_t step_s);
int16_t field_judge_disturbed(const field_judge_t* judge);

vec_t field_delay_undone(const field_delay_t* delay, vec_t field_ut, vec_t rate_rad_s);
/* From an undone field and the rate, both in the world's frame. */
void field_delay_learn(field_delay_t* delay, vec_t field_ut, vec_t rate_rad_s, q24_t trust,
                       q24_t step_s);

#ifdef __cplusplus
}
#endif

#endif
