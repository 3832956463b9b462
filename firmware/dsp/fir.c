#include "firmware/dsp/fir.h"

#include "firmware/dsp/q15.h"

/* Two outputs at a time share each tap, which is what makes a dual MAC. */
void fir_run(const int16_t* in, ONCHIP const int16_t* taps, int16_t length, int32_t* RESTRICT out,
             int16_t count) {
    int16_t i, k;
    AT_LEAST_ONCE
    for (i = 0; i < count; i += 2) {
        int32_t even = 0;
        int32_t odd = 0;
        AT_LEAST_ONCE
        for (k = 0; k < length; ++k) {
            even += PRODUCT(taps[k], in[i - k]);
            odd += PRODUCT(taps[k], in[i + 1 - k]);
        }
        out[i] = even;
        out[i + 1] = odd;
    }
}

void fir_add(const int16_t* in, ONCHIP const int16_t* taps, int16_t length, int16_t shift,
             int32_t* RESTRICT out, int16_t count) {
    int16_t i, k;
    AT_LEAST_ONCE
    for (i = 0; i < count; i += 2) {
        int32_t even = 0;
        int32_t odd = 0;
        AT_LEAST_ONCE
        for (k = 0; k < length; ++k) {
            even += PRODUCT(taps[k], in[i - k]);
            odd += PRODUCT(taps[k], in[i + 1 - k]);
        }
        out[i] += even >> shift;
        out[i + 1] += odd >> shift;
    }
}
