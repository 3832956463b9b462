#include "firmware/link/flash_layout.h"

#include "firmware/link/crc.h"
#include "firmware/link/words.h"

#define SEAL_MAGIC 0x5345414CUL /* "SEAL" */

enum { AT_MAGIC = 0, AT_GENERATION = 2, AT_WORDS = 4, AT_CRC = 6, AT_SEAL_CRC = 8 };

static const uint32_t starts[AREA_KINDS] = {0x080000UL, 0x100000UL, 0};
static const uint32_t slot_bytes[AREA_KINDS] = {0x010000UL, 0x380000UL, 0x080000UL};

static uint32_t seal_bytes(area_t area) {
    return area == AREA_BOOT ? 0 : FLASH_PAGE_BYTES;
}

uint32_t layout_slot_address(area_t area, int16_t slot) {
    return starts[area] + (slot && area != AREA_BOOT ? slot_bytes[area] : 0);
}

uint32_t layout_content_address(area_t area, int16_t slot) {
    return layout_slot_address(area, slot) + seal_bytes(area);
}

uint32_t layout_capacity_words(area_t area) {
    return (slot_bytes[area] - seal_bytes(area)) / 2;
}

void seal_write(const seal_t* seal, uint16_t* words) {
    words_put_long(words + AT_MAGIC, SEAL_MAGIC);
    words_put_long(words + AT_GENERATION, seal->generation);
    words_put_long(words + AT_WORDS, seal->words);
    words_put_long(words + AT_CRC, seal->crc);
    words_put_long(words + AT_SEAL_CRC, crc_add_words(0, words, AT_SEAL_CRC));
}

seal_t seal_read(const uint16_t* words) {
    seal_t seal = {0, 0, 0};
    if (words_get_long(words + AT_MAGIC) != SEAL_MAGIC) return seal;
    if (words_get_long(words + AT_SEAL_CRC) != crc_add_words(0, words, AT_SEAL_CRC)) return seal;
    seal.generation = words_get_long(words + AT_GENERATION);
    seal.words = words_get_long(words + AT_WORDS);
    seal.crc = words_get_long(words + AT_CRC);
    return seal;
}
