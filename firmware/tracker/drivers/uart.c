#include "firmware/tracker/drivers/uart.h"

#include <avr/interrupt.h>

/* Powers of two, so that the counts below may wrap. */
#define OUTBOX_SIZE 128
#define INBOX_SIZE 16

static volatile uint8_t outbox[OUTBOX_SIZE], queued, sent;
static volatile uint8_t inbox[INBOX_SIZE], received, taken;

ISR(USART_UDRE_vect) {
    if (sent == queued) {
        UCSR0B &= ~_BV(UDRIE0);
    } else {
        UDR0 = outbox[sent++ % OUTBOX_SIZE];
    }
}

ISR(USART_RX_vect) {
    const uint8_t byte = UDR0;
    if ((uint8_t)(received - taken) < INBOX_SIZE) inbox[received++ % INBOX_SIZE] = byte;
}

void uart_start(uint32_t baud) {
    UCSR0A = _BV(U2X0);
    UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
    UBRR0 = (F_CPU / 8 + baud / 2) / baud - 1;
    UCSR0B = _BV(TXEN0) | _BV(RXEN0) | _BV(RXCIE0);
}

void uart_send(const void* bytes, uint8_t count) {
    const uint8_t* next = bytes;
    uint8_t end = queued;
    if (count > OUTBOX_SIZE - (uint8_t)(end - sent)) return;
    for (; count > 0; --count) outbox[end++ % OUTBOX_SIZE] = *next++;
    queued = end;
    UCSR0B |= _BV(UDRIE0);
}

int16_t uart_take(void) {
    if (taken == received) return -1;
    const uint8_t byte = inbox[taken % INBOX_SIZE];
    ++taken;
    return byte;
}
