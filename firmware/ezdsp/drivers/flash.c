#include "firmware/ezdsp/drivers/flash.h"

#include "firmware/ezdsp/drivers/spi.h"
#include "firmware/ezdsp/drivers/timers.h"
#include "firmware/link/flash_layout.h"

/* Only the commands that all three parts named for this board have. */
enum {
    PROGRAM = 0x02,
    READ = 0x03,
    READ_STATUS = 0x05,
    WRITE_ENABLE = 0x06,
    READ_ID = 0x9F,
    ERASE_BLOCK = 0xD8
};

#define STATUS_BUSY 0x01U
#define UNDRIVEN 0xFFU
#define LOG2_OF_8_MIB 0x17U
#define LOG2_OF_32_MIB 0x19U
#define PATIENCE_TICKS (3 * TICKS_PER_S)
#define CHECK_WORDS 32

static spi_command_t addressed(uint16_t command, uint32_t address) {
    return spi_command(SPI_FLASH, (uint32_t)command << 24 | address, 32);
}

static uint16_t read_status(void) {
    return (uint16_t)spi_exchange(spi_command(SPI_FLASH, READ_STATUS << 8, 16)) & 0xFFU;
}

static int16_t wait_until_ready(flash_t* flash) {
    const uint32_t start = timers_ticks();
    flash->busy = 1;
    while (read_status() & STATUS_BUSY) {
        if (timers_ticks() - start > PATIENCE_TICKS) return 0;
        flash->meanwhile(flash->context);
    }
    flash->busy = 0;
    return 1;
}

int16_t flash_start(flash_t* flash, void (*meanwhile)(void*), void* context) {
    flash->meanwhile = meanwhile;
    flash->context = context;
    if (read_status() == UNDRIVEN) return 0;
    if (!wait_until_ready(flash)) return 0; /* An erase may have outlived a reset. */
    flash->id = spi_exchange(addressed(READ_ID, 0)) & 0xFFFFFFUL;
    return (flash->id & 0xFFU) >= LOG2_OF_8_MIB && (flash->id & 0xFFU) <= LOG2_OF_32_MIB;
}

int16_t flash_read(const flash_t* flash, uint32_t address, uint16_t* words, uint16_t count) {
    if (flash->busy) return 0;
    spi_read(addressed(READ, address), words, count);
    return 1;
}

static int16_t change(flash_t* flash, uint16_t command, uint32_t address, const uint16_t* words,
                      uint16_t count) {
    if (flash->busy && !wait_until_ready(flash)) return 0;
    spi_exchange(spi_command(SPI_FLASH, WRITE_ENABLE, 8));
    spi_write(addressed(command, address), words, count);
    return wait_until_ready(flash);
}

int16_t flash_erase_block(flash_t* flash, uint32_t address) {
    return change(flash, ERASE_BLOCK, address, 0, 0);
}

static int16_t holds(const flash_t* flash, uint32_t address, const uint16_t* words,
                     uint16_t count) {
    uint16_t found[CHECK_WORDS];
    uint16_t i;
    for (i = 0; i < count; ++i, address += 2) {
        if (i % CHECK_WORDS == 0 && !flash_read(flash, address, found, CHECK_WORDS)) return 0;
        if (found[i % CHECK_WORDS] != words[i]) return 0;
    }
    return 1;
}

int16_t flash_program(flash_t* flash, uint32_t address, const uint16_t* words, uint16_t count) {
    while (count > 0) {
        const uint16_t room = (uint16_t)(FLASH_PAGE_BYTES - address % FLASH_PAGE_BYTES) / 2;
        const uint16_t part = count < room ? count : room;
        if (!change(flash, PROGRAM, address, words, part) || !holds(flash, address, words, part))
            return 0;
        address += (uint32_t)part * 2;
        words += part;
        count -= part;
    }
    return 1;
}
