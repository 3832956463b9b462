#include "firmware/dsp/grid.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/mix.h"
#include "firmware/dsp/q15.h"

#define NO_DIRECTION 0xFFFFU
#define WHOLE_WEIGHT (1 << GRID_WEIGHT_BITS)
/* An azimuth of this many bits, times the directions of a ring, fits 32 bits. */
#define AZIMUTH_BITS 20
#define MOST_ON_A_RING 4096

int16_t grid_open(grid_t* grid, const database_header_t* header, database_reader_t read,
                  void* context) {
    uint32_t total = 0;
    uint16_t ring;
    if (header->sample_rate != MIX_RATE_HZ) return 0;
    if (header->taps < 1 || header->taps > GRID_MAX_TAPS) return 0;
    if (header->rings < 2 || header->rings > DATABASE_MAX_RINGS) return 0;
    if (!read(context, DATABASE_HEADER_WORDS, grid->ring_starts + 1, header->rings)) return 0;

    COST(COST_AIMING, header->rings * (2 * CYCLES_BRANCH + 5));
    grid->ring_starts[0] = 0;
    for (ring = 1; ring <= header->rings; ++ring) {
        const uint16_t count = grid->ring_starts[ring];
        if (count == 0 || count > MOST_ON_A_RING) return 0;
        total += count;
        grid->ring_starts[ring] = (uint16_t)total;
    }
    grid->header = *header;
    grid->read = read;
    grid->context = context;
    return total == header->directions;
}

void grid_cache_clear(grid_cache_t* cache) {
    int16_t page;
    for (page = 0; page < GRID_PAGES; ++page) {
        cache->directions[page] = NO_DIRECTION;
        cache->by_recency[page] = page;
    }
    cache->blend.taps = 0;
}

static int16_t is_in_blend(const grid_cache_t* cache, int16_t page) {
    int16_t corner;
    COST(COST_AIMING, CYCLES_CALL + GRID_CORNERS * CYCLES_PAGE_STEP);
    if (cache->blend.taps == 0) return 0;
    for (corner = 0; corner < GRID_CORNERS; ++corner) {
        if (cache->blend.records[corner] == cache->records[page]) return 1;
    }
    return 0;
}

/* Null if the record is not in the cache and cannot be read. */
static const int16_t* fetch(const grid_t* grid, grid_cache_t* cache, uint16_t direction) {
    int16_t* const order = cache->by_recency;
    int16_t rank = 0;
    int16_t page;
    while (rank < GRID_PAGES && cache->directions[order[rank]] != direction) ++rank;
    COST(COST_AIMING, 2 * CYCLES_CALL + (rank + 1) * CYCLES_PAGE_STEP);

    if (rank == GRID_PAGES) {
        do {
            page = order[--rank];
        } while (is_in_blend(cache, page));
        cache->directions[page] = NO_DIRECTION;
        if (!grid->read(grid->context, database_record_offset(&grid->header, direction),
                        (uint16_t*)cache->records[page], database_record_words(&grid->header))) {
            return 0;
        }
        cache->directions[page] = direction;
    }
    page = order[rank];
    for (; rank > 0; --rank) order[rank] = order[rank - 1];
    order[0] = page;
    return cache->records[page];
}

/* Shares a ring's weight between its two directions around the azimuth. */
static void share_on_ring(const uint16_t* ring_start, int32_t azimuth, int16_t weight,
                          uint16_t* directions, int16_t* weights) {
    const uint16_t count = (uint16_t)(ring_start[1] - ring_start[0]);
    const uint32_t around = ((uint32_t)azimuth >> (BEARING_BITS - AZIMUTH_BITS)) * count;
    const uint16_t step = (uint16_t)(around >> AZIMUTH_BITS);
    COST(COST_AIMING, CYCLES_RING);
    directions[0] = (uint16_t)(ring_start[0] + step);
    directions[1] = step + 1 == count ? ring_start[0] : (uint16_t)(directions[0] + 1);
    weights[1] = Q15_MUL(weight, around >> (AZIMUTH_BITS - 15) & 0x7FFF);
    weights[0] = (int16_t)(weight - weights[1]);
}

int16_t grid_locate(const grid_t* grid, const bearing_t* bearing, grid_cache_t* cache) {
    const int16_t gaps = (int16_t)(grid->header.rings - 1);
    const int32_t height = ROUND_OFF((bearing->elevation + BEARING_TURN / 4) * gaps,
                                     BEARING_BITS - 1 - GRID_WEIGHT_BITS);
    const int16_t below = (int16_t)CLAMP(height >> GRID_WEIGHT_BITS, 0, gaps - 1);
    const int16_t upper_weight = (int16_t)(height - PRODUCT(below, WHOLE_WEIGHT));
    uint16_t directions[GRID_CORNERS];
    blend_t blend;
    int16_t corner;

    COST(COST_AIMING, CYCLES_RING + CYCLES_VECTOR);
    share_on_ring(grid->ring_starts + below, bearing->azimuth,
                  (int16_t)(WHOLE_WEIGHT - upper_weight), directions, blend.weights);
    share_on_ring(grid->ring_starts + below + 1, bearing->azimuth, upper_weight, directions + 2,
                  blend.weights + 2);
    for (corner = 0; corner < GRID_CORNERS; ++corner) {
        blend.records[corner] = fetch(grid, cache, directions[corner]);
        if (!blend.records[corner]) return 0;
    }
    blend.taps = (int16_t)grid->header.taps;
    cache->blend = blend;
    return 1;
}
