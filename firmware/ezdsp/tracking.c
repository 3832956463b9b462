#include "firmware/ezdsp/tracking.h"

#include "firmware/ezdsp/drivers/timers.h"
#include "firmware/link/words.h"

#define SILENT_SENSOR_MS 500

/* One count, times 2^8, in the formats of imu_sample_t. */
#define GYRO_STEP 4575276L  /* 2000 degrees a second over 32768, in Q24 radians */
#define ACCEL_STEP 1048576L /* 8 g over 32768, in Q24 */
#define MAG_STEP 2516582L   /* 0.15 microtesla, in Q16 */

static vec_t scaled(const int16_t* counts, int32_t step) {
    return vec_scale(vec_make(counts[0], counts[1], counts[2]), step, 8);
}

static void keep(tracking_t* tracking, const mpu_sample_t* counts) {
    uint16_t* words = tracking->samples[tracking->count++ % TRACKING_KEPT_SAMPLES];
    int16_t axis;
    words_put_long(words, tracking->time_us);
    for (axis = 0; axis < 3; ++axis) {
        words[2 + axis] = (uint16_t)counts->gyro[axis];
        words[5 + axis] = (uint16_t)counts->accel[axis];
        words[8 + axis] = (uint16_t)counts->mag[axis];
    }
    if ((uint16_t)(tracking->count - tracking->fetched) > TRACKING_KEPT_SAMPLES)
        ++tracking->fetched;
}

int16_t tracking_poll(tracking_t* tracking, int16_t use_magnetometer, journal_t* journal) {
    mpu_sample_t counts;
    imu_sample_t sample;
    uint32_t step_us;
    if (!tracking->mpu.present) return 0;
    if (!mpu_read(&tracking->mpu, &counts)) {
        if (journal->now_ms - tracking->last_ms > SILENT_SENSOR_MS)
            journal_set_fault(journal, FAULT_SENSOR, 1);
        return 0;
    }
    journal_set_fault(journal, FAULT_SENSOR, 0);
    tracking->last_ms = journal->now_ms;

    /* The sensor's own clock may be 1 % off, so steps are measured. */
    step_us = (timers_ticks() - tracking->last_ticks) / TICKS_PER_US;
    tracking->last_ticks += step_us * TICKS_PER_US;
    tracking->time_us += step_us;
    keep(tracking, &counts);

    sample.step_s = fixed_min(fixed_div((int32_t)step_us, 1000000L, 24), IMU_LONGEST_TIME_S);
    sample.gyro_rad_s = scaled(counts.gyro, GYRO_STEP);
    sample.accel_g = scaled(counts.accel, ACCEL_STEP);
    sample.mag_ut = scaled(counts.mag, use_magnetometer ? MAG_STEP : 0);
    head_update(&tracking->head, &sample);
    return 1;
}

void tracking_report(tracking_t* tracking, frame_t* reply) {
    uint16_t i;
    for (; tracking->fetched != tracking->count &&
           reply->count + PROTOCOL_SAMPLE_WORDS <= FRAME_MAX_PAYLOAD;
         ++tracking->fetched) {
        for (i = 0; i < PROTOCOL_SAMPLE_WORDS; ++i)
            frame_put(reply, tracking->samples[tracking->fetched % TRACKING_KEPT_SAMPLES][i]);
    }
}
