#ifndef PINNA_EZDSP_JOURNAL_H
#define PINNA_EZDSP_JOURNAL_H

#include <stdint.h>

#include "firmware/link/frame.h"
#include "firmware/link/protocol.h"

/* The board's clock, its faults, and the last few things that have happened. */

#define JOURNAL_EVENTS 16

typedef struct {
    volatile uint32_t now_ms;
    uint16_t faults;
    uint16_t count; /* Of all events since the start. */
    uint16_t events[JOURNAL_EVENTS][PROTOCOL_EVENT_WORDS];
} journal_t;

void journal_add(journal_t* journal, event_t event, uint16_t detail);
/* Adds an event if that is news. */
void journal_set_fault(journal_t* journal, fault_t fault, int16_t present);
/* The count, then those events from number `first` on that are still kept. */
void journal_report(const journal_t* journal, uint16_t first, frame_t* reply);
/* Whether the red LED is lit now. */
int16_t journal_blink(const journal_t* journal);

#endif
