#include "firmware/tracker/drivers/panel.h"

#include <avr/io.h>

#include "firmware/tracker/drivers/clock.h"

#define LED_PIN _BV(PB5)
#define BOUNCE_TICKS 3
#define LONG_PRESS_TICKS TICKS_PER_S

void panel_start(void) {
    DDRB = LED_PIN;
    PORTD = _BV(SWITCH_BUTTON) | _BV(SWITCH_INVERSE) | _BV(SWITCH_QUATERNION) | _BV(SWITCH_MIDI) |
            _BV(SWITCH_POLLED) | _BV(PD0); /* Pull-ups, also for an unconnected RX. */
}

bool panel_is_closed(switch_t which) {
    return (PIND & _BV(which)) == 0;
}

press_t panel_read_button(void) {
    static uint8_t closed_ticks, open_ticks;
    if (panel_is_closed(SWITCH_BUTTON)) {
        open_ticks = 0;
        if (closed_ticks == LONG_PRESS_TICKS) return PRESS_NONE;
        return ++closed_ticks == LONG_PRESS_TICKS ? PRESS_LONG : PRESS_NONE;
    }
    if (closed_ticks == 0 || ++open_ticks < BOUNCE_TICKS) return PRESS_NONE;
    const bool was_short = closed_ticks >= BOUNCE_TICKS && closed_ticks < LONG_PRESS_TICKS;
    closed_ticks = 0;
    return was_short ? PRESS_SHORT : PRESS_NONE;
}

void panel_show(led_t pattern) {
    static uint8_t ticks;
    PORTB = pattern & _BV(++ticks / 8 % 8) ? LED_PIN : 0;
}
