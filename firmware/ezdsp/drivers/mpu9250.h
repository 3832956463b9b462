#ifndef PINNA_EZDSP_MPU9250_H
#define PINNA_EZDSP_MPU9250_H

#include <stdint.h>

/* An MPU-9250 on CS2 at 500 Hz, with the AK8963 behind it. An MPU-6500 serves without a field. */

typedef struct {
    uint16_t id;
    int16_t present;
    int16_t has_magnetometer;
    uint16_t sensitivities[3]; /* Of the magnetometer's own axes; 256 is 1. */
} mpu_t;

/* In the counts of protocol.h, all on the accelerometer's axes. */
typedef struct {
    int16_t gyro[3];
    int16_t accel[3];
    int16_t mag[3];
} mpu_sample_t;

/* Takes about 0.2 s. It must come before any other use of the bus, which until then the sensor may
 * mistake for I2C. */
void mpu_start(mpu_t* mpu);
/* Says whether there was a new sample. */
int16_t mpu_read(const mpu_t* mpu, mpu_sample_t* sample);

#endif
