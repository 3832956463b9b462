#include "firmware/ezdsp/drivers/panel.h"

#include "firmware/ezdsp/hal.h"

enum { DIRECTION_LOW = 0x1C06, DIRECTION_HIGH = 0x1C07, OUTPUT_LOW = 0x1C0A, OUTPUT_HIGH = 0x1C0B };
enum { SAR_CONTROL = 0x7012, SAR_DATA = 0x7014, SAR_CLOCK = 0x7016, SAR_POWER = 0x7018 };

/* GPIO15, the yellow LED, stays an input: driven high, it would cut off the PC. */
#define BLUE 0x4000U
#define RED 0x0001U
#define GREEN 0x0002U

#define CONVERT_BUTTONS_ONCE 0xB400U
#define CONVERTER_ON 0x3100U
#define CONVERTING 0x8000U
#define BELOW_NO_BUTTON 0x350U

void panel_start(void) {
    panel_show(0, 0, 0);
    io_write(DIRECTION_LOW, BLUE);
    io_write(DIRECTION_HIGH, RED | GREEN);
    io_write(SAR_CLOCK, 99);
    io_write(SAR_POWER, CONVERTER_ON);
    io_write(SAR_CONTROL, CONVERT_BUTTONS_ONCE);
}

void panel_show(int16_t red, int16_t green, int16_t blue) {
    io_write(OUTPUT_LOW, blue ? 0 : BLUE); /* Lit when low. */
    io_write(OUTPUT_HIGH, (red ? 0 : RED) | (green ? 0 : GREEN));
}

int16_t panel_button_is_down(void) {
    const uint16_t result = io_read(SAR_DATA);
    io_write(SAR_CONTROL, CONVERT_BUTTONS_ONCE);
    return !(result & CONVERTING) && (result & 0x3FFU) < BELOW_NO_BUTTON;
}
