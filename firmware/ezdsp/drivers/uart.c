#include "firmware/ezdsp/drivers/uart.h"

#include "firmware/ezdsp/drivers/chip.h"
#include "firmware/ezdsp/hal.h"

enum {
    DATA = 0x1B00,
    IER = 0x1B02,
    IIR = 0x1B04,
    FCR = 0x1B04,
    LCR = 0x1B06,
    MCR = 0x1B08,
    LSR = 0x1B0A,
    DLL = 0x1B10,
    DLH = 0x1B12,
    PWREMU_MGMT = 0x1B18
};

#define ON_RECEIVED 0x01U
#define ON_EMPTY 0x02U
#define NOTHING_PENDING 0x01U
#define FIFOS_ON 0x09U
#define FIFOS_CLEARED_TRIGGER_AT_8 0x8FU
#define EIGHT_BITS 0x03U
#define REQUEST_TO_SEND 0x02U
#define BOTH_WAYS_ON 0x6000U
#define DATA_READY 0x01U
#define FIFO_EMPTY 0x20U
#define TRANSMITTER_IDLE 0x40U
#define FIFO_OCTETS 16

static uint16_t ring_count(const ring_t* ring) {
    return (uint16_t)(ring->written - ring->read);
}

static void ring_put(ring_t* ring, uint16_t octet) {
    if (ring_count(ring) == UART_RING_OCTETS)
        return; /* The frame fails its CRC, and comes again. */
    ring->octets[ring->written % UART_RING_OCTETS] = octet;
    ++ring->written;
}

static uint16_t ring_take(ring_t* ring) {
    const uint16_t octet = ring->octets[ring->read % UART_RING_OCTETS];
    ++ring->read;
    return octet;
}

void uart_start(int32_t baud) {
    const uint16_t divisor = (uint16_t)((CHIP_HZ + 8L * baud) / (16L * baud));
    io_write(PWREMU_MGMT, 0);
    io_write(DLL, divisor & 0xFFU);
    io_write(DLH, divisor >> 8);
    io_write(FCR, FIFOS_ON);
    io_write(FCR, FIFOS_CLEARED_TRIGGER_AT_8);
    io_write(LCR, EIGHT_BITS);
    io_write(MCR, REQUEST_TO_SEND);
    io_write(PWREMU_MGMT, BOTH_WAYS_ON);
    io_write(IER, ON_RECEIVED);
    chip_allow(INTERRUPT_UART, 1);
}

void uart_on_interrupt(uart_t* uart) {
    while (!(io_read(IIR) & NOTHING_PENDING)) {
        int16_t room;
        while (io_read(LSR) & DATA_READY) ring_put(&uart->received, io_read(DATA) & 0xFFU);
        room = io_read(LSR) & FIFO_EMPTY ? FIFO_OCTETS : 0;
        for (; room > 0 && ring_count(&uart->to_send) > 0; --room)
            io_write(DATA, ring_take(&uart->to_send));
        if (ring_count(&uart->to_send) == 0) io_write(IER, ON_RECEIVED);
    }
}

int16_t uart_has_received(const uart_t* uart) {
    return ring_count(&uart->received) > 0;
}

int16_t uart_get(uart_t* uart, uint16_t* octet) {
    if (!uart_has_received(uart)) return 0;
    *octet = ring_take(&uart->received);
    return 1;
}

void uart_put(uart_t* uart, uint16_t octet) {
    ring_put(&uart->to_send, octet);
}

void uart_flush(void) {
    io_write(IER, ON_RECEIVED | ON_EMPTY);
}

int16_t uart_has_sent_all(const uart_t* uart) {
    return ring_count(&uart->to_send) == 0 && (io_read(LSR) & TRANSMITTER_IDLE);
}
