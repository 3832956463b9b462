#ifndef PINNA_LINK_PROTOCOL_H
#define PINNA_LINK_PROTOCOL_H

/* What the two ends say to each other; docs/board-protocol.md has each message's payload.
 * Every list here only ever grows at its end. */

#define PROTOCOL_VERSION 1

#define PROTOCOL_SLOW_BAUD 115200L
#define PROTOCOL_FAST_BAUD 1250000L
/* Without a good frame for this long, the board returns to the slow rate. */
#define PROTOCOL_SILENCE_MS 1500

#define PROTOCOL_MAX_CHUNK 512    /* Words in one MESSAGE_WRITE. */
#define PROTOCOL_MAX_CHECK 32768U /* Words in one MESSAGE_CHECK. */

typedef enum {
    MESSAGE_HELLO = 1,
    MESSAGE_BAUD,
    MESSAGE_STATUS,
    MESSAGE_GET,
    MESSAGE_SET,
    MESSAGE_SAVE,
    MESSAGE_RECENTRE,
    MESSAGE_BEGIN,
    MESSAGE_WRITE,
    MESSAGE_COMMIT,
    MESSAGE_CHECK,
    MESSAGE_SAMPLES,
    MESSAGE_EVENTS
} message_t;
/* Added to the type of the request. A reply's payload starts with a result. */
#define MESSAGE_REPLY 0x4000U

typedef enum {
    RESULT_OK,
    RESULT_UNKNOWN_MESSAGE,
    RESULT_BAD_REQUEST,
    RESULT_OUT_OF_RANGE,
    RESULT_OUT_OF_ORDER,
    RESULT_FLASH_FAILED,
    RESULT_WRONG_CHECKSUM,
    RESULT_UNUSABLE
} result_t;

/* The fields of the reply to MESSAGE_STATUS, each of 32 bits. */
typedef enum {
    STATUS_FIRMWARE_VERSION, /* Major, minor and patch, 8 bits each. */
    STATUS_SIMULATED,
    STATUS_FLASH_ID,
    STATUS_SENSOR_ID,
    STATUS_FAULTS,
    STATUS_UPTIME_MS,
    STATUS_LOAD_PERMILLE,
    STATUS_OVERRUNS,
    STATUS_CLIPPED_BLOCKS,
    STATUS_LINK_ERRORS,
    STATUS_SENSOR_HZ,
    STATUS_UNSAVED,
    STATUS_BOOT_SIGNATURE,
    STATUS_DATABASE_WORDS,
    STATUS_DATABASE_CRC,
    STATUS_DATABASE_DIRECTIONS,
    STATUS_DATABASE_TAPS,
    STATUS_FIELDS
} status_field_t;

/* The bits of STATUS_FAULTS. The red LED blinks the lowest that is set, plus one. */
typedef enum {
    FAULT_CODEC,
    FAULT_FLASH,
    FAULT_SENSOR,
    FAULT_DATABASE,
    FAULT_MAGNETOMETER,
    FAULT_KINDS
} fault_t;

typedef enum {
    EVENT_STARTED,
    EVENT_FAULT,  /* Its detail is the fault. */
    EVENT_MENDED, /* The same. */
    EVENT_STORED, /* Its detail is the area. */
    EVENT_RECENTRED,
    EVENT_SLOWED,
    EVENT_SETTINGS_LOST
} event_t;
#define PROTOCOL_EVENT_WORDS 4 /* Time in ms, event, detail. */

/* A sample is its time in microseconds, and gyroscope, accelerometer and magnetometer on the
 * accelerometer's axes. A field of zeros is no reading. */
#define PROTOCOL_SAMPLE_WORDS 11
#define PROTOCOL_GYRO_RANGE_DEG_S 2000 /* At 32768 counts. */
#define PROTOCOL_ACCEL_RANGE_G 8
#define PROTOCOL_MAG_STEP_NT 150

#endif
