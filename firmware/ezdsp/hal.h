#ifndef PINNA_EZDSP_HAL_H
#define PINNA_EZDSP_HAL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* All that differs between the C5535 and its simulation. target/ has it for the chip, and
 * devices/simulator for the desktop. */

/* The I/O space, by word address. */
#ifdef __TMS320C55X__
#define io_read(address) (*(volatile ioport uint16_t*)(address))
#define io_write(address, value) (*(volatile ioport uint16_t*)(address) = (value))
#else
uint16_t io_read(uint16_t address);
void io_write(uint16_t address, uint16_t value);
#endif

/* The CPU's own registers in data space: IER0, IFR0, IER1 and IFR1. */
uint16_t cpu_read(uint16_t address);
void cpu_write(uint16_t address, uint16_t value);
/* Points IVPD and IVPH at the vectors. */
void cpu_install_vectors(void);
/* Interrupts are off at the start and on entering a handler, and are as before on leaving one. */
void cpu_enable_interrupts(void);
void cpu_disable_interrupts(void);
/* The `idle` instruction: applies ICR, and if that idles the CPU, waits for an interrupt. */
void cpu_idle(void);
/* Takes at least this many cycles of the present clock. */
void cpu_wait(uint32_t cycles);
/* The XF pin, which has an LED. */
void cpu_set_xf(int16_t high);
/* The byte address under which DMA reaches a buffer of that many words. */
uint32_t cpu_dma_address(volatile void* buffer, uint16_t words);
int16_t cpu_is_simulated(void);

#ifdef __cplusplus
}
#endif

#endif
