#ifndef PINNA_EZDSP_PANEL_H
#define PINNA_EZDSP_PANEL_H

#include <stdint.h>

/* LEDs and buttons. */

void panel_start(void);
void panel_show(int16_t red, int16_t green, int16_t blue);
/* Whether either button was down at the last call, which must be 0.1 ms ago at least. */
int16_t panel_button_is_down(void);

#endif
