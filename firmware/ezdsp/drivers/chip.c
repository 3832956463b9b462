#include "firmware/ezdsp/drivers/chip.h"

#include "firmware/ezdsp/hal.h"

enum {
    ICR = 0x0001,
    EBSR = 0x1C00,
    PCGCR1 = 0x1C02,
    PCGCR2 = 0x1C03,
    PSRCR = 0x1C04,
    PRCR = 0x1C05,
    CCR2 = 0x1C1F,
    CGCR1 = 0x1C20,
    CGCR2 = 0x1C21,
    CGCR3 = 0x1C22,
    CGCR4 = 0x1C23,
    CLKSTOP = 0x1C3A
};
enum { IER0 = 0x00, IFR0 = 0x01, IER1 = 0x45, IFR1 = 0x46 };

#define CCR2_USE_PLL 0x0001U
#define CCR2_REFERENCE_IS_12_MHZ 0x0004U
#define CGCR1_RUN 0x8000U
#define ICR_ALL_AWAKE 0x000EU
#define ICR_CPU_IDLE 0x000FU
#define EBSR_SPI_UART_I2S2 0x1800U
#define CLKSTOP_UART 0x0010U

#define GATE1_ALL_OFF 0x7FFFU
#define GATE1_UNUSED_OFF 0x0BB9U /* I2S0, I2S1, I2S3, both SD ports and DMA0. */
#define GATE2_UNUSED_OFF 0x0035U /* DMA2, DMA3, USB and LCD. */
#define RESET_USED 0x0097U       /* I2S2 with UART and SPI, DMA, SAR, timers and I2C. */

static void start_pll(void) {
    const int16_t fast = (io_read(CCR2) & CCR2_REFERENCE_IS_12_MHZ) != 0;
    const uint16_t multiplier = fast ? 1000 - 4 : 3052 - 4;
    io_write(CCR2, 0);
    io_write(CGCR1, multiplier);
    io_write(CGCR2, fast ? 120 - 4 : 0x8000U);
    io_write(CGCR3, 0x0806);
    io_write(CGCR4, 0);
    io_write(CGCR1, CGCR1_RUN | multiplier);
    cpu_wait(fast ? 48000L : 132L); /* 4 ms to lock, counted at the reference's own pace. */
    io_write(CCR2, CCR2_USE_PLL);
}

void chip_start(void) {
    cpu_write(IER0, 0);
    cpu_write(IER1, 0);
    cpu_write(IFR0, 0xFFFFU);
    cpu_write(IFR1, 0xFFFFU);
    cpu_install_vectors();
    start_pll();

    io_write(ICR, ICR_ALL_AWAKE); /* The ROM has idled DMA's path to memory. */
    cpu_idle();

    io_write(PCGCR1, GATE1_ALL_OFF); /* Pins may only be switched with their clocks stopped. */
    io_write(EBSR, EBSR_SPI_UART_I2S2);
    io_write(PCGCR1, GATE1_UNUSED_OFF);
    io_write(PCGCR2, GATE2_UNUSED_OFF);
    io_write(CLKSTOP, io_read(CLKSTOP) & ~CLKSTOP_UART);
    io_write(PSRCR, 0x20);
    io_write(PRCR, RESET_USED);
    while (io_read(PRCR) & RESET_USED) {
    }
    io_write(ICR, ICR_CPU_IDLE);
}

void chip_allow(interrupt_t source, int16_t allowed) {
    const uint16_t others = cpu_read(IER0) & ~(uint16_t)source;
    cpu_write(IER0, allowed ? others | (uint16_t)source : others);
}

void chip_sleep(void) {
    cpu_idle();
}

void chip_wait_ms(uint16_t ms) {
    cpu_wait((uint32_t)ms * (CHIP_HZ / 1000 + 1));
}
