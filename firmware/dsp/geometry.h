#ifndef PINNA_DSP_GEOMETRY_H
#define PINNA_DSP_GEOMETRY_H

#include "firmware/dsp/fixed.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Vectors and quaternions in any fixed-point format; `bits` is as for fixed_mul. A vector shorter
 * than 2^30 can be subtracted from another such, and rotated, without overflow. */

typedef struct {
    int32_t x, y, z;
} vec_t;

/* A rotation is a unit quaternion in Q30. */
typedef struct {
    int32_t w;
    vec_t v;
} quat_t;

/* All zeros is the mean of nothing. */
typedef struct {
    vec_t value;
    int32_t count;
} vec_mean_t;

vec_t vec_make(int32_t x, int32_t y, int32_t z);
int16_t vec_is_zero(vec_t v);
vec_t vec_add(vec_t a, vec_t b);
vec_t vec_sub(vec_t a, vec_t b);
vec_t vec_scale(vec_t v, int32_t factor, int16_t bits);
int32_t vec_dot(vec_t a, vec_t b, int16_t bits);
vec_t vec_cross(vec_t a, vec_t b, int16_t bits);
/* To 14 significant bits. */
int32_t vec_length(vec_t v);
int32_t vec_distance(vec_t a, vec_t b);
/* Of length 2^bits; zero stays zero. */
vec_t vec_unit(vec_t v, int16_t bits);
vec_t vec_no_longer_than(vec_t v, int32_t longest);
/* Moves `v` that share of the way to `goal`. */
void vec_approach(vec_t* v, vec_t goal, q24_t share);
void vec_mean_add(vec_mean_t* mean, vec_t v);

quat_t quat_add(quat_t a, quat_t b);
quat_t quat_scale(quat_t q, int32_t factor, int16_t bits);
int32_t quat_dot(quat_t a, quat_t b, int16_t bits);
quat_t quat_product(quat_t a, quat_t b, int16_t bits);
quat_t quat_conjugate(quat_t q);

/* About the vector's direction, by its length in Q24 radians. */
quat_t quat_from_turn(vec_t turn_rad);
vec_t quat_rotate(quat_t rotation, vec_t v);
/* Squares the error of a length near 1, which is enough to undo rounding. */
quat_t quat_renormalised(quat_t rotation);

#ifdef __cplusplus
}
#endif

#endif
