#include "firmware/ezdsp/store.h"

#include "firmware/link/crc.h"

#define CHECK_WORDS 64

static stored_t find_slot_in_use(const store_t* store, area_t area) {
    stored_t best = {1, {0, 0, 0}};
    uint16_t words[SEAL_WORDS];
    int16_t slot;
    for (slot = 0; slot < 2; ++slot) {
        seal_t seal;
        flash_read(&store->flash, layout_slot_address(area, slot), words, SEAL_WORDS);
        seal = seal_read(words);
        if (seal.generation <= best.seal.generation || seal.words > layout_capacity_words(area))
            continue;
        best.slot = slot;
        best.seal = seal;
    }
    return best;
}

void store_start(store_t* store, void (*meanwhile)(void*), void* context) {
    store->usable = flash_start(&store->flash, meanwhile, context);
    if (!store->usable) return;
    store->stored[AREA_SETTINGS] = find_slot_in_use(store, AREA_SETTINGS);
    store->stored[AREA_DATABASE] = find_slot_in_use(store, AREA_DATABASE);
}

int16_t store_read(const store_t* store, area_t area, uint32_t offset, uint16_t* words,
                   uint16_t count) {
    const uint32_t start = layout_content_address(area, store->stored[area].slot);
    return store->usable && flash_read(&store->flash, start + 2 * offset, words, count);
}

result_t store_check(store_t* store, area_t area, uint32_t offset, uint16_t count, uint32_t* crc) {
    uint16_t words[CHECK_WORDS];
    if (offset > layout_capacity_words(area) || count > layout_capacity_words(area) - offset)
        return RESULT_OUT_OF_RANGE;
    while (count > 0) {
        const uint16_t part = count < CHECK_WORDS ? count : CHECK_WORDS;
        if (!store_read(store, area, offset, words, part)) return RESULT_FLASH_FAILED;
        *crc = crc_add_words(*crc, words, part);
        offset += part;
        count -= part;
        store->flash.meanwhile(store->flash.context);
    }
    return RESULT_OK;
}

result_t store_begin(store_t* store, area_t area, uint32_t words, uint32_t crc) {
    upload_t* upload = &store->upload;
    upload->open = 0;
    if (!store->usable) return RESULT_FLASH_FAILED;
    if (words == 0 || words > layout_capacity_words(area)) return RESULT_OUT_OF_RANGE;
    upload->open = 1;
    upload->area = area;
    upload->target.slot = !store->stored[area].slot;
    upload->target.seal.generation = store->stored[area].seal.generation + 1;
    upload->target.seal.words = words;
    upload->target.seal.crc = crc;
    upload->written = 0;
    upload->crc = 0;
    upload->erased_until = layout_slot_address(area, upload->target.slot);
    return RESULT_OK;
}

result_t store_write(store_t* store, uint32_t offset, const uint16_t* words, uint16_t count) {
    upload_t* upload = &store->upload;
    uint32_t address = layout_content_address(upload->area, upload->target.slot) + 2 * offset;
    if (!upload->open || offset != upload->written) return RESULT_OUT_OF_ORDER;
    if (count == 0 || count > upload->target.seal.words - offset) return RESULT_OUT_OF_RANGE;

    upload->open = 0; /* Unless all of this succeeds. */
    upload->written += count;
    upload->crc = crc_add_words(upload->crc, words, count);
    for (; upload->erased_until < address + (uint32_t)count * 2;
         upload->erased_until += FLASH_BLOCK_BYTES) {
        if (!flash_erase_block(&store->flash, upload->erased_until)) return RESULT_FLASH_FAILED;
    }
    if (upload->area == AREA_BOOT && offset == 0) { /* The signature is this area's seal. */
        upload->first_word = *words++;
        address += 2;
        --count;
    }
    upload->open = flash_program(&store->flash, address, words, count);
    return upload->open ? RESULT_OK : RESULT_FLASH_FAILED;
}

result_t store_commit(store_t* store) {
    upload_t* upload = &store->upload;
    const int16_t is_boot = upload->area == AREA_BOOT;
    uint16_t seal[SEAL_WORDS];
    if (!upload->open || upload->written != upload->target.seal.words) return RESULT_OUT_OF_ORDER;
    upload->open = 0;
    if (upload->crc != upload->target.seal.crc) return RESULT_WRONG_CHECKSUM;

    seal_write(&upload->target.seal, seal);
    if (!flash_program(&store->flash, layout_slot_address(upload->area, upload->target.slot),
                       is_boot ? &upload->first_word : seal, is_boot ? 1 : SEAL_WORDS)) {
        return RESULT_FLASH_FAILED;
    }
    store->stored[upload->area] = upload->target;
    return RESULT_OK;
}
