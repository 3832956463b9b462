#ifndef PINNA_EZDSP_SPI_H
#define PINNA_EZDSP_SPI_H

#include <stdint.h>

/* The bus that flash and sensor share. It has one owner, the main loop: no interrupt touches it,
 * and every frame is finished before its function returns. */

typedef enum { SPI_FLASH, SPI_SENSOR_SLOW, SPI_SENSOR_FAST } spi_device_t;

/* One frame: a head of 8 to 32 bits, then words. */
typedef struct {
    spi_device_t device;
    uint32_t head;
    uint16_t head_bits;
} spi_command_t;

void spi_start(void);
spi_command_t spi_command(spi_device_t device, uint32_t head, uint16_t head_bits);
/* The head alone. Returns what came back meanwhile. */
uint32_t spi_exchange(spi_command_t command);
/* Each up to 8000 words. The first also returns what came back during the head. */
uint32_t spi_read(spi_command_t command, uint16_t* words, uint16_t count);
void spi_write(spi_command_t command, const uint16_t* words, uint16_t count);

#endif
