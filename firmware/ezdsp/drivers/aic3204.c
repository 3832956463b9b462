#include "firmware/ezdsp/drivers/aic3204.h"

#include "firmware/ezdsp/drivers/chip.h"
#include "firmware/ezdsp/drivers/i2c.h"

#define CODEC_ADDRESS 0x18
#define PAGE 0
#define WAIT_MS 0x100 /* Not a register. */

static const uint16_t steps[][2] = {
    /* Reset. */
    {PAGE, 0},
    {1, 0x01},
    {WAIT_MS, 1},
    /* The analog regulator, and its reference. */
    {PAGE, 1},
    {1, 0x08},
    {2, 0x01},
    {123, 0x05},
    {WAIT_MS, 50},
    /* I2S with both clocks driven, and 32 bit clocks a frame. */
    {PAGE, 0},
    {27, 0x0D},
    {28, 0x00},
    {30, 0x9C},
    /* The PLL: 12 MHz times 7.168. */
    {4, 0x03},
    {6, 0x07},
    {7, 0x06},
    {8, 0x90},
    {5, 0x91},
    {WAIT_MS, 10},
    /* Divided by 14 and 128, that is 48 kHz. */
    {13, 0x00},
    {14, 0x80},
    {20, 0x80},
    {11, 0x82},
    {12, 0x87},
    {18, 0x87},
    {19, 0x82},
    /* The DACs to the headphones. */
    {PAGE, 1},
    {12, 0x08},
    {13, 0x08},
    {PAGE, 0},
    {64, 0x02},
    {65, 0x00},
    {63, 0xD4},
    {PAGE, 1},
    {16, 0x00},
    {17, 0x00},
    {9, 0x30},
    /* IN2 to the ADCs, through 10 kilohms. */
    {52, 0x10},
    {55, 0x10},
    {54, 0x01},
    {57, 0x40},
    {59, 0x00},
    {60, 0x00},
    {PAGE, 0},
    {81, 0xC0},
    {82, 0x00},
    {WAIT_MS, 0}};

int16_t codec_start(void) {
    int16_t i;
    i2c_start();
    for (i = 0; steps[i][0] != WAIT_MS || steps[i][1] != 0; ++i) {
        if (steps[i][0] == WAIT_MS) {
            chip_wait_ms(steps[i][1]);
        } else if (!i2c_write(CODEC_ADDRESS, steps[i][0], steps[i][1])) {
            return 0;
        }
    }
    return 1;
}
