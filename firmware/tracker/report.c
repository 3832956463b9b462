#include "firmware/tracker/report.h"

#include "firmware/tracker/angles.h"
#include "firmware/tracker/drivers/panel.h"
#include "firmware/tracker/drivers/uart.h"

#define SERIAL_BAUD 115200
#define MIDI_BAUD 31250
#define POLL 'a'

#define CONTROL_CHANGE 0xB0
#define FIRST_HIGH_CONTROLLER 16
#define FIRST_LOW_CONTROLLER 48

/* Q7, so that 31 bits fewer make whole units of a Q24 angle. */
#define CENTIDEGREES_PER_RAD 733386
#define MIDI_STEPS_PER_RAD 333772

static enum { FORMAT_TEXT, FORMAT_POLLED, FORMAT_MIDI } format;
/* The latest. The longest is a line of text with four minus signs. */
static uint8_t frame[48];
static uint8_t frame_size;

static void append(uint8_t byte) {
    frame[frame_size++] = byte;
}

static void append_text(const char* text) {
    while (*text != '\0') append(*text++);
}

/* `value` counts in units of the last decimal. */
static void append_number(int16_t value, uint8_t decimals) {
    uint8_t digits[5];
    uint8_t count = 0;
    if (value < 0) append('-');
    for (uint16_t rest = value < 0 ? -value : value; rest > 0 || count <= decimals; rest /= 10)
        digits[count++] = '0' + rest % 10;
    while (count > 0) {
        if (count == decimals) append('.');
        append(digits[--count]);
    }
}

static void append_controller(uint8_t index, uint16_t value) {
    append(CONTROL_CHANGE);
    append(FIRST_LOW_CONTROLLER + index);
    append(value & 0x7F);
    append(CONTROL_CHANGE);
    append(FIRST_HIGH_CONTROLLER + index);
    append(value >> 7 & 0x7F);
}

/* As Adafruit's BNO055 sketch prints it. */
static void frame_text(const quat_t* pose) {
    const q30_t parts[] = {pose->w, pose->v.x, pose->v.y, pose->v.z};
    append_text("Quaternion: ");
    for (uint8_t i = 0; i < 4; ++i) {
        append_number(fixed_mul(parts[i], 10000, 30), 4);
        append_text(i < 3 ? ", " : "\r\n");
    }
}

/* Kapanadze's sketch gives the angles of the inverse. */
static void frame_polled(const quat_t* pose) {
    const quat_t inverse = quat_conjugate(*pose);
    const angles_t angles = angles_of(&inverse);
    const q24_t parts[] = {angles.yaw_rad, angles.pitch_rad, angles.roll_rad};
    for (uint8_t i = 0; i < 3; ++i) {
        append_number(fixed_mul(parts[i], CENTIDEGREES_PER_RAD, 31), 2);
        append(',');
    }
}

/* As MrHeadTracker, but also what has not changed, so that a late listener misses nothing. */
static void frame_midi(const quat_t* pose) {
    const quat_t sent = panel_is_closed(SWITCH_INVERSE) ? quat_conjugate(*pose) : *pose;
    if (panel_is_closed(SWITCH_QUATERNION)) {
        const q30_t parts[] = {sent.w, sent.v.x, sent.v.y, sent.v.z};
        for (uint8_t i = 0; i < 4; ++i) append_controller(i, 8191 + fixed_mul(parts[i], 8191, 30));
        return;
    }
    const angles_t angles = angles_of(&sent);
    const q24_t parts[] = {angles.yaw_rad, angles.pitch_rad, angles.roll_rad};
    for (uint8_t i = 0; i < 3; ++i)
        append_controller(i, 8192 + fixed_mul(parts[i], MIDI_STEPS_PER_RAD, 31));
}

void report_start(void) {
    if (panel_is_closed(SWITCH_POLLED)) format = FORMAT_POLLED;
    if (panel_is_closed(SWITCH_MIDI)) format = FORMAT_MIDI;
    uart_start(format == FORMAT_MIDI ? MIDI_BAUD : SERIAL_BAUD);
}

void report_pose(const quat_t* world_from_head) {
    frame_size = 0;
    switch (format) {
        case FORMAT_TEXT: frame_text(world_from_head); break;
        case FORMAT_MIDI: frame_midi(world_from_head); break;
        case FORMAT_POLLED: frame_polled(world_from_head); return;
    }
    uart_send(frame, frame_size);
}

void report_no_pose(void) {
    frame_size = 0;
}

void report_note(PGM_P words) {
    if (format != FORMAT_TEXT) return;
    frame_size = strlen_P(words);
    memcpy_P(frame, words, frame_size);
    append_text("\r\n");
    uart_send(frame, frame_size);
}

void report_answer_polls(void) {
    for (int16_t byte = uart_take(); byte >= 0; byte = uart_take()) {
        if (byte == POLL && format == FORMAT_POLLED) uart_send(frame, frame_size);
    }
}
