/* What only the chip has: main, the interrupt handlers, and hal.h. Built by TI's cl55 alone. */

#include <c55x.h>

#include "firmware/ezdsp/firmware.h"
#include "firmware/ezdsp/hal.h"

#define IVPD 0x49
#define IVPH 0x4A
#define DMA_OFFSET_OF_DARAM 0x010000UL

extern void vectors(void); /* vectors.asm */

/* In dual-access RAM, which the dual MAC needs for its full speed. */
#pragma DATA_SECTION(state, ".state")
#pragma DATA_ALIGN(state, 4)
static firmware_t state;

#pragma DATA_SECTION(lines, ".lines")
static stage_lines_t lines;

int main(void) {
    firmware_start(&state, &lines);
    for (;;) firmware_poll(&state);
}

interrupt void on_timer(void) {
    firmware_on_timer(&state);
}

interrupt void on_uart(void) {
    firmware_on_uart(&state);
}

interrupt void on_dma(void) {
    firmware_on_dma(&state);
}

/* Waits for the watchdog. */
interrupt void on_unexpected(void) {
    for (;;) {
    }
}

uint16_t cpu_read(uint16_t address) {
    return *(volatile uint16_t*)(uint32_t)address;
}

void cpu_write(uint16_t address, uint16_t value) {
    *(volatile uint16_t*)(uint32_t)address = value;
}

void cpu_install_vectors(void) {
    const uint16_t page =
        (uint16_t)((uint32_t)vectors >> 8); /* A function's address counts bytes. */
    cpu_write(IVPD, page);
    cpu_write(IVPH, page);
}

void cpu_enable_interrupts(void) {
    _enable_interrupts();
}

void cpu_disable_interrupts(void) {
    _disable_interrupts();
}

void cpu_idle(void) {
    asm(" IDLE");
}

/* A round takes four cycles at the very least. */
void cpu_wait(uint32_t cycles) {
    uint32_t rounds;
    for (rounds = cycles / 4 + 1; rounds > 0; --rounds) {
        asm(" NOP");
        asm(" NOP");
        asm(" NOP");
        asm(" NOP");
    }
}

void cpu_set_xf(int16_t high) {
    if (high) {
        asm(" BSET XF");
    } else {
        asm(" BCLR XF");
    }
}

uint32_t cpu_dma_address(volatile void* buffer, uint16_t words) {
    (void)words;
    return 2 * (uint32_t)buffer + DMA_OFFSET_OF_DARAM; /* A data address counts words. */
}

int16_t cpu_is_simulated(void) {
    return 0;
}
