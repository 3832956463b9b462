#ifndef PINNA_TRACKER_UART_H
#define PINNA_TRACKER_UART_H

#include <stdint.h>

void uart_start(uint32_t baud);
/* Never waits: what does not fit the queue as a whole is dropped. */
void uart_send(const void* bytes, uint8_t count);
/* The oldest byte that has come, or -1. */
int16_t uart_take(void);

#endif
