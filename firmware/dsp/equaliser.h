#ifndef PINNA_DSP_EQUALISER_H
#define PINNA_DSP_EQUALISER_H

#include <stdint.h>

#define EQUALISER_SECTIONS 10
#define EQUALISER_BITS 28 /* Coefficients are Q4.28. */

/* For each ear, biquads in a row, each as b0, b1, b2, a1, a2. No sections is no equaliser. */
typedef struct {
    int16_t sections;
    int32_t coefficients[2][EQUALISER_SECTIONS][5];
} equaliser_settings_t;

#endif
