#ifndef PINNA_EZDSP_TIMERS_H
#define PINNA_EZDSP_TIMERS_H

#include "firmware/ezdsp/drivers/chip.h"

/* Timer 0 counts ticks, timer 1 interrupts each millisecond, and timer 2 is the watchdog. */

#define TICKS_PER_S (CHIP_HZ / 2)
#define TICKS_PER_US 50

void timers_start(void);
/* Wraps after 85 s; differences stay right. */
uint32_t timers_ticks(void);
/* In the timers' interrupt. Says whether a millisecond has passed. */
int16_t timers_acknowledge(void);

/* From now on, two seconds without a kick reset the chip. */
void watchdog_start(void);
void watchdog_kick(void);

#endif
