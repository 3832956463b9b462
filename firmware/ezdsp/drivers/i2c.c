#include "firmware/ezdsp/drivers/i2c.h"

#include "firmware/ezdsp/drivers/timers.h"
#include "firmware/ezdsp/hal.h"

enum {
    ICSTR = 0x1A08,
    ICCLKL = 0x1A0C,
    ICCLKH = 0x1A10,
    ICCNT = 0x1A14,
    ICSAR = 0x1A1C,
    ICDXR = 0x1A20,
    ICMDR = 0x1A24,
    ICPSC = 0x1A30
};

#define MODE_ENABLED 0x0020U
#define MODE_COUNTED_WRITE 0x2E20U
#define MODE_STOP 0x0C20U
#define STATUS_TROUBLE 0x0003U /* Arbitration lost, or no acknowledge. */
#define STATUS_TRANSMIT_READY 0x0010U
#define STATUS_STOPPED 0x0020U
#define PATIENCE_TICKS (TICKS_PER_S / 200)

void i2c_start(void) {
    io_write(ICMDR, 0);
    io_write(ICPSC, 9);
    io_write(ICCLKL, 45);
    io_write(ICCLKH, 45);
    io_write(ICMDR, MODE_ENABLED);
}

static int16_t wait_for(uint16_t flag) {
    const uint32_t start = timers_ticks();
    do {
        const uint16_t status = io_read(ICSTR);
        if (status & STATUS_TROUBLE) return 0;
        if (status & flag) return 1;
    } while (timers_ticks() - start < PATIENCE_TICKS);
    return 0;
}

int16_t i2c_write(uint16_t target, uint16_t first, uint16_t second) {
    io_write(ICSTR, STATUS_TROUBLE | STATUS_STOPPED);
    io_write(ICSAR, target);
    io_write(ICCNT, 2);
    io_write(ICDXR, first);
    io_write(ICMDR, MODE_COUNTED_WRITE);
    if (wait_for(STATUS_TRANSMIT_READY)) {
        io_write(ICDXR, second);
        if (wait_for(STATUS_STOPPED)) return 1;
    }
    io_write(ICMDR, MODE_STOP);
    return 0;
}
