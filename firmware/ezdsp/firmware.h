#ifndef PINNA_EZDSP_FIRMWARE_H
#define PINNA_EZDSP_FIRMWARE_H

#include "firmware/ezdsp/entry.h"
#include "firmware/ezdsp/link.h"
#include "firmware/ezdsp/sound.h"
#include "firmware/ezdsp/store.h"
#include "firmware/ezdsp/tracking.h"
#include "firmware/link/settings.h"

/* Rates, measured over each quarter of a second. */
typedef struct {
    uint32_t start_ms;
    uint32_t start_ticks;
    uint32_t idle_ticks;
    uint16_t start_samples;
    uint16_t start_blocks;
    uint16_t load_permille;
    uint16_t sensor_hz;
} meter_t;

struct Firmware {
    int32_t settings[SETTING_COUNT];
    int16_t unsaved;
    database_header_t database;
    quat_t world_from_head;

    sound_t sound;
    tracking_t tracking;
    store_t store;
    link_t link;
    journal_t journal;
    meter_t meter;
    uint32_t last_chores_ms;
    uint32_t last_look_ms; /* For flash. */
    int16_t button_was_down;
};

/* firmware.c */
void firmware_recentre(firmware_t* firmware);

/* configuration.c: between flash, the row of settings, and the parts that they configure. */
void configuration_load(firmware_t* firmware);
result_t configuration_save(firmware_t* firmware);
/* After the setting at `index` has changed, its part needs one of these. */
enum { AFFECTS_TRACKER = 1, AFFECTS_EQUALISER = 2, AFFECTS_STAGE = 4 };
uint16_t configuration_affected_by(uint16_t index);
void configuration_apply(firmware_t* firmware, uint16_t affected);
void configuration_open_database(firmware_t* firmware);
int16_t configuration_can_render(const uint16_t* header_words, uint32_t total_words);

/* commands.c: carries a request out, and fills in the reply. */
void commands_answer(firmware_t* firmware, const frame_t* request, frame_t* reply);

#endif
