#ifndef PINNA_EZDSP_TRACKING_H
#define PINNA_EZDSP_TRACKING_H

#include "firmware/dsp/head.h"
#include "firmware/ezdsp/drivers/mpu9250.h"
#include "firmware/ezdsp/journal.h"

/* The sensor, the filter, and the raw samples that the host has not fetched yet. */

#define TRACKING_KEPT_SAMPLES 128U

typedef struct {
    mpu_t mpu;
    head_t head;
    uint32_t last_ticks;
    uint32_t last_ms;
    uint32_t time_us;
    uint16_t count;
    uint16_t fetched;
    uint16_t samples[TRACKING_KEPT_SAMPLES][PROTOCOL_SAMPLE_WORDS];
} tracking_t;

/* Says whether a sample came. */
int16_t tracking_poll(tracking_t* tracking, int16_t use_magnetometer, journal_t* journal);
/* The oldest of the samples kept, as many as fit. */
void tracking_report(tracking_t* tracking, frame_t* reply);

#endif
