#ifndef PINNA_EZDSP_I2C_H
#define PINNA_EZDSP_I2C_H

#include <stdint.h>

/* The I2C master, at 100 kHz. */

void i2c_start(void);
/* Says whether the target took both octets. */
int16_t i2c_write(uint16_t target, uint16_t first, uint16_t second);

#endif
