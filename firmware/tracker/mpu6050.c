/* The MPU-6050's raw readings, through the `steady` filter. */

#include "firmware/dsp/steady.h"
#include "firmware/tracker/drivers/clock.h"
#include "firmware/tracker/drivers/i2c.h"
#include "firmware/tracker/sensor.h"

#define FIRST_DEVICE 0x68
#define SAMPLE_RATE_DIVIDER 0x19
#define CONFIG 0x1A
#define GYRO_CONFIG 0x1B
#define ACCEL_CONFIG 0x1C
#define READINGS 0x3B
#define POWER 0x6B
#define WHO_AM_I 0x75

#define ITS_ID 0x68
#define AWAKE_ON_GYRO_CLOCK 0x01
#define LOW_PASS_42_HZ 3 /* The widest that 100 readings a second do not alias. */
#define RANGE_1000_DEG_S (2 << 3)
#define RANGE_4_G (1 << 3)
#define RAD_S_PER_COUNT ((q24_t)8927)
#define G_PER_COUNT (Q24_ONE / 8192)
#define WAKING_TICKS 10

#define TILT_TIME_S (3 * Q24_ONE)

/* The gyroscope's offset may be 20 degrees a second, which is more than the filter would take for
 * rest. So it is first measured over a stretch in which the rate keeps this close to its mean. */
#define STILL_TICKS (TICKS_PER_S / 2)
#define STILL_RAD_S Q24_CENTIDEGREES(300)

static uint8_t mpu_device;
static vec_mean_t offset_rad_s;
static steady_t filter;

static bool mpu_start(void) {
    mpu_device = i2c_find(FIRST_DEVICE, WHO_AM_I, ITS_ID);
    if (mpu_device == 0 || !i2c_write(mpu_device, POWER, AWAKE_ON_GYRO_CLOCK)) return false;
    clock_sleep(WAKING_TICKS);
    offset_rad_s.count = 0;
    return i2c_write(mpu_device, SAMPLE_RATE_DIVIDER, 0) &&
           i2c_write(mpu_device, CONFIG, LOW_PASS_42_HZ) &&
           i2c_write(mpu_device, GYRO_CONFIG, RANGE_1000_DEG_S) &&
           i2c_write(mpu_device, ACCEL_CONFIG, RANGE_4_G);
}

static int16_t count_at(const uint8_t* bytes) {
    return (int16_t)((uint16_t)bytes[0] << 8 | bytes[1]);
}

static vec_t vector_at(const uint8_t* bytes, q24_t per_count) {
    return vec_make(count_at(bytes) * per_count, count_at(bytes + 2) * per_count,
                    count_at(bytes + 4) * per_count);
}

static void measure_offset(const imu_sample_t* sample) {
    if (vec_distance(sample->gyro_rad_s, offset_rad_s.value) > STILL_RAD_S) offset_rad_s.count = 0;
    vec_mean_add(&offset_rad_s, sample->gyro_rad_s);
    if (offset_rad_s.count == STILL_TICKS)
        steady_start(&filter, imu_orientation_at_rest(sample), TILT_TIME_S, IMU_LONGEST_TIME_S);
}

static reading_t mpu_read(quat_t* world_from_sensor) {
    uint8_t bytes[14]; /* Acceleration, temperature, rate. */
    if (!i2c_read(mpu_device, READINGS, bytes, sizeof bytes)) return READING_FAILED;
    imu_sample_t sample = {.step_s = Q24_ONE / TICKS_PER_S,
                           .gyro_rad_s = vector_at(bytes + 8, RAD_S_PER_COUNT),
                           .accel_g = vector_at(bytes, G_PER_COUNT)};
    if (vec_is_zero(sample.accel_g)) return READING_FAILED; /* A reset has put it to sleep. */
    if (offset_rad_s.count < STILL_TICKS) {
        measure_offset(&sample);
        return READING_EARLY;
    }
    sample.gyro_rad_s = vec_sub(sample.gyro_rad_s, offset_rad_s.value);
    steady_update(&filter, &sample);
    *world_from_sensor = filter.world_from_sensor;
    const bool has_corrected = filter.block.raw.length_s == 0;
    return has_corrected ? READING_COSTLY : READING_GOOD;
}

static const char mpu_greeting[] PROGMEM = "Found an MPU-6050; hold it still";
const sensor_t mpu6050 = {mpu_greeting, mpu_start, mpu_read};
