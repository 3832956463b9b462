#ifndef PINNA_DSP_FIXED_H
#define PINNA_DSP_FIXED_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Fixed point in 32 bits, built from 16-bit products. In Qn, 1.0 is 2^n. Products and quotients
 * round to nearest, ties away from zero, and saturate at +-FIXED_MAX. Sums are the caller's care.
 */

typedef int32_t q14_t; /* The paper's Q18.14. */
typedef int32_t q24_t; /* Up to 128: times, angles, rates and shares. */
typedef int32_t q30_t; /* Up to 2: rotations. */

#define FIXED_MAX ((int32_t)0x7FFFFFFF)
#define Q14_ONE ((int32_t)1 << 14)
#define Q16_ONE ((int32_t)1 << 16)
#define Q24_ONE ((int32_t)1 << 24)
#define Q30_ONE ((int32_t)1 << 30)
#define Q24_PI ((int32_t)52707179)

/* For constants; good to 1 part in 10000. */
#define Q24_MILLI(thousandths) ((int32_t)16777 * (thousandths))
#define Q24_CENTIDEGREES(hundredths) ((int32_t)2928 * (hundredths))

/* a * b / 2^bits, for 1 to 31 bits. */
int32_t fixed_mul(int32_t a, int32_t b, int16_t bits);
/* a * 2^bits / b. Dividing by zero saturates, but 0 / 0 is 0. */
int32_t fixed_div(int32_t a, int32_t b, int16_t bits);
/* Rounded down. */
uint16_t fixed_sqrt(uint32_t value);

int32_t fixed_abs(int32_t value);
int32_t fixed_min(int32_t a, int32_t b);
int32_t fixed_max(int32_t a, int32_t b);
int32_t fixed_clamp(int32_t value, int32_t lowest, int32_t highest);

/* The other operand and the result share any one format. */
int32_t q24_mul(int32_t value, q24_t factor);
/* The operands share any one format. */
q24_t q24_ratio(int32_t a, int32_t b);
/* In radians, within 0.011 degrees, and far better near the axes. */
q24_t q24_atan2(int32_t y, int32_t x);
/* The share of the way to its input that a first-order low-pass goes in one step. */
q24_t q24_low_pass_step(q24_t step_s, q24_t time_constant_s);

#ifdef __cplusplus
}
#endif

#endif
