#ifndef PINNA_EZDSP_STORE_H
#define PINNA_EZDSP_STORE_H

#include "firmware/ezdsp/drivers/flash.h"
#include "firmware/link/flash_layout.h"
#include "firmware/link/protocol.h"

/* What flash holds, and its replacement. Whenever the power fails, settings and database are
 * either the old or the new, and a boot image either whole or without its signature. */

typedef struct {
    int16_t slot;
    seal_t seal;
} stored_t;

typedef struct {
    int16_t open;
    area_t area;
    stored_t target;
    uint32_t written;
    uint32_t crc;
    uint32_t erased_until;
    uint16_t first_word;
} upload_t;

typedef struct {
    flash_t flash;
    int16_t usable;
    stored_t stored[AREA_KINDS];
    upload_t upload;
} store_t;

void store_start(store_t* store, void (*meanwhile)(void*), void* context);

/* From the slot in use; offsets are in words. Returns 0 if flash is missing or busy. */
int16_t store_read(const store_t* store, area_t area, uint32_t offset, uint16_t* words,
                   uint16_t count);
/* Continues `crc` over what the slot in use really holds. */
result_t store_check(store_t* store, area_t area, uint32_t offset, uint16_t count, uint32_t* crc);

result_t store_begin(store_t* store, area_t area, uint32_t words, uint32_t crc);
/* In order, and without gaps. */
result_t store_write(store_t* store, uint32_t offset, const uint16_t* words, uint16_t count);
result_t store_commit(store_t* store);

#endif
