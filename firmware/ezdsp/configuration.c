#include "firmware/ezdsp/firmware.h"
#include "firmware/link/crc.h"
#include "firmware/link/words.h"

#define SAMPLE_RATE 48000L
#define SETTINGS_PER_WRITE 32

static int16_t stored_settings_are_whole(store_t* store) {
    const seal_t* seal = &store->stored[AREA_SETTINGS].seal;
    uint32_t crc = 0;
    return store_check(store, AREA_SETTINGS, 0, (uint16_t)seal->words, &crc) == RESULT_OK &&
           crc == seal->crc;
}

void configuration_load(firmware_t* firmware) {
    uint32_t stored_words = firmware->store.stored[AREA_SETTINGS].seal.words;
    uint16_t index;
    if (stored_words > 0 && !stored_settings_are_whole(&firmware->store)) {
        journal_add(&firmware->journal, EVENT_SETTINGS_LOST, 0);
        stored_words = 0;
    }
    for (index = 0; index < (uint16_t)SETTING_COUNT; ++index) {
        const uint32_t offset = (uint32_t)index * 2;
        uint16_t words[2];
        const int16_t is_stored = offset < stored_words &&
                                  store_read(&firmware->store, AREA_SETTINGS, offset, words, 2) &&
                                  settings_accept(index, (int32_t)words_get_long(words));
        firmware->settings[index] =
            is_stored ? (int32_t)words_get_long(words) : settings_range(index).initial;
    }
    configuration_apply(firmware, AFFECTS_TRACKER | AFFECTS_EQUALISER | AFFECTS_STAGE);
}

/* Returns the number of words. */
static uint16_t settings_as_words(const int32_t* settings, uint16_t first, uint16_t* words) {
    uint16_t count = 0;
    for (; first < SETTING_COUNT && count < 2 * SETTINGS_PER_WRITE; ++first, count += 2) {
        words_put_long(words + count, (uint32_t)settings[first]);
    }
    return count;
}

result_t configuration_save(firmware_t* firmware) {
    uint16_t words[2 * SETTINGS_PER_WRITE];
    uint32_t crc = 0;
    uint16_t first;
    result_t result;
    for (first = 0; first < (uint16_t)SETTING_COUNT; first += SETTINGS_PER_WRITE) {
        crc = crc_add_words(crc, words, settings_as_words(firmware->settings, first, words));
    }
    result = store_begin(&firmware->store, AREA_SETTINGS, (uint32_t)SETTING_COUNT * 2, crc);
    for (first = 0; first < SETTING_COUNT && result == RESULT_OK; first += SETTINGS_PER_WRITE) {
        result = store_write(&firmware->store, (uint32_t)first * 2, words,
                             settings_as_words(firmware->settings, first, words));
    }
    if (result == RESULT_OK) result = store_commit(&firmware->store);
    if (result != RESULT_OK) return result;
    firmware->unsaved = 0;
    journal_add(&firmware->journal, EVENT_STORED, AREA_SETTINGS);
    return RESULT_OK;
}

uint16_t configuration_affected_by(uint16_t index) {
    if (index >= SETTING_STAGE) return AFFECTS_STAGE;
    if (index >= SETTING_EQUALISER) return AFFECTS_EQUALISER | AFFECTS_STAGE; /* By its load. */
    return index == SETTING_FILTER || index >= SETTING_CALIBRATION ? AFFECTS_TRACKER
                                                                   : AFFECTS_STAGE;
}

void configuration_apply(firmware_t* firmware, uint16_t affected) {
    if (affected & AFFECTS_TRACKER) {
        head_calibration_t calibration;
        settings_copy_calibration(firmware->settings, &calibration, FROM_SETTINGS);
        head_start(&firmware->tracking.head, (head_filter_t)firmware->settings[SETTING_FILTER],
                   &calibration);
    }
    if (affected & AFFECTS_EQUALISER) {
        settings_copy_equaliser(firmware->settings, &firmware->sound.equaliser, FROM_SETTINGS);
        firmware->sound.equaliser_is_new = 1;
    }
    if (affected & AFFECTS_STAGE) sound_arrange(&firmware->sound, firmware->settings);
}

int16_t configuration_can_render(const uint16_t* header_words, uint32_t total_words) {
    database_header_t header;
    return database_read_header(header_words, &header) == DATABASE_OK &&
           database_total_words(&header) == total_words && header.taps <= RENDERER_MAX_TAPS &&
           header.sample_rate == SAMPLE_RATE;
}

static int16_t read_database(void* store, uint32_t offset, uint16_t* words, uint16_t count) {
    return store_read((const store_t*)store, AREA_DATABASE, offset, words, count);
}

void configuration_open_database(firmware_t* firmware) {
    uint16_t words[DATABASE_HEADER_WORDS];
    const int16_t found =
        read_database(&firmware->store, 0, words, DATABASE_HEADER_WORDS) &&
        configuration_can_render(words, firmware->store.stored[AREA_DATABASE].seal.words);
    int16_t usable;
    if (found) database_read_header(words, &firmware->database);
    usable = renderer_use_database(&firmware->sound.renderer, found ? &firmware->database : 0,
                                   read_database, &firmware->store);
    journal_set_fault(&firmware->journal, FAULT_DATABASE, !found || !usable);
    configuration_apply(firmware, AFFECTS_STAGE);
}
