#include "firmware/link/frame.h"

#include "firmware/dsp/cost.h"
#include "firmware/link/crc.h"
#include "firmware/link/words.h"

#define ESCAPE 0xDBU
#define ESCAPED_END 0xDCU
#define ESCAPED_ESCAPE 0xDDU

/* Two calls, a ring's bookkeeping and a few branches. */
#define OCTET_CYCLES 50

static uint32_t frame_crc(const frame_t* frame) {
    const uint32_t head = crc_add_words(crc_add_words(0, &frame->type, 1), &frame->sequence, 1);
    return crc_add_words(head, frame->payload, frame->count);
}

void frame_start(frame_t* frame, uint16_t type, uint16_t sequence) {
    frame->type = type;
    frame->sequence = sequence;
    frame->count = 0;
}

void frame_put(frame_t* frame, uint16_t word) {
    if (frame->count < FRAME_MAX_PAYLOAD) frame->payload[frame->count++] = word;
}

void frame_put_long(frame_t* frame, uint32_t value) {
    frame_put(frame, (uint16_t)(value >> 16));
    frame_put(frame, (uint16_t)value);
}

static void encode_words(const uint16_t* words, uint16_t count, octet_sink_t sink, void* context) {
    uint16_t i;
    for (i = 0; i < 2 * count; ++i) {
        const uint16_t octet = (i & 1U ? words[i / 2] : words[i / 2] >> 8) & 0xFFU;
        if (octet == FRAME_END || octet == ESCAPE) sink(context, ESCAPE);
        sink(context, octet == FRAME_END ? ESCAPED_END : octet == ESCAPE ? ESCAPED_ESCAPE : octet);
        COST(COST_LINK, OCTET_CYCLES);
    }
}

void frame_encode(const frame_t* frame, octet_sink_t sink, void* context) {
    uint16_t crc[2];
    words_put_long(crc, frame_crc(frame));
    sink(context, FRAME_END); /* Ends whatever noise came before. */
    encode_words(&frame->type, 1, sink, context);
    encode_words(&frame->sequence, 1, sink, context);
    encode_words(frame->payload, frame->count, sink, context);
    encode_words(crc, 2, sink, context);
    sink(context, FRAME_END);
}

static frame_status_t finish_frame(frame_decoder_t* decoder) {
    frame_t* frame = &decoder->frame;
    const uint16_t octets = decoder->octets;
    decoder->octets = 0;
    decoder->escaped = 0;
    if (octets == 0) return FRAME_INCOMPLETE;
    if (octets < 8 || octets > 2 * FRAME_MAX_WORDS || (octets & 1U)) return FRAME_DAMAGED;
    frame->count = octets / 2 - 4;
    return words_get_long(frame->payload + frame->count) == frame_crc(frame) ? FRAME_READY
                                                                             : FRAME_DAMAGED;
}

frame_status_t frame_decode(frame_decoder_t* decoder, uint16_t octet) {
    const uint16_t index = decoder->octets / 2;
    COST(COST_LINK, OCTET_CYCLES);
    octet &= 0xFFU;
    if (octet == FRAME_END) return finish_frame(decoder);
    if (decoder->escaped) {
        octet = octet == ESCAPED_END ? FRAME_END : ESCAPE;
        decoder->escaped = 0;
    } else if (octet == ESCAPE) {
        decoder->escaped = 1;
        return FRAME_INCOMPLETE;
    }

    if (index > FRAME_MAX_WORDS) return FRAME_INCOMPLETE; /* Too long already. */
    decoder->word = (uint16_t)(decoder->word << 8 | octet);
    ++decoder->octets;
    if (index == 0) {
        decoder->frame.type = decoder->word;
    } else if (index == 1) {
        decoder->frame.sequence = decoder->word;
    } else if (index < FRAME_MAX_WORDS) {
        decoder->frame.payload[index - 2] = decoder->word;
    }
    return FRAME_INCOMPLETE;
}
