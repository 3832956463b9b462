#include "firmware/dsp/bearing.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/q15.h"
#include "firmware/dsp/sine.h"
#include "firmware/dsp/tables.h"

/* 1500 bearings are taken a second, so they keep to 16-bit products and leave fixed.c alone. */

#define QUARTER_PHASE ((uint32_t)1 << 30)
#define CORDIC_SHRINK_Q15 19898 /* Undoes the growth of 1.64676. */

static void sine_and_cosine(int16_t centidegrees, int16_t* out) {
    /* 2^32 / 36000 is 119304 and 11/17. The product wraps as the angle does. */
    const uint32_t phase = (uint32_t)(int32_t)centidegrees * 119304UL +
                           (uint32_t)(int32_t)Q15_MUL(centidegrees, 21203);
    COST(COST_AIMING, 2 * CYCLES_CALL + 2 * CYCLES_SINE);
    sine_fill(phase, QUARTER_PHASE, Q15_MAX, out, 2);
}

static int16_t saturated_q15(int32_t value_q30) {
    const int32_t value = ROUND_OFF(value_q30 >> 1, 14);
    return (int16_t)CLAMP(value, -Q15_MAX, Q15_MAX);
}

/* From Q15 to Q29, by the inverse of the rotation. */
static vec_t unrotated(const quat_t* rotation, int16_t x, int16_t y, int16_t z) {
    const int16_t qw = saturated_q15(rotation->w);
    const int16_t qx = saturated_q15(rotation->v.x);
    const int16_t qy = saturated_q15(rotation->v.y);
    const int16_t qz = saturated_q15(rotation->v.z);
    const int16_t tx = saturated_q15(PRODUCT(qy, z) - PRODUCT(qz, y));
    const int16_t ty = saturated_q15(PRODUCT(qz, x) - PRODUCT(qx, z));
    const int16_t tz = saturated_q15(PRODUCT(qx, y) - PRODUCT(qy, x));
    vec_t v;
    COST(COST_AIMING, CYCLES_ROTATE);
    v.x = PRODUCT(x, 1 << 14) + (PRODUCT(qy, tz) - PRODUCT(qz, ty) - PRODUCT(qw, tx));
    v.y = PRODUCT(y, 1 << 14) + (PRODUCT(qz, tx) - PRODUCT(qx, tz) - PRODUCT(qw, ty));
    v.z = PRODUCT(z, 1 << 14) + (PRODUCT(qx, ty) - PRODUCT(qy, tx) - PRODUCT(qw, tz));
    return v;
}

/* CORDIC: turns a vector with x >= 0 onto the x axis. Returns its angle, and its length in `x`. */
static int32_t turn_onto_axis(int32_t* x, int32_t y) {
    int32_t along = *x;
    int32_t angle = 0;
    int16_t i;
    COST(COST_AIMING, 2 * CYCLES_CALL + CYCLES_LOOP + ARCTANGENT_STEPS * CYCLES_CORDIC_STEP);
    for (i = 0; i < ARCTANGENT_STEPS; ++i) {
        const int32_t along_part = along >> i;
        if (y > 0) {
            along += y >> i;
            y -= along_part;
            angle += arctangent_turns_q24[i];
        } else {
            along -= y >> i;
            y += along_part;
            angle -= arctangent_turns_q24[i];
        }
    }
    *x = Q15_MUL_WIDE(along, CORDIC_SHRINK_Q15);
    return angle;
}

static vec_t unit_q15(int16_t azimuth, int16_t elevation) {
    int16_t around[2], up[2];
    vec_t v;
    sine_and_cosine(azimuth, around);
    sine_and_cosine(elevation, up);
    v.x = Q15_MUL(around[1], up[1]);
    v.y = Q15_MUL(around[0], up[1]);
    v.z = up[0];
    return v;
}

int16_t bearing_angle_between(int16_t azimuth, int16_t elevation, int16_t other_azimuth,
                              int16_t other_elevation) {
    const vec_t a = unit_q15(azimuth, elevation);
    const vec_t b = unit_q15(other_azimuth, other_elevation);
    /* The diagonals of their rhombus give half the angle, equally well at any size. */
    int32_t along = vec_length(vec_add(a, b)) * 4096;
    const int32_t half_angle = turn_onto_axis(&along, vec_distance(a, b) * 4096);
    return (int16_t)fixed_mul(half_angle, 2 * 36000L, BEARING_BITS);
}

bearing_t bearing_in_head(int16_t azimuth, int16_t elevation, const quat_t* world_from_head) {
    const vec_t unit = unit_q15(azimuth, elevation);
    vec_t v = unrotated(world_from_head, (int16_t)unit.x, (int16_t)unit.y, (int16_t)unit.z);
    bearing_t bearing;

    bearing.left_q14 = (int16_t)ROUND_OFF(v.y, 15);
    if (v.x < 0) {
        v.x = -v.x;
        bearing.azimuth = BEARING_TURN / 2 - turn_onto_axis(&v.x, v.y);
    } else {
        bearing.azimuth = turn_onto_axis(&v.x, v.y) & (BEARING_TURN - 1);
    }
    bearing.elevation = turn_onto_axis(&v.x, v.z);
    bearing.elevation = CLAMP(bearing.elevation, -BEARING_TURN / 4, BEARING_TURN / 4);
    return bearing;
}
