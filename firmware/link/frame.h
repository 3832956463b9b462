#ifndef PINNA_LINK_FRAME_H
#define PINNA_LINK_FRAME_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The one codec of the link, for both ends. A frame is 16-bit words, high octet first: its type,
 * its sequence number, a payload, and the CRC-32 of those. On the wire it stands between two
 * FRAME_END octets, and is escaped as in SLIP (RFC 1055). */

#define FRAME_END 0xC0U
#define FRAME_MAX_PAYLOAD 520
#define FRAME_MAX_WORDS (FRAME_MAX_PAYLOAD + 4)

typedef struct {
    uint16_t type;
    uint16_t sequence;
    uint16_t count;
    uint16_t payload[FRAME_MAX_PAYLOAD + 2]; /* A decoder needs room for the CRC. */
} frame_t;

void frame_start(frame_t* frame, uint16_t type, uint16_t sequence);
/* What does not fit is dropped. */
void frame_put(frame_t* frame, uint16_t word);
void frame_put_long(frame_t* frame, uint32_t value);

typedef void (*octet_sink_t)(void* context, uint16_t octet);
void frame_encode(const frame_t* frame, octet_sink_t sink, void* context);

/* All zeros is a decoder that has seen nothing. */
typedef struct {
    frame_t frame;
    uint16_t octets;
    uint16_t word;
    int16_t escaped;
} frame_decoder_t;

typedef enum { FRAME_INCOMPLETE, FRAME_READY, FRAME_DAMAGED } frame_status_t;

/* After FRAME_READY, the frame holds until the next call. */
frame_status_t frame_decode(frame_decoder_t* decoder, uint16_t octet);

#ifdef __cplusplus
}
#endif

#endif
