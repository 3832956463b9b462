#include "firmware/dsp/attenuation.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/fixed.h"
#include "firmware/dsp/level.h"

int16_t attenuation_by_table(const int32_t* table, int32_t at) {
    const int32_t* const first = table + 1;
    const int32_t* const end = first + (int16_t)(2 * table[0]);
    const int32_t* next = first;
    int32_t gain;
    COST(COST_AIMING, CYCLES_CALL + (table[0] + 2) * CYCLES_SEARCH_STEP);
    if (first == end) return 0;
    while (next < end && next[0] <= at) next += 2;
    gain = next == first ? next[1] : next[-1];
    if (next != first && next != end)
        gain += q24_mul(next[1] - gain, q24_ratio(at - next[-2], next[0] - next[-2]));
    return level_of_ratio(gain, TABLE_UNIT_GAIN);
}

int16_t attenuation_by_distance(const int32_t* law, int32_t distance_mm) {
    int32_t inverse;
    if (law[LAW_TABLE] > 0) return attenuation_by_table(law + LAW_TABLE, distance_mm);
    if (distance_mm <= law[LAW_REFERENCE_MM]) return 0;
    COST(COST_AIMING, CYCLES_CALL + CYCLES_DIVISION);
    inverse = level_of_ratio(law[LAW_REFERENCE_MM], distance_mm);
    return (int16_t)fixed_max(inverse * law[LAW_EXPONENT] / 100, LEVEL_OF_ZERO);
}

int16_t attenuation_by_range(const int32_t* law, int32_t distance_mm) {
    const int32_t range_mm = law[LAW_RANGE_MM];
    if (range_mm == 0) return 0;
    return level_of_ratio(fixed_min(10 * (range_mm - distance_mm), range_mm), range_mm);
}
