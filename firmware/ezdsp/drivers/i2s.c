#include "firmware/ezdsp/drivers/i2s.h"

#include "firmware/dsp/cost.h"
#include "firmware/ezdsp/drivers/chip.h"
#include "firmware/ezdsp/hal.h"

enum {
    I2SSCTRL = 0x2A00,
    SEND_LEFT = 0x2A08,
    SEND_RIGHT = 0x2A0C,
    RECEIVE_LEFT = 0x2A28,
    RECEIVE_RIGHT = 0x2A2C
};
enum { DMA1CESR1 = 0x1C1C, DMA1CESR2 = 0x1C1D, DMAIFR = 0x1C30, DMAIER = 0x1C31 };
enum { OUT_LEFT = 0x0D00, OUT_RIGHT = 0x0D20, IN_LEFT = 0x0D40, IN_RIGHT = 0x0D60 };
enum { SOURCE = 0, DESTINATION = 2, LENGTH = 4, CONTROL = 5 };

#define STEREO_16_BIT_SLAVE 0x0010U
#define I2S_ENABLE 0x8000U
#define ENDLESS_SEND 0xB205U
#define ENDLESS_RECEIVE 0xB085U
#define LAST_HALF 0x0002U
#define IN_RIGHT_FLAG 0x0080U /* The last channel to be served, so the only one to interrupt. */
#define BUFFER_WORDS (4 * RENDERER_BLOCK)
#define COPY_CYCLES (2 * RENDERER_BLOCK + 20)

static void write_address(uint16_t at, uint32_t address) {
    io_write(at, (uint16_t)address);
    io_write(at + 1, (uint16_t)(address >> 16));
}

static void start_channel(uint16_t channel, uint32_t from, uint32_t to, uint16_t control) {
    write_address(channel + SOURCE, from);
    write_address(channel + DESTINATION, to);
    io_write(channel + LENGTH, 2 * BUFFER_WORDS);
    io_write(channel + CONTROL, control);
}

void i2s_start(i2s_t* i2s) {
    io_write(I2SSCTRL, STEREO_16_BIT_SLAVE);
    io_write(DMA1CESR1, 0x0101); /* Two channels follow the transmitter, and two the receiver. */
    io_write(DMA1CESR2, 0x0202);
    start_channel(OUT_LEFT, cpu_dma_address(i2s->out[0], BUFFER_WORDS), SEND_LEFT, ENDLESS_SEND);
    start_channel(OUT_RIGHT, cpu_dma_address(i2s->out[1], BUFFER_WORDS), SEND_RIGHT, ENDLESS_SEND);
    start_channel(IN_LEFT, RECEIVE_LEFT, cpu_dma_address(i2s->in[0], BUFFER_WORDS),
                  ENDLESS_RECEIVE);
    start_channel(IN_RIGHT, RECEIVE_RIGHT, cpu_dma_address(i2s->in[1], BUFFER_WORDS),
                  ENDLESS_RECEIVE);
    i2s_acknowledge();
    io_write(DMAIER, IN_RIGHT_FLAG);
    chip_allow(INTERRUPT_DMA, 1);
    io_write(I2SSCTRL, I2S_ENABLE | STEREO_16_BIT_SLAVE);
}

void i2s_acknowledge(void) {
    io_write(DMAIFR, 0xFFFFU);
}

int16_t i2s_free_half(void) {
    return (io_read(IN_RIGHT + CONTROL) & LAST_HALF) != 0;
}

void i2s_read(const i2s_t* i2s, int16_t side, int16_t half, int16_t* samples) {
    int word;
    for (word = 0; word < 2 * RENDERER_BLOCK; word += 2) *samples++ = i2s->in[side][half][word];
    COST(COST_MIXING, COPY_CYCLES);
}

void i2s_write(i2s_t* i2s, int16_t side, int16_t half, const int16_t* samples) {
    int word;
    COST(COST_MIXING, COPY_CYCLES);
    for (word = 0; word < 2 * RENDERER_BLOCK; word += 2) i2s->out[side][half][word] = *samples++;
}
