#include "firmware/ezdsp/drivers/timers.h"

#include "firmware/ezdsp/hal.h"

enum { TIMER0 = 0x1810, TIMER1 = 0x1850, TIAFR = 0x1C14 };
enum { CONTROL = 0, PERIOD_LOW = 2, PERIOD_HIGH = 3, COUNT_LOW = 4, COUNT_HIGH = 5 };
/* Each of the watchdog's registers stands two words after its lock. */
enum { KICK_LOCK = 0x1880, START_LOCK = 0x1884, ENABLE_LOCK = 0x1888, PRESCALE_LOCK = 0x188C };

#define ENABLED_RELOADING 0x8002U
#define LOAD_AND_START 0x0001U
#define TIMER1_EXPIRED 0x0002U

static void start_timer(uint16_t timer, uint32_t period) {
    io_write(timer + CONTROL, ENABLED_RELOADING);
    io_write(timer + PERIOD_LOW, (uint16_t)period);
    io_write(timer + PERIOD_HIGH, (uint16_t)(period >> 16));
    io_write(timer + CONTROL, ENABLED_RELOADING | LOAD_AND_START);
}

void timers_start(void) {
    start_timer(TIMER0, 0xFFFFFFFFUL);
    start_timer(TIMER1, TICKS_PER_S / 1000);
    chip_allow(INTERRUPT_TIMER, 1);
}

uint32_t timers_ticks(void) {
    uint16_t high, low;
    do { /* The low word may wrap between the reads. */
        high = io_read(TIMER0 + COUNT_HIGH);
        low = io_read(TIMER0 + COUNT_LOW);
    } while (high != io_read(TIMER0 + COUNT_HIGH));
    return ~((uint32_t)high << 16 | low);
}

int16_t timers_acknowledge(void) {
    const uint16_t expired = io_read(TIAFR);
    io_write(TIAFR, expired);
    return (expired & TIMER1_EXPIRED) != 0;
}

static void write_locked(uint16_t lock, uint16_t first_key, uint16_t second_key, uint16_t value) {
    io_write(lock, first_key);
    io_write(lock, second_key);
    io_write(lock + 2, value);
}

void watchdog_start(void) {
    write_locked(START_LOCK, 0x6666U, 0xBBBBU, 50000U);
    write_locked(PRESCALE_LOCK, 0x5A5AU, 0xA5A5U, 4000U);
    io_write(ENABLE_LOCK, 0x7777U);
    write_locked(ENABLE_LOCK, 0xCCCCU, 0xDDDDU, 1);
    watchdog_kick();
}

void watchdog_kick(void) {
    write_locked(KICK_LOCK, 0x5555U, 0xAAAAU, 1);
}
