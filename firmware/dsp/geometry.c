#include "firmware/dsp/geometry.h"

#include "firmware/dsp/cycles.h"

vec_t vec_make(int32_t x, int32_t y, int32_t z) {
    vec_t v;
    COST(COST_ARITHMETIC, CYCLES_VECTOR); /* For the operation whose result this is. */
    v.x = x;
    v.y = y;
    v.z = z;
    return v;
}

int16_t vec_is_zero(vec_t v) {
    return v.x == 0 && v.y == 0 && v.z == 0;
}

vec_t vec_add(vec_t a, vec_t b) {
    return vec_make(a.x + b.x, a.y + b.y, a.z + b.z);
}

vec_t vec_sub(vec_t a, vec_t b) {
    return vec_make(a.x - b.x, a.y - b.y, a.z - b.z);
}

vec_t vec_scale(vec_t v, int32_t factor, int16_t bits) {
    return vec_make(fixed_mul(v.x, factor, bits), fixed_mul(v.y, factor, bits),
                    fixed_mul(v.z, factor, bits));
}

int32_t vec_dot(vec_t a, vec_t b, int16_t bits) {
    COST(COST_ARITHMETIC, CYCLES_VECTOR);
    return fixed_mul(a.x, b.x, bits) + fixed_mul(a.y, b.y, bits) + fixed_mul(a.z, b.z, bits);
}

vec_t vec_cross(vec_t a, vec_t b, int16_t bits) {
    return vec_make(fixed_mul(a.y, b.z, bits) - fixed_mul(a.z, b.y, bits),
                    fixed_mul(a.z, b.x, bits) - fixed_mul(a.x, b.z, bits),
                    fixed_mul(a.x, b.y, bits) - fixed_mul(a.y, b.x, bits));
}

static int32_t largest_part(vec_t v) {
    return fixed_max(fixed_abs(v.x), fixed_max(fixed_abs(v.y), fixed_abs(v.z)));
}

static uint32_t shifted_square(int32_t value, int16_t shift) {
    const uint16_t size = (uint16_t)(fixed_abs(value) >> shift);
    return (uint32_t)size * size;
}

int32_t vec_length(vec_t v) {
    int32_t largest;
    int16_t shift = 0;
    for (largest = largest_part(v); largest > 0x7FFF; largest >>= 1) ++shift;
    COST(COST_ARITHMETIC, CYCLES_VECTOR + shift * (CYCLES_BRANCH + 2));
    return (int32_t)fixed_sqrt(shifted_square(v.x, shift) + shifted_square(v.y, shift) +
                               shifted_square(v.z, shift))
           << shift;
}

int32_t vec_distance(vec_t a, vec_t b) {
    return vec_length(vec_sub(a, b));
}

vec_t vec_unit(vec_t v, int16_t bits) {
    const int32_t length = vec_length(v);
    return vec_make(fixed_div(v.x, length, bits), fixed_div(v.y, length, bits),
                    fixed_div(v.z, length, bits));
}

vec_t vec_no_longer_than(vec_t v, int32_t longest) {
    const int32_t length = vec_length(v);
    return length > longest ? vec_scale(v, q24_ratio(longest, length), 24) : v;
}

void vec_approach(vec_t* v, vec_t goal, q24_t share) {
    *v = vec_add(*v, vec_scale(vec_sub(goal, *v), share, 24));
}

void vec_mean_add(vec_mean_t* mean, vec_t v) {
    if (++mean->count == 1) {
        mean->value = v;
    } else {
        COST(COST_ARITHMETIC, CYCLES_DIVISION);
        vec_approach(&mean->value, v, Q24_ONE / mean->count);
    }
}

quat_t quat_add(quat_t a, quat_t b) {
    a.w += b.w;
    a.v = vec_add(a.v, b.v);
    return a;
}

quat_t quat_scale(quat_t q, int32_t factor, int16_t bits) {
    q.w = fixed_mul(q.w, factor, bits);
    q.v = vec_scale(q.v, factor, bits);
    return q;
}

int32_t quat_dot(quat_t a, quat_t b, int16_t bits) {
    return fixed_mul(a.w, b.w, bits) + vec_dot(a.v, b.v, bits);
}

quat_t quat_product(quat_t a, quat_t b, int16_t bits) {
    quat_t q;
    q.w = fixed_mul(a.w, b.w, bits) - vec_dot(a.v, b.v, bits);
    q.v = vec_add(vec_scale(b.v, a.w, bits), vec_scale(a.v, b.w, bits));
    q.v = vec_add(q.v, vec_cross(a.v, b.v, bits));
    return q;
}

quat_t quat_conjugate(quat_t q) {
    q.v = vec_make(-q.v.x, -q.v.y, -q.v.z);
    return q;
}

/* Series for the cosine and sine of half the angle. A large turn is halved until they hold. */
quat_t quat_from_turn(vec_t turn_rad) {
    const q24_t largest = largest_part(turn_rad);
    int16_t halvings = 0;
    q30_t squared, fourth;
    quat_t q;
    while (largest >> halvings > Q24_ONE / 8) ++halvings;

    COST(COST_ARITHMETIC, CYCLES_VECTOR + 2 * CYCLES_DIVISION);
    q.v = vec_scale(turn_rad, (Q30_ONE / 2) >> halvings, 24);
    squared = vec_dot(q.v, q.v, 30);
    fourth = fixed_mul(squared, squared, 30);
    q.w = Q30_ONE - squared / 2 + fixed_mul(fourth, Q30_ONE / 24, 30);
    q.v = vec_scale(q.v, Q30_ONE - fixed_mul(squared, (Q30_ONE - squared / 20) / 6, 30), 30);

    for (; halvings > 0; --halvings) q = quat_product(q, q, 30);
    return q;
}

vec_t quat_rotate(quat_t rotation, vec_t v) {
    const vec_t across = vec_cross(rotation.v, v, 30);
    const vec_t half_way =
        vec_add(vec_scale(across, rotation.w, 30), vec_cross(rotation.v, across, 30));
    return vec_add(vec_add(v, half_way), half_way);
}

quat_t quat_renormalised(quat_t rotation) {
    return quat_scale(rotation, Q30_ONE + (Q30_ONE - quat_dot(rotation, rotation, 30)) / 2, 30);
}
