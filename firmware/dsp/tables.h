#ifndef PINNA_DSP_TABLES_H
#define PINNA_DSP_TABLES_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* tests/firmware/tables_test.cpp holds the formulas, and prints a table that has left its own. */

#define SINE_STEPS 256
#define SINC_REACH 4 /* Samples to each side. */
#define SINC_STEP_BITS 5
#define SINC_STEPS (1 << SINC_STEP_BITS) /* For each sample. */
#define FADE_FRAMES 64
#define ARCTANGENT_STEPS 18

extern const int16_t sine_q15[SINE_STEPS + 1];
/* From the centre outward, and one zero more. */
extern const int16_t sinc_q14[SINC_REACH * SINC_STEPS + 2];
extern const int16_t fade_in_q15[FADE_FRAMES];
/* Of 1, 1/2, 1/4 and so on. */
extern const int32_t arctangent_turns_q24[ARCTANGENT_STEPS];

#ifdef __cplusplus
}
#endif

#endif
