#ifndef PINNA_EZDSP_LINK_H
#define PINNA_EZDSP_LINK_H

#include "firmware/ezdsp/drivers/uart.h"
#include "firmware/ezdsp/journal.h"

/* The board's end of the link. It only ever answers. */

typedef struct {
    uart_t uart;
    frame_decoder_t decoder;
    frame_t reply;
    int32_t baud;
    int32_t wanted_baud; /* Taken up once the reply has left. */
    uint32_t heard_ms;
    uint32_t errors;
} link_t;

void link_start(link_t* link);
/* A new request, with `reply` begun for it; or null. A repeated request gets its old reply again.
 */
const frame_t* link_poll(link_t* link, journal_t* journal);
void link_send_reply(link_t* link, const journal_t* journal);

#endif
