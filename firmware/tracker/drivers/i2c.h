#ifndef PINNA_TRACKER_I2C_H
#define PINNA_TRACKER_I2C_H

#include <stdbool.h>
#include <stdint.h>

/* The bus at 400 kHz. A transfer fails if it is not acknowledged, or stalls for about 2 ms. */

/* Also frees the bus of a device that a reset has left in the middle of a byte. */
void i2c_start(void);
bool i2c_write(uint8_t device, uint8_t address, uint8_t value);
bool i2c_read(uint8_t device, uint8_t address, uint8_t* values, uint8_t count);
/* The one of `first` and the next device whose register holds `value`, or 0. */
uint8_t i2c_find(uint8_t first, uint8_t address, uint8_t value);

#endif
