#include "firmware/ezdsp/firmware.h"

#include <string.h>

#include "firmware/ezdsp/drivers/aic3204.h"
#include "firmware/ezdsp/drivers/panel.h"
#include "firmware/ezdsp/drivers/spi.h"
#include "firmware/ezdsp/drivers/timers.h"
#include "firmware/ezdsp/hal.h"

#define CHORES_MS 20 /* Also longer than a button bounces. */
#define METER_MS 250
#define LINK_LED_MS 100

static const quat_t facing_ahead = {Q30_ONE, {0, 0, 0}};

uint32_t firmware_size(void) {
    return sizeof(firmware_t);
}

void firmware_recentre(firmware_t* firmware) {
    head_recentre(&firmware->tracking.head);
    journal_add(&firmware->journal, EVENT_RECENTRED, 0);
}

static void read_meter(firmware_t* firmware) {
    meter_t* meter = &firmware->meter;
    const uint32_t ticks = timers_ticks() - meter->start_ticks;
    const uint16_t samples = firmware->tracking.count - meter->start_samples;
    meter->load_permille = (uint16_t)((ticks - meter->idle_ticks) / (ticks / 1000));
    meter->sensor_hz = (uint16_t)((uint32_t)samples * 1000000L / (ticks / TICKS_PER_US));
    journal_set_fault(&firmware->journal, FAULT_CODEC,
                      firmware->sound.blocks == meter->start_blocks);

    meter->start_ms = firmware->journal.now_ms;
    meter->start_ticks += ticks;
    meter->idle_ticks = 0;
    meter->start_samples = firmware->tracking.count;
    meter->start_blocks = firmware->sound.blocks;
}

static void do_chores(firmware_t* firmware) {
    const journal_t* journal = &firmware->journal;
    const int16_t button_is_down = panel_button_is_down();
    if (button_is_down && !firmware->button_was_down) firmware_recentre(firmware);
    firmware->button_was_down = button_is_down;

    panel_show(journal_blink(journal), journal->faults == 0,
               journal->now_ms - firmware->link.heard_ms < LINK_LED_MS);
    cpu_set_xf((journal->now_ms & 512U) != 0);
    if (journal->now_ms - firmware->meter.start_ms >= METER_MS) read_meter(firmware);
    watchdog_kick();
}

/* All that must go on whatever the link is doing, and while flash is busy. */
static void keep_running(void* context) {
    firmware_t* firmware = (firmware_t*)context;
    const int32_t* settings = firmware->settings;
    if (tracking_poll(&firmware->tracking, (int16_t)settings[SETTING_USE_MAGNETOMETER],
                      &firmware->journal)) {
        firmware->world_from_head =
            settings[SETTING_TRACKING]
                ? head_pose(&firmware->tracking.head, (int16_t)settings[SETTING_PREDICT_MS])
                : facing_ahead;
    }
    sound_aim(&firmware->sound, firmware->world_from_head);
    if (firmware->journal.now_ms - firmware->last_chores_ms >= CHORES_MS) {
        firmware->last_chores_ms = firmware->journal.now_ms;
        do_chores(firmware);
    }
}

static void kick_watchdog(void* context) {
    (void)context;
    watchdog_kick();
}

/* Flash may turn up late: its switch is off while an SD card gets past a bad image. */
static void look_for_flash(firmware_t* firmware) {
    const int16_t is_first_look = !(firmware->journal.faults & 1U << FAULT_FLASH);
    firmware->last_look_ms = firmware->journal.now_ms;
    store_start(&firmware->store, kick_watchdog, firmware);
    journal_set_fault(&firmware->journal, FAULT_FLASH, !firmware->store.usable);
    if (is_first_look || firmware->store.usable) {
        configuration_load(firmware);
        configuration_open_database(firmware);
    }
    firmware->store.flash.meanwhile = keep_running;
}

void firmware_start(firmware_t* firmware, stage_lines_t* lines) {
    journal_t* journal = &firmware->journal;
    const mpu_t* mpu = &firmware->tracking.mpu;
    memset(firmware, 0, sizeof *firmware);
    firmware->world_from_head = facing_ahead;
    chip_start();
    timers_start();
    watchdog_start();
    panel_start();
    spi_start();
    cpu_enable_interrupts();
    journal_add(journal, EVENT_STARTED, 0);

    mpu_start(&firmware->tracking.mpu);
    journal_set_fault(journal, FAULT_SENSOR, !mpu->present);
    journal_set_fault(journal, FAULT_MAGNETOMETER, mpu->present && !mpu->has_magnetometer);
    sound_start(&firmware->sound, lines);
    look_for_flash(firmware);
    journal_set_fault(journal, FAULT_CODEC, !codec_start());
    i2s_start(&firmware->sound.i2s);
    link_start(&firmware->link);

    firmware->tracking.last_ms = firmware->meter.start_ms = journal->now_ms;
    firmware->meter.start_ticks = timers_ticks();
}

/* The audio interrupt that ends a sleep is work, though it runs before the sleep returns. */
static void sleep_until_interrupt(firmware_t* firmware) {
    const uint32_t start = timers_ticks();
    const uint32_t busy_before = firmware->sound.busy_ticks;
    uint32_t busy;
    chip_sleep();
    busy = firmware->sound.busy_ticks - busy_before;
    firmware->meter.idle_ticks += timers_ticks() - start - busy;
}

void firmware_poll(firmware_t* firmware) {
    const frame_t* request;
    keep_running(firmware);
    if (!firmware->store.usable && firmware->journal.now_ms - firmware->last_look_ms >= METER_MS)
        look_for_flash(firmware);
    request = link_poll(&firmware->link, &firmware->journal);
    if (request) {
        commands_answer(firmware, request, &firmware->link.reply);
        link_send_reply(&firmware->link, &firmware->journal);
    } else if (!uart_has_received(&firmware->link.uart)) {
        sleep_until_interrupt(firmware);
    }
}

void firmware_on_timer(firmware_t* firmware) {
    if (timers_acknowledge()) ++firmware->journal.now_ms;
}

void firmware_on_uart(firmware_t* firmware) {
    uart_on_interrupt(&firmware->link.uart);
}

/* A block takes longer than the UART's FIFO takes to fill, so other interrupts may break in. */
void firmware_on_dma(firmware_t* firmware) {
    i2s_acknowledge();
    chip_allow(INTERRUPT_DMA, 0);
    cpu_enable_interrupts();
    sound_render_block(&firmware->sound, firmware->settings);
    cpu_disable_interrupts();
    chip_allow(INTERRUPT_DMA, 1);
}
