#include "firmware/tracker/drivers/clock.h"

#include <avr/interrupt.h>
#include <avr/sleep.h>

static volatile bool tick_is_due;

ISR(TIMER1_COMPA_vect) {
    tick_is_due = true;
}

void clock_start(void) {
    OCR1A = F_CPU / 8 / TICKS_PER_S - 1;
    TCCR1B = _BV(WGM12) | _BV(CS11);
    TIMSK1 = _BV(OCIE1A);
    sleep_enable();
    sei();
}

bool clock_nap(void) {
    cli();
    if (tick_is_due) {
        tick_is_due = false;
        sei();
        return true;
    }
    sei(); /* Takes effect one instruction late, so no interrupt can slip in before the sleep. */
    sleep_cpu();
    return false;
}

void clock_sleep(uint8_t ticks) {
    for (uint8_t passed = 0; passed <= ticks;) passed += clock_nap();
}
