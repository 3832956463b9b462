#include "firmware/dsp/gradient.h"

/* The cost is the sum over two pairs of |f|^2, with f = q* in_world q - measured. With
 * p = in_world q, the Jacobian gives J d = 2 d* p and J' f = -2 p f. All is in Q18.14. */
typedef struct {
    vec_t in_world; /* Zero if there is no reading, which takes the pair out of every sum. */
    vec_t measured;
} pair_t;

#define PAIRS 2

static quat_t pure(vec_t v) {
    quat_t q;
    q.w = 0;
    q.v = v;
    return q;
}

static vec_t conjugate_product(quat_t a, quat_t b) {
    return quat_product(quat_conjugate(a), b, 14).v;
}

static quat_t q14_normalised(quat_t q) {
    const q14_t length = vec_length(vec_make(q.w, vec_length(q.v), 0));
    return quat_scale(q, fixed_div(Q14_ONE, length, 14), 14);
}

/* Returns 0 at the bottom, as far as 14 bits can tell. */
static int16_t step_downhill(quat_t* q, const pair_t* pairs) {
    quat_t p[PAIRS];
    quat_t downhill = pure(vec_make(0, 0, 0));
    quat_t direction;
    q14_t curvature = 0;
    q14_t distance;
    int16_t i;

    for (i = 0; i < PAIRS; ++i) {
        vec_t f;
        p[i] = quat_product(pure(pairs[i].in_world), *q, 14);
        f = vec_sub(conjugate_product(*q, p[i]), pairs[i].measured);
        downhill = quat_add(downhill, quat_product(p[i], pure(f), 14));
    }
    /* The square of a small gradient would round to nothing, so its direction stands in. */
    direction = q14_normalised(downhill);
    for (i = 0; i < PAIRS; ++i) {
        const vec_t change = conjugate_product(direction, p[i]);
        curvature += 2 * vec_dot(change, change, 14);
    }
    distance = fixed_min(fixed_div(quat_dot(downhill, direction, 14), curvature, 14), Q14_ONE / 2);
    *q = quat_add(*q, quat_scale(direction, distance, 14));
    return distance > 1;
}

static quat_t descend(quat_t by_gyro, const imu_sample_t* sample, int16_t iterations) {
    quat_t q = quat_scale(by_gyro, Q14_ONE, 30);
    pair_t pairs[PAIRS];
    vec_t field;

    pairs[0].measured = vec_unit(sample->accel_g, 14);
    pairs[0].in_world = vec_make(0, 0, vec_is_zero(sample->accel_g) ? 0 : Q14_ONE);
    pairs[1].measured = vec_unit(sample->mag_ut, 14);
    field = quat_rotate(by_gyro, pairs[1].measured);
    pairs[1].in_world = vec_make(imu_horizontal_length(field), 0, field.z);

    while (iterations > 0 && step_downhill(&q, pairs)) --iterations;
    return quat_scale(q14_normalised(q), Q30_ONE, 14);
}

void gradient_start(gradient_t* filter, quat_t world_from_sensor, q24_t time_constant_s,
                    int16_t iterations) {
    filter->world_from_sensor = world_from_sensor;
    filter->time_constant_s = time_constant_s;
    filter->iterations = iterations;
}

void gradient_update(gradient_t* filter, const imu_sample_t* sample) {
    const vec_t turn_rad = vec_scale(sample->gyro_rad_s, fixed_min(sample->step_s, IMU_GAP_S), 24);
    const quat_t by_gyro = quat_product(filter->world_from_sensor, quat_from_turn(turn_rad), 30);
    const quat_t by_descent = descend(by_gyro, sample, filter->iterations);

    q24_t share = q24_low_pass_step(sample->step_s, filter->time_constant_s);
    quat_t blend = quat_scale(by_gyro, Q24_ONE - share, 24);
    if (quat_dot(by_gyro, by_descent, 30) < 0) share = -share;
    blend = quat_add(blend, quat_scale(by_descent, share, 24));

    /* After a gap the two can be far apart, and their blend well short of unit length. */
    do {
        blend = quat_renormalised(blend);
    } while (quat_dot(blend, blend, 30) < Q30_ONE - Q14_ONE);
    filter->world_from_sensor = blend;
}
