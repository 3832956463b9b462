#include "firmware/tracker/drivers/i2c.h"

#include <avr/io.h>
#include <util/delay_basic.h>
#include <util/twi.h>

#define BUS_HZ 400000
#define DATA_LINE _BV(PC4)
#define CLOCK_LINE _BV(PC5)
#define PATIENCE 4000 /* Turns of a waiting loop, of about 8 cycles each. */

static bool await(uint8_t flag, uint8_t wanted) {
    for (uint16_t turn = 0; turn < PATIENCE; ++turn) {
        if ((TWCR & flag) == wanted) return true;
    }
    return false;
}

static bool step(uint8_t control, uint8_t status) {
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    return await(_BV(TWINT), _BV(TWINT)) && TW_STATUS == status;
}

static bool put(uint8_t byte, uint8_t status) {
    TWDR = byte;
    return step(0, status);
}

static bool point_at(uint8_t device, uint8_t address) {
    return step(_BV(TWSTA), TW_START) && put(device << 1 | TW_WRITE, TW_MT_SLA_ACK) &&
           put(address, TW_MT_DATA_ACK);
}

static bool finish(bool succeeded) {
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    if (await(_BV(TWSTO), 0)) return succeeded;
    TWCR = 0;
    return false;
}

/* For 5 microseconds. The other lines are left to the sensor's pull-ups. */
static void pull_low(uint8_t lines) {
    DDRC = lines;
    _delay_loop_1(F_CPU / 3 / 200000);
}

void i2c_start(void) {
    TWCR = 0;
    /* Nine clocks end any byte, and each is followed by an attempt at a stop condition. */
    for (uint8_t pulse = 0; pulse < 9; ++pulse) {
        pull_low(CLOCK_LINE);
        pull_low(CLOCK_LINE | DATA_LINE);
        pull_low(DATA_LINE);
        pull_low(0);
    }
    TWBR = (F_CPU / BUS_HZ - 16) / 2;
}

bool i2c_write(uint8_t device, uint8_t address, uint8_t value) {
    return finish(point_at(device, address) && put(value, TW_MT_DATA_ACK));
}

bool i2c_read(uint8_t device, uint8_t address, uint8_t* values, uint8_t count) {
    bool good = point_at(device, address) && step(_BV(TWSTA), TW_REP_START) &&
                put(device << 1 | TW_READ, TW_MR_SLA_ACK);
    for (; good && count > 0; --count) {
        good = count > 1 ? step(_BV(TWEA), TW_MR_DATA_ACK) : step(0, TW_MR_DATA_NACK);
        *values++ = TWDR;
    }
    return finish(good);
}

uint8_t i2c_find(uint8_t first, uint8_t address, uint8_t value) {
    for (uint8_t device = first; device <= first + 1; ++device) {
        uint8_t held;
        if (i2c_read(device, address, &held, 1) && held == value) return device;
    }
    return 0;
}
