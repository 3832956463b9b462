/* The head tracker for an Arduino Nano; docs/arduino-tracker.md describes it. */

#include <stddef.h>

#include "firmware/tracker/drivers/clock.h"
#include "firmware/tracker/drivers/i2c.h"
#include "firmware/tracker/report.h"
#include "firmware/tracker/sensor.h"
#include "firmware/tracker/store.h"
#include "firmware/tracker/wearer.h"

#define FAILURES_OF_A_LOSS (TICKS_PER_S / 2)
#define SEARCH_TICKS (TICKS_PER_S / 10)
/* A BNO055 takes 850 ms to boot, so a shorter search is no news. */
#define COMPLAINT_TICKS (2 * TICKS_PER_S)

static const sensor_t* sensor;

static void search(void) {
    static uint8_t ticks;
    if (++ticks % SEARCH_TICKS != 0) return;
    i2c_start();
    sensor = bno055.start() ? &bno055 : mpu6050.start() ? &mpu6050 : NULL;
    if (sensor != NULL) {
        report_note(sensor->greeting);
        wearer_lose_front();
        ticks = 0;
    } else if (ticks == COMPLAINT_TICKS) {
        report_note(PSTR("No sensor: check A4, A5 and power"));
        ticks = 0;
    }
}

static void track(void) {
    static uint8_t failures;
    quat_t world_from_sensor;
    const reading_t reading = sensor->read(&world_from_sensor);
    failures = reading == READING_FAILED ? failures + 1 : 0;
    if (failures == FAILURES_OF_A_LOSS) {
        failures = 0;
        sensor = NULL;
        wearer_lose_front();
        report_no_pose();
    }
    if (reading == READING_GOOD) wearer_work(&world_from_sensor);
    if (reading >= READING_COSTLY && wearer_has_front()) {
        const quat_t pose = wearer_pose(&world_from_sensor);
        report_pose(&pose);
    }
}

static void update(void) {
    const led_t led = wearer_listen(panel_read_button());
    panel_show(wearer_has_front() ? led : LED_BLIP);
    if (sensor == NULL) {
        search();
    } else {
        track();
    }
    store_continue();
}

int main(void) {
    panel_start();
    clock_start();
    clock_sleep(1); /* For the pull-ups to raise the open switches. */
    report_start();
    report_note(PSTR("Pinna tracker " PINNA_VERSION));
    wearer_start();
    for (;;) {
        if (clock_nap()) update();
        report_answer_polls();
    }
}
