#include "firmware/ezdsp/drivers/spi.h"

#include "firmware/ezdsp/hal.h"
#include "firmware/link/words.h"

enum {
    SPICDR = 0x3000,
    SPICCR = 0x3001,
    SPIDCR1 = 0x3002,
    SPIDCR2 = 0x3003,
    SPICMD1 = 0x3004,
    SPICMD2 = 0x3005,
    SPISTAT1 = 0x3006,
    SPIDAT1 = 0x3008,
    SPIDAT2 = 0x3009
};

#define CLOCK_ENABLE 0x8000U
#define COMMAND_READ 1U
#define COMMAND_WRITE 2U
#define STATUS_BUSY 0x0001U
#define STATUS_CHARACTER_DONE 0x0002U

/* By device: 20 MHz on CS0; just under 1 MHz, and 10 MHz, on CS2. */
static const uint16_t dividers[3] = {4, 100, 9};
static const uint16_t selects[3] = {0x0000, 0x2000, 0x2000};

void spi_start(void) {
    io_write(SPIDCR1, 0); /* Mode 0, with selects that are active low. */
    io_write(SPIDCR2, 0);
}

spi_command_t spi_command(spi_device_t device, uint32_t head, uint16_t head_bits) {
    spi_command_t command;
    command.device = device;
    command.head = head;
    command.head_bits = head_bits;
    return command;
}

static uint32_t shift(spi_device_t device, uint16_t direction, uint32_t out, uint16_t bits) {
    const uint32_t aligned = out << (32 - bits);
    uint32_t in;
    io_write(SPIDAT2, (uint16_t)(aligned >> 16));
    io_write(SPIDAT1, (uint16_t)aligned);
    io_write(SPICMD2, selects[device] | (bits - 1) << 3 | direction);
    while (!(io_read(SPISTAT1) & STATUS_CHARACTER_DONE)) {
    }
    while (io_read(SPISTAT1) & STATUS_BUSY) {
    }
    in = (uint32_t)io_read(SPIDAT2) << 16;
    return (in | io_read(SPIDAT1)) & (0xFFFFFFFFUL >> (32 - bits));
}

/* Words go two to a character, which halves the CPU's share. */
static uint32_t begin_frame(spi_command_t command, uint16_t words) {
    if (io_read(SPICDR) != dividers[command.device]) {
        io_write(SPICCR, 0);
        io_write(SPICDR, dividers[command.device]);
        io_write(SPICCR, CLOCK_ENABLE);
    }
    io_write(SPICMD1, (words + 1) / 2);
    return shift(command.device, COMMAND_WRITE, command.head, command.head_bits);
}

uint32_t spi_exchange(spi_command_t command) {
    return begin_frame(command, 0);
}

uint32_t spi_read(spi_command_t command, uint16_t* words, uint16_t count) {
    const uint32_t during_head = begin_frame(command, count);
    for (; count >= 2; count -= 2, words += 2)
        words_put_long(words, shift(command.device, COMMAND_READ, 0, 32));
    if (count) *words = (uint16_t)shift(command.device, COMMAND_READ, 0, 16);
    return during_head;
}

void spi_write(spi_command_t command, const uint16_t* words, uint16_t count) {
    begin_frame(command, count);
    for (; count >= 2; count -= 2, words += 2)
        shift(command.device, COMMAND_WRITE, words_get_long(words), 32);
    if (count) shift(command.device, COMMAND_WRITE, *words, 16);
}
