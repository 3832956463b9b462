#include "firmware/tracker/store.h"

#include <avr/eeprom.h>
#include <stddef.h>
#include <string.h>

#include "firmware/link/crc.h"

#define FORMAT "Pinna nod 1"
#define COPIES 2

typedef struct {
    char format[sizeof FORMAT];
    quat_t sensor_from_head;
    uint32_t crc;
} record_t;

static record_t* const copies = NULL; /* At the start of the EEPROM. */
static record_t record;
static uint8_t bytes_to_write;

static uint32_t record_crc(void) {
    const uint8_t* const bytes = (const uint8_t*)&record;
    uint32_t crc = 0;
    for (size_t i = 0; i < offsetof(record_t, crc); ++i) crc = crc_add_octet(crc, bytes[i]);
    return crc;
}

bool store_load(quat_t* sensor_from_head) {
    for (uint8_t copy = 0; copy < COPIES; ++copy) {
        eeprom_read_block(&record, copies + copy, sizeof record);
        if (record.crc != record_crc() || memcmp(record.format, FORMAT, sizeof FORMAT) != 0)
            continue;
        *sensor_from_head = record.sensor_from_head;
        return true;
    }
    return false;
}

void store_save(quat_t sensor_from_head) {
    memcpy(record.format, FORMAT, sizeof FORMAT);
    record.sensor_from_head = sensor_from_head;
    record.crc = record_crc();
    bytes_to_write = COPIES * sizeof record;
}

void store_continue(void) {
    if (bytes_to_write == 0 || !eeprom_is_ready()) return;
    const uint8_t at = COPIES * sizeof record - bytes_to_write--;
    eeprom_update_byte((uint8_t*)copies + at, ((const uint8_t*)&record)[at % sizeof record]);
}
