#include "firmware/dsp/sine.h"

#include "firmware/dsp/q15.h"
#include "firmware/dsp/tables.h"

uint32_t sine_fill(uint32_t phase, uint32_t step, int16_t amplitude, int16_t* out, int16_t count) {
    int16_t i;
    for (i = 0; i < count; ++i) {
        const int16_t* const below = sine_q15 + (uint16_t)(phase >> 24);
        const int16_t share_q15 = (int16_t)(phase >> 9 & 0x7FFF);
        const int16_t rise = (int16_t)(below[1] - below[0]);
        const int16_t sine = (int16_t)(below[0] + Q15_MUL(rise, share_q15));
        out[i] = Q15_MUL(sine, amplitude);
        phase += step;
    }
    return phase;
}
