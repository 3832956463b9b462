#ifndef PINNA_TRACKER_PANEL_H
#define PINNA_TRACKER_PANEL_H

#include <stdbool.h>
#include <stdint.h>

/* The button, the switches and the LED. */

/* Numbered as the Nano's pins. Closed is tied to ground. */
typedef enum {
    SWITCH_BUTTON = 2,
    SWITCH_INVERSE = 4,
    SWITCH_QUATERNION = 5,
    SWITCH_MIDI = 6,
    SWITCH_POLLED = 7
} switch_t;

typedef enum { PRESS_NONE, PRESS_SHORT, PRESS_LONG } press_t;

/* A bit for each 80 ms. */
typedef enum { LED_OFF = 0x00, LED_BLIP = 0x01, LED_FLICKER = 0x55, LED_ON = 0xFF } led_t;

void panel_start(void);
bool panel_is_closed(switch_t which);
/* Once a tick. A short press counts when it ends, a long one when it has lasted a second. */
press_t panel_read_button(void);
/* Once a tick. */
void panel_show(led_t pattern);

#endif
