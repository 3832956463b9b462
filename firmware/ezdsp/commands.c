#include "firmware/ezdsp/firmware.h"
#include "firmware/ezdsp/hal.h"
#include "firmware/link/words.h"

#define FIRMWARE_VERSION 0x000100L /* 0.1.0 */

static result_t report_status(firmware_t* firmware, frame_t* reply) {
    uint32_t fields[STATUS_FIELDS];
    uint16_t signature = 0;
    int i;
    store_read(&firmware->store, AREA_BOOT, 0, &signature, 1);
    fields[STATUS_FIRMWARE_VERSION] = FIRMWARE_VERSION;
    fields[STATUS_SIMULATED] = (uint32_t)cpu_is_simulated();
    fields[STATUS_FLASH_ID] = firmware->store.flash.id;
    fields[STATUS_SENSOR_ID] = firmware->tracking.mpu.id;
    fields[STATUS_FAULTS] = firmware->journal.faults;
    fields[STATUS_UPTIME_MS] = firmware->journal.now_ms;
    fields[STATUS_LOAD_PERMILLE] = firmware->meter.load_permille;
    fields[STATUS_OVERRUNS] = firmware->sound.overruns;
    fields[STATUS_CLIPPED_BLOCKS] = firmware->sound.renderer.clipped_blocks;
    fields[STATUS_LINK_ERRORS] = firmware->link.errors;
    fields[STATUS_SENSOR_HZ] = firmware->meter.sensor_hz;
    fields[STATUS_UNSAVED] = (uint32_t)firmware->unsaved;
    fields[STATUS_BOOT_SIGNATURE] = signature;
    fields[STATUS_DATABASE_WORDS] = firmware->store.stored[AREA_DATABASE].seal.words;
    fields[STATUS_DATABASE_CRC] = firmware->store.stored[AREA_DATABASE].seal.crc;
    fields[STATUS_DATABASE_DIRECTIONS] = firmware->database.directions;
    fields[STATUS_DATABASE_TAPS] = firmware->database.taps;
    for (i = 0; i < STATUS_FIELDS; ++i) frame_put_long(reply, fields[i]);
    return RESULT_OK;
}

static result_t change_baud(link_t* link, uint32_t baud) {
    if (baud != PROTOCOL_SLOW_BAUD && baud != PROTOCOL_FAST_BAUD) return RESULT_OUT_OF_RANGE;
    link->wanted_baud = (int32_t)baud;
    return RESULT_OK;
}

static result_t report_settings(const firmware_t* firmware, uint16_t first, frame_t* reply) {
    for (; first < SETTING_COUNT && reply->count + 2 <= FRAME_MAX_PAYLOAD; ++first) {
        frame_put_long(reply, (uint32_t)firmware->settings[first]);
    }
    return RESULT_OK;
}

/* All of them, or none. Each is an index and a value. */
static result_t change_settings(firmware_t* firmware, const frame_t* request) {
    const uint16_t* const end = request->payload + request->count;
    const uint16_t* at;
    uint16_t affected = 0;
    if (request->count % 3 != 0) return RESULT_BAD_REQUEST;
    for (at = request->payload; at < end; at += 3) {
        if (!settings_accept(at[0], (int32_t)words_get_long(at + 1))) return RESULT_OUT_OF_RANGE;
    }
    for (at = request->payload; at < end; at += 3) {
        const int32_t value = (int32_t)words_get_long(at + 1);
        if (firmware->settings[at[0]] == value) continue;
        firmware->settings[at[0]] = value;
        firmware->unsaved = 1;
        affected |= configuration_affected_by(at[0]);
    }
    configuration_apply(firmware, affected);
    return RESULT_OK;
}

/* What cannot serve is refused by its first words, before anything is erased. */
static result_t write_words(store_t* store, uint32_t offset, const uint16_t* words,
                            uint16_t count) {
    const upload_t* upload = &store->upload;
    if (upload->open && offset == 0) {
        const int16_t serves = upload->area == AREA_BOOT
                                   ? words[0] == BOOT_SIGNATURE
                                   : count >= DATABASE_HEADER_WORDS &&
                                         configuration_can_render(words, upload->target.seal.words);
        if (!serves) return RESULT_UNUSABLE;
    }
    return store_write(store, offset, words, count);
}

static result_t commit(firmware_t* firmware) {
    const result_t result = store_commit(&firmware->store);
    if (result != RESULT_OK) return result;
    journal_add(&firmware->journal, EVENT_STORED, (uint16_t)firmware->store.upload.area);
    if (firmware->store.upload.area == AREA_DATABASE) configuration_open_database(firmware);
    return RESULT_OK;
}

static result_t check(store_t* store, const uint16_t* words, frame_t* reply) {
    uint32_t crc = words_get_long(words + 4);
    const result_t result =
        words[0] < AREA_KINDS && words[3] <= PROTOCOL_MAX_CHECK
            ? store_check(store, (area_t)words[0], words_get_long(words + 1), words[3], &crc)
            : RESULT_OUT_OF_RANGE;
    frame_put_long(reply, crc);
    return result;
}

static result_t report_samples(firmware_t* firmware, frame_t* reply) {
    const quat_t* pose = &firmware->world_from_head;
    frame_put_long(reply, (uint32_t)pose->w);
    frame_put_long(reply, (uint32_t)pose->v.x);
    frame_put_long(reply, (uint32_t)pose->v.y);
    frame_put_long(reply, (uint32_t)pose->v.z);
    tracking_report(&firmware->tracking, reply);
    return RESULT_OK;
}

static result_t carry_out(firmware_t* firmware, const frame_t* request, frame_t* reply) {
    /* By message, the words that its request has at least. */
    static const uint16_t least_words[MESSAGE_EVENTS + 1] = {0, 0, 2, 0, 1, 0, 0,
                                                             0, 5, 3, 0, 6, 0, 1};
    const uint16_t* words = request->payload;
    if (request->type <= MESSAGE_EVENTS && request->count < least_words[request->type])
        return RESULT_BAD_REQUEST;
    switch (request->type) {
        case MESSAGE_HELLO: frame_put(reply, PROTOCOL_VERSION); return RESULT_OK;
        case MESSAGE_BAUD: return change_baud(&firmware->link, words_get_long(words));
        case MESSAGE_STATUS: return report_status(firmware, reply);
        case MESSAGE_GET: return report_settings(firmware, words[0], reply);
        case MESSAGE_SET: return change_settings(firmware, request);
        case MESSAGE_SAVE: return configuration_save(firmware);
        case MESSAGE_RECENTRE: firmware_recentre(firmware); return RESULT_OK;
        case MESSAGE_BEGIN:
            if (words[0] != AREA_DATABASE && words[0] != AREA_BOOT) return RESULT_OUT_OF_RANGE;
            return store_begin(&firmware->store, (area_t)words[0], words_get_long(words + 1),
                               words_get_long(words + 3));
        case MESSAGE_WRITE:
            return write_words(&firmware->store, words_get_long(words), words + 2,
                               request->count - 2);
        case MESSAGE_COMMIT: return commit(firmware);
        case MESSAGE_CHECK: return check(&firmware->store, words, reply);
        case MESSAGE_SAMPLES: return report_samples(firmware, reply);
        case MESSAGE_EVENTS: journal_report(&firmware->journal, words[0], reply); return RESULT_OK;
        default: return RESULT_UNKNOWN_MESSAGE;
    }
}

void commands_answer(firmware_t* firmware, const frame_t* request, frame_t* reply) {
    frame_put(reply, RESULT_OK);
    reply->payload[0] = (uint16_t)carry_out(firmware, request, reply);
}
