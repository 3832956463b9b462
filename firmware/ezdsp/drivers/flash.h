#ifndef PINNA_EZDSP_FLASH_H
#define PINNA_EZDSP_FLASH_H

#include <stdint.h>

/* The W25Q64 on CS0. Addresses are in bytes, and even. */

typedef struct {
    uint32_t id;
    int16_t busy;
    /* Called again and again while an erase or a program goes on. It may use the bus. */
    void (*meanwhile)(void* context);
    void* context;
} flash_t;

/* Says whether there is a chip of 8 MiB or more. */
int16_t flash_start(flash_t* flash, void (*meanwhile)(void*), void* context);

/* Each returns 0 if it failed; reading, also while the chip is busy. */
int16_t flash_read(const flash_t* flash, uint32_t address, uint16_t* words, uint16_t count);
int16_t flash_erase_block(flash_t* flash, uint32_t address);
/* Reads back what it has programmed. */
int16_t flash_program(flash_t* flash, uint32_t address, const uint16_t* words, uint16_t count);

#endif
