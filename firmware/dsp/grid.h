#ifndef PINNA_DSP_GRID_H
#define PINNA_DSP_GRID_H

#include "firmware/dsp/bearing.h"
#include "firmware/link/database.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Finds the records of a database around a direction, and keeps the latest in RAM. */

#ifndef GRID_MAX_TAPS /* Fewer let the renderer fit a small processor. */
#define GRID_MAX_TAPS 128
#endif
#define GRID_CORNERS 4
#define GRID_WEIGHT_BITS 14
/* A head that trembles about a point of the grid touches three directions on three rings. */
#define GRID_PAGES 9

/* Reads words of the database. Returns 0 if that is not possible now, as while flash is busy. */
typedef int16_t (*database_reader_t)(void* context, uint32_t offset, uint16_t* words,
                                     uint16_t count);

typedef struct {
    database_header_t header;
    database_reader_t read;
    void* context;
    uint16_t ring_starts[DATABASE_MAX_RINGS + 1];
} grid_t;

/* Records laid out as in the database, with weights that add up to exactly 1. */
typedef struct {
    const int16_t* records[GRID_CORNERS];
    int16_t weights[GRID_CORNERS];
    int16_t taps; /* 0 for no blend yet. */
} blend_t;

typedef struct {
    uint16_t directions[GRID_PAGES];
    int16_t by_recency[GRID_PAGES]; /* Pages, the latest first. */
    int16_t records[GRID_PAGES][1 + 2 * GRID_MAX_TAPS];
    blend_t blend;
} grid_cache_t;

/* Returns 0 if the database cannot be read or used. */
int16_t grid_open(grid_t* grid, const database_header_t* header, database_reader_t read,
                  void* context);
void grid_cache_clear(grid_cache_t* cache);
/* Updates the cache's blend. Returns 0, and leaves the last one whole, if a read fails. */
int16_t grid_locate(const grid_t* grid, const bearing_t* bearing, grid_cache_t* cache);

#ifdef __cplusplus
}
#endif

#endif
