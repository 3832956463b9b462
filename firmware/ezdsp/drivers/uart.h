#ifndef PINNA_EZDSP_UART_H
#define PINNA_EZDSP_UART_H

#include <stdint.h>

/* The line to the PC, 8N1, with a ring each way between its interrupt and the main loop. */

#ifndef UART_RING_OCTETS
#define UART_RING_OCTETS 4096U /* A power of two, and more than the longest frame. */
#endif

/* Each index is written by one side only, and wraps. */
typedef struct {
    volatile uint16_t written;
    volatile uint16_t read;
    volatile uint16_t octets[UART_RING_OCTETS];
} ring_t;

typedef struct {
    ring_t received;
    ring_t to_send;
} uart_t;

/* Also changes the rate. Whatever was on its way is lost. */
void uart_start(int32_t baud);
void uart_on_interrupt(uart_t* uart);

int16_t uart_has_received(const uart_t* uart);
/* Says whether there was an octet. */
int16_t uart_get(uart_t* uart, uint16_t* octet);
/* Queues an octet, unless the ring is full; uart_flush sets the queue going. */
void uart_put(uart_t* uart, uint16_t octet);
void uart_flush(void);
int16_t uart_has_sent_all(const uart_t* uart);

#endif
