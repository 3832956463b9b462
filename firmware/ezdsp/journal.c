#include "firmware/ezdsp/journal.h"

#include "firmware/link/words.h"

void journal_add(journal_t* journal, event_t event, uint16_t detail) {
    uint16_t* words = journal->events[journal->count++ % JOURNAL_EVENTS];
    words_put_long(words, journal->now_ms);
    words[2] = (uint16_t)event;
    words[3] = detail;
}

void journal_set_fault(journal_t* journal, fault_t fault, int16_t present) {
    const uint16_t bit = (uint16_t)(1U << fault);
    if (!(journal->faults & bit) == !present) return;
    journal->faults ^= bit;
    journal_add(journal, present ? EVENT_FAULT : EVENT_MENDED, (uint16_t)fault);
}

void journal_report(const journal_t* journal, uint16_t first, frame_t* reply) {
    uint16_t i;
    if ((uint16_t)(journal->count - first) > JOURNAL_EVENTS) {
        first = journal->count > JOURNAL_EVENTS ? journal->count - JOURNAL_EVENTS : 0;
    }
    frame_put(reply, journal->count);
    for (; first != journal->count; ++first) {
        for (i = 0; i < PROTOCOL_EVENT_WORDS; ++i)
            frame_put(reply, journal->events[first % JOURNAL_EVENTS][i]);
    }
}

/* A round of four seconds has sixteen beats, and the LED is lit on every other one. */
int16_t journal_blink(const journal_t* journal) {
    const uint16_t beat = (uint16_t)(journal->now_ms >> 8) % 16U;
    const uint16_t earlier_faults = journal->faults & ((1U << (beat / 2)) - 1);
    return journal->faults != 0 && beat % 2 == 0 && earlier_faults == 0;
}
