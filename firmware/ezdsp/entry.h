#ifndef PINNA_EZDSP_ENTRY_H
#define PINNA_EZDSP_ENTRY_H

#include "firmware/dsp/stage.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How the chip, or its simulation, runs the firmware. All its state is in one struct, but for the
 * delay lines. */
typedef struct Firmware firmware_t;

/* sizeof(firmware_t) */
uint32_t firmware_size(void);

/* Once, as the ROM hands over. The structs may hold anything. */
void firmware_start(firmware_t* firmware, stage_lines_t* lines);
/* One round of the main loop, which ends in cpu_idle if there is nothing more to do. */
void firmware_poll(firmware_t* firmware);

/* Vectors 4, 6 and 8. The last enables interrupts again, with its own masked in IER0. */
void firmware_on_timer(firmware_t* firmware);
void firmware_on_uart(firmware_t* firmware);
void firmware_on_dma(firmware_t* firmware);

#ifdef __cplusplus
}
#endif

#endif
