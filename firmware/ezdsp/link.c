#include "firmware/ezdsp/link.h"

/* So that a long frame does not keep the sensor waiting. */
#define OCTETS_PER_POLL 128

static void set_baud(link_t* link, int32_t baud) {
    link->baud = link->wanted_baud = baud;
    uart_start(baud);
}

static void put_octet(void* uart, uint16_t octet) {
    uart_put((uart_t*)uart, octet);
}

void link_start(link_t* link) {
    set_baud(link, PROTOCOL_SLOW_BAUD);
}

static void follow_baud(link_t* link, journal_t* journal) {
    if (link->wanted_baud != link->baud && uart_has_sent_all(&link->uart))
        set_baud(link, link->wanted_baud);
    if (link->baud != PROTOCOL_SLOW_BAUD &&
        journal->now_ms - link->heard_ms > PROTOCOL_SILENCE_MS) {
        set_baud(link, PROTOCOL_SLOW_BAUD);
        journal_add(journal, EVENT_SLOWED, 0);
    }
}

const frame_t* link_poll(link_t* link, journal_t* journal) {
    const frame_t* request = &link->decoder.frame;
    uint16_t octet;
    int16_t budget;
    follow_baud(link, journal);
    for (budget = OCTETS_PER_POLL; budget > 0 && uart_get(&link->uart, &octet); --budget) {
        const frame_status_t status = frame_decode(&link->decoder, octet);
        if (status == FRAME_DAMAGED) ++link->errors;
        if (status != FRAME_READY || (request->type & MESSAGE_REPLY)) continue;

        /* A greeting is never a repeat: it may come from a new host, which counts afresh. */
        if (request->type == MESSAGE_HELLO || request->sequence != link->reply.sequence ||
            (request->type | MESSAGE_REPLY) != link->reply.type) {
            frame_start(&link->reply, request->type | MESSAGE_REPLY, request->sequence);
            return request;
        }
        link_send_reply(link, journal);
    }
    return 0;
}

void link_send_reply(link_t* link, const journal_t* journal) {
    frame_encode(&link->reply, put_octet, &link->uart);
    uart_flush();
    link->heard_ms = journal->now_ms;
}
