#ifndef PINNA_TRACKER_CLOCK_H
#define PINNA_TRACKER_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

#define TICKS_PER_S 100

/* Enables interrupts too. */
void clock_start(void);
/* Sleeps until any interrupt, unless a tick is due already. Says whether one is, and takes it. */
bool clock_nap(void);
/* For at least that many ticks. */
void clock_sleep(uint8_t ticks);

#endif
