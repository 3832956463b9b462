/* The BNO055 fuses for itself. Its magnetometer stays off: headphones have magnets. */

#include "firmware/tracker/drivers/clock.h"
#include "firmware/tracker/drivers/i2c.h"
#include "firmware/tracker/sensor.h"

#define FIRST_DEVICE 0x28
#define CHIP_ID 0x00
#define QUATERNION 0x20
#define OPERATING_MODE 0x3D

#define ITS_ID 0xA0
#define MODE_CONFIGURATION 0x00
#define MODE_SIX_AXES 0x08
#define MODE_CHANGE_TICKS 3

#define UNIT_SQUARED ((uint32_t)Q14_ONE * Q14_ONE)

static uint8_t bno_device;

static bool enter_mode(uint8_t mode) {
    if (!i2c_write(bno_device, OPERATING_MODE, mode)) return false;
    clock_sleep(MODE_CHANGE_TICKS);
    return true;
}

static bool bno_start(void) {
    bno_device = i2c_find(FIRST_DEVICE, CHIP_ID, ITS_ID);
    return bno_device != 0 && enter_mode(MODE_CONFIGURATION) && enter_mode(MODE_SIX_AXES);
}

static reading_t bno_read(quat_t* world_from_sensor) {
    int16_t parts[4]; /* Low byte first, as the AVR has them. */
    if (!i2c_read(bno_device, QUATERNION, (uint8_t*)parts, sizeof parts)) return READING_FAILED;

    /* The chip gives zeros after a reset, and is known to flip a top bit now and then. */
    uint32_t squared = 0;
    for (uint8_t i = 0; i < 4; ++i) squared += (int32_t)parts[i] * parts[i];
    if (squared < UNIT_SQUARED / 32 * 31 || squared > UNIT_SQUARED / 32 * 33) return READING_FAILED;

    const quat_t q14 = {parts[0], {parts[1], parts[2], parts[3]}};
    *world_from_sensor = quat_renormalised(quat_scale(q14, Q30_ONE, 14));
    return READING_GOOD;
}

static const char bno_greeting[] PROGMEM = "Found a BNO055";
const sensor_t bno055 = {bno_greeting, bno_start, bno_read};
