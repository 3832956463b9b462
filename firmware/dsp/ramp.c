#include "firmware/dsp/ramp.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/q15.h"

int16_t ramp_advance(ramp_t* ramp, int16_t step) {
    const int16_t way = (int16_t)(ramp->goal - ramp->now);
    COST(COST_MIXING, CYCLES_SMALL_FUNCTION + 3);
    ramp->now = (int16_t)(ramp->now + CLAMP(way, -step, step));
    return ramp->now;
}

void ramp_fill(ramp_t* ramp, int16_t step, int16_t values[MIX_BLOCK]) {
    const int16_t from = ramp->now;
    const int16_t change = (int16_t)(ramp_advance(ramp, step) - from);
    int16_t i;
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_RAMP);
    for (i = 0; i < MIX_BLOCK; ++i)
        values[i] = (int16_t)(from + (PRODUCT(change, i + 1) >> MIX_BLOCK_BITS));
}

int16_t ramp_rests_at(const ramp_t* ramp, int16_t value) {
    COST(COST_MIXING, CYCLES_SMALL_FUNCTION);
    return ramp->goal == value && ramp->now == value;
}
