#ifndef PINNA_DSP_COST_H
#define PINNA_DSP_COST_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* COST(account, cycles) states what the code around it would take on the C5535. On a board it is
 * nothing. On the desktop it advances the simulated board's clock, and so adds up to an estimate.
 */

typedef enum {
    COST_FILTERS, /* The sources' FIR filters. */
    COST_MIXING,  /* Delays, fades, gains and copying. */
    COST_EQUALISER,
    COST_GENERATORS,
    COST_AIMING,      /* Interpolating new filters. */
    COST_ARITHMETIC,  /* fixed.c, mostly for the tracker. */
    COST_LINK,        /* Framing and checksums. */
    COST_PERIPHERALS, /* Register access, waiting for them, and entering interrupts. */
    COST_ACCOUNTS
} cost_account_t;

#ifdef PINNA_DESKTOP
typedef void (*cost_observer_t)(cost_account_t account, uint32_t cycles);
/* For the calling thread; null for none. */
void cost_observe(cost_observer_t observer);
void cost_spend(cost_account_t account, uint32_t cycles);
#define COST(account, cycles) cost_spend(account, (uint32_t)(cycles))
#else
#define COST(account, cycles) ((void)0)
#endif

#ifdef __cplusplus
}
#endif

#endif
