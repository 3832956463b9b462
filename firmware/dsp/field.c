#include "firmware/dsp/field.h"

#include <string.h>

#define SHAPE_SMOOTHING_S Q24_MILLI(100)
#define SHAPE_MEMORY_S (10 * Q24_ONE)
#define FIRST_LOOK_S (Q24_ONE / 2)

#define HALF_TRUST_MISFIT Q24_MILLI(50)
#define DISTURBED_MISFIT Q24_MILLI(120)
#define WORST_MISFIT (Q24_ONE / 2)
#define FORGIVING_S (Q24_ONE / 2)

#define PROVING_SPEED_RAD_S Q24_CENTIDEGREES(2000)
#define LEAST_PROOF_S (2 * Q24_ONE)
#define FULL_PROOF_S (15 * Q24_ONE)

#define USUAL_DIRECTION_S (Q24_ONE / 2)
#define LONGEST_DELAY_S Q24_MILLI(100)
#define PRIOR_SWING ((int32_t)2 << 18)
#define MOST_SWING ((int32_t)500 << 18)

static q24_t belief_misfit(const field_belief_t* belief, vec_t shape_ut) {
    return fixed_min(
        q24_ratio(vec_distance(shape_ut, belief->shape_ut), vec_length(belief->shape_ut)),
        WORST_MISFIT);
}

static void belief_learn(field_belief_t* belief, vec_t shape_ut, q24_t speed_rad_s, q24_t step_s) {
    vec_approach(&belief->shape_ut, shape_ut, q24_low_pass_step(step_s, belief->seen_s));
    belief->seen_s = fixed_min(belief->seen_s + step_s, SHAPE_MEMORY_S);
    if (speed_rad_s > PROVING_SPEED_RAD_S) {
        belief->proven_s = fixed_min(belief->proven_s + step_s, FULL_PROOF_S);
    }
}

static void weigh_rival(field_judge_t* judge, q24_t speed_rad_s, q24_t step_s) {
    if (belief_misfit(&judge->rival, judge->shape_ut) > DISTURBED_MISFIT) {
        memset(&judge->rival, 0, sizeof judge->rival);
    }
    belief_learn(&judge->rival, judge->shape_ut, speed_rad_s, step_s);
    if (judge->rival.proven_s >= fixed_max(judge->earth.proven_s, LEAST_PROOF_S)) {
        judge->earth = judge->rival;
        judge->misfit = 0;
        judge->just_adopted = 1;
    }
}

int16_t field_judge_disturbed(const field_judge_t* judge) {
    return judge->misfit > DISTURBED_MISFIT;
}

q24_t field_judge_trust(field_judge_t* judge, vec_t field_in_world_ut, q24_t speed_rad_s,
                        q24_t step_s) {
    const vec_t shape_ut =
        vec_make(imu_horizontal_length(field_in_world_ut), 0, field_in_world_ut.z);
    q24_t misfit, excess;

    judge->just_adopted = 0;
    if (judge->earth.seen_s < FIRST_LOOK_S) {
        belief_learn(&judge->earth, shape_ut, speed_rad_s, step_s);
        judge->shape_ut = judge->earth.shape_ut;
        return Q24_ONE;
    }
    vec_approach(&judge->shape_ut, shape_ut, q24_low_pass_step(step_s, SHAPE_SMOOTHING_S));
    misfit = belief_misfit(&judge->earth, judge->shape_ut);
    judge->misfit += q24_mul(misfit - judge->misfit, q24_low_pass_step(step_s, FORGIVING_S));
    judge->misfit = fixed_max(judge->misfit, misfit);

    if (field_judge_disturbed(judge)) {
        weigh_rival(judge, speed_rad_s, step_s);
        return 0;
    }
    memset(&judge->rival, 0, sizeof judge->rival);
    belief_learn(&judge->earth, judge->shape_ut, speed_rad_s, step_s);
    excess = q24_ratio(judge->misfit, HALF_TRUST_MISFIT);
    excess = q24_mul(excess, excess);
    return q24_ratio(Q24_ONE, Q24_ONE + q24_mul(excess, excess));
}

vec_t field_delay_undone(const field_delay_t* delay, vec_t field_ut, vec_t rate_rad_s) {
    return quat_rotate(quat_from_turn(vec_scale(rate_rad_s, -delay->delay_s, 24)), field_ut);
}

void field_delay_learn(field_delay_t* delay, vec_t field_ut, vec_t rate_rad_s, q24_t trust,
                       q24_t step_s) {
    const vec_t direction = vec_unit(field_ut, 24);
    const vec_t swing_rad_s = vec_cross(rate_rad_s, direction, 24);
    const q24_t weight_s = q24_mul(step_s, trust);
    q24_t agreement;

    if (vec_is_zero(delay->usual_direction)) delay->usual_direction = direction;
    vec_approach(&delay->usual_direction, direction, q24_low_pass_step(step_s, USUAL_DIRECTION_S));

    delay->evidence += q24_mul(vec_dot(swing_rad_s, swing_rad_s, 30), weight_s);
    delay->evidence = fixed_min(delay->evidence, MOST_SWING);
    agreement = vec_dot(vec_sub(direction, delay->usual_direction), swing_rad_s, 24);
    delay->delay_s += fixed_div(q24_mul(agreement, weight_s), PRIOR_SWING + delay->evidence, 18);
    delay->delay_s = fixed_clamp(delay->delay_s, -LONGEST_DELAY_S, LONGEST_DELAY_S);
}
