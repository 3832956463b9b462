#ifndef PINNA_EZDSP_CHIP_H
#define PINNA_EZDSP_CHIP_H

#include <stdint.h>

/* The C5535's clock, power, pins and interrupts. */

#define CHIP_HZ 100007936L

typedef enum {
    INTERRUPT_TIMER = 0x0010,
    INTERRUPT_UART = 0x0040,
    INTERRUPT_DMA = 0x0100
} interrupt_t;

/* From the state that the ROM leaves to 100 MHz, with every peripheral that we use ready. */
void chip_start(void);
void chip_allow(interrupt_t source, int16_t allowed);
/* Until the next interrupt. */
void chip_sleep(void);
void chip_wait_ms(uint16_t ms);

#endif
