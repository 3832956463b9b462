#ifndef PINNA_LINK_FLASH_LAYOUT_H
#define PINNA_LINK_FLASH_LAYOUT_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where things are in the 8 MiB of flash.
 *
 *   0x000000  the boot image, where the ROM looks for it
 *   0x080000  settings, two slots of 64 KiB
 *   0x100000  the filter database, two slots of 3.5 MiB
 *
 * A slot starts with a page for its seal. New content goes into the slot that is not in use, and is
 * sealed once it has been read back. The sealed slot of the higher generation is the one in use. */

#define FLASH_PAGE_BYTES 256
#define FLASH_BLOCK_BYTES 0x10000UL
#define BOOT_SIGNATURE 0x09AAU

typedef enum { AREA_SETTINGS, AREA_DATABASE, AREA_BOOT, AREA_KINDS } area_t;

/* In bytes. The boot area has one slot, and no seal. */
uint32_t layout_slot_address(area_t area, int16_t slot);
uint32_t layout_content_address(area_t area, int16_t slot);
uint32_t layout_capacity_words(area_t area);

#define SEAL_WORDS 10

typedef struct {
    uint32_t generation; /* From 1. */
    uint32_t words;
    uint32_t crc;
} seal_t;

void seal_write(const seal_t* seal, uint16_t* words);
/* What is no seal has generation 0, and no words. */
seal_t seal_read(const uint16_t* words);

#ifdef __cplusplus
}
#endif

#endif
