/* Prints a checksum of what each part of the firmware makes of fixed inputs. Built for an AVR,
 * where int has 16 bits, it must print what it does on the desktop. */

#include <stdio.h>

#include "firmware/dsp/generator.h"
#include "firmware/dsp/head.h"
#include "firmware/dsp/stage.h"
#include "firmware/link/crc.h"
#include "firmware/link/flash_layout.h"
#include "firmware/link/frame.h"
#include "firmware/link/settings.h"

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static int put_octet(char octet, FILE* stream) {
    (void)stream;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = octet;
    return 0;
}

static void open_output(void) {
    static FILE uart;
    UCSR0B = _BV(TXEN0);
    fdev_setup_stream(&uart, put_octet, NULL, _FDEV_SETUP_WRITE);
    stdout = &uart;
}

/* simavr ends when the processor sleeps for good. */
static void finish(void) {
    cli();
    sleep_enable();
    sleep_cpu();
}
#else
static void open_output(void) {}
static void finish(void) {}
#endif

static uint32_t checksum;
static uint32_t random_state;

static void add_samples(const int16_t* samples, uint16_t count) {
    checksum = crc_add_words(checksum, (const uint16_t*)samples, count);
}

static void add_long(int32_t value) {
    uint16_t words[2];
    words[0] = (uint16_t)((uint32_t)value >> 16);
    words[1] = (uint16_t)value;
    checksum = crc_add_words(checksum, words, 2);
}

static void report(const char* part) {
    printf("sum %s %08lx\n", part, (unsigned long)checksum);
    checksum = random_state = 0;
}

/* Of that many bits, sign included. */
static int32_t any(int16_t bits) {
    random_state = (uint32_t)(random_state * 69069UL + 1);
    return (int32_t)random_state >> (32 - bits);
}

static vec_t any_vector(int16_t bits) {
    vec_t v;
    v.x = any(bits);
    v.y = any(bits);
    v.z = any(bits);
    return v;
}

/* A database of noise, from faint to full scale, with more words than 16 bits can count. */
#define RINGS 21
#define ON_A_RING 100
static int16_t read_noise(void* context, uint32_t offset, uint16_t* words, uint16_t count) {
    uint16_t i;
    (void)context;
    for (i = 0; i < count; ++i) {
        const int16_t noise = (int16_t)((uint32_t)((offset + i) * 2654435761UL) >> 16);
        words[i] = offset == DATABASE_HEADER_WORDS ? ON_A_RING : (uint16_t)(noise >> offset % 7);
    }
    return 1;
}

static void check_renderer(void) {
    static const database_header_t header = {
        DATABASE_VERSION, RENDERER_RATE_HZ, RENDERER_MAX_TAPS, RINGS, RINGS * ON_A_RING, 0, 0};
    renderer_t renderer;
    int16_t in[RENDERER_SOURCES][RENDERER_BLOCK], out[2][RENDERER_BLOCK];
    mix_t mix[2][MIX_BLOCK];
    int16_t block, source, i;
    renderer_start(&renderer);
    for (block = 0; block < 160; ++block) {
        if (block == 32) add_long(renderer_use_database(&renderer, &header, read_noise, NULL));
        for (source = 0; source < RENDERER_SOURCES; ++source) {
            placement_t placement;
            placement.azimuth = (int16_t)any(16);
            placement.elevation = (int16_t)any(15);
            placement.gain = (int16_t)(any(14) - 3000);
            renderer_aim(&renderer, source, &placement, quat_from_turn(any_vector(26)));
            for (i = 0; i < RENDERER_BLOCK; ++i)
                in[source][i] = (int16_t)any(block < 120 ? 11 : 16);
        }
        for (i = 0; i < 2 * MIX_BLOCK; ++i) mix[i & 1][i / 2] = any(18);
        renderer_process(&renderer, in, mix, out[0], out[1]);
        add_samples(out[0], RENDERER_BLOCK);
        add_samples(out[1], RENDERER_BLOCK);
    }
    add_long(renderer.clipped_blocks);
    report("renderer");
}

/* Anywhere in its range, and more often near the low end. */
static int32_t any_setting(uint16_t index) {
    const setting_range_t range = settings_range(index);
    const uint32_t span = (uint32_t)range.highest - (uint32_t)range.lowest;
    const int16_t halvings = span > 1000000L ? (int16_t)(any(8) & 15) : 0;
    return (int32_t)(((uint32_t)any(32) >> 4) % ((span >> halvings) + 1) + (uint32_t)range.lowest);
}

static void check_stage(void) {
    int32_t settings[SETTING_COUNT];
    stage_lines_t lines;
    stage_t stage;
    int16_t in[RENDERER_SOURCES][MIX_BLOCK];
    mix_t mix[2][MIX_BLOCK];
    int16_t round, block, i;
    stage_start(&stage, &lines);
    for (round = 0; round < 40; ++round) {
        const int16_t is_heard = round % 8 == 0; /* The others only arrange. */
        for (i = 0; i < (int16_t)SETTING_COUNT; ++i) settings[i] = any_setting((uint16_t)i);
        if (is_heard) {
            for (i = 0; i < RENDERER_SOURCES; ++i)
                settings[SETTING_OF_SOURCE(i, SOURCE_GAIN)] = 600;
            settings[SETTING_OF_LAW(LAW_RANGE_MM)] = settings[SETTING_EQUALISER] = 0;
            settings[SETTING_DOPPLER] = round != 24;
        }
        if (round == 16) settings[SETTING_ROOM_RT60_MS] = 0;
        stage_arrange(&stage, settings, 0xF, (int16_t)(is_heard ? 1 : 128));
        add_long(stage.capacity);
        add_long(stage.reverb.in_q11.goal);
        for (i = 0; i < RENDERER_SOURCES; ++i) {
            add_long(stage.sources[i].placement.gain);
            add_long(stage.sources[i].send_q13.goal);
        }
        for (block = 0; is_heard && block < 140; ++block) {
            for (i = 0; i < RENDERER_SOURCES * MIX_BLOCK; ++i)
                in[i / MIX_BLOCK][i % MIX_BLOCK] = (int16_t)any(round < 32 ? 13 : 16);
            stage_admit(&stage);
            stage_process(&stage, in, mix);
            for (i = 0; i < RENDERER_SOURCES; ++i) add_samples(in[i], MIX_BLOCK);
            for (i = 0; i < 2 * MIX_BLOCK; ++i) add_long(mix[i & 1][i / 2]);
        }
    }
    report("stage");
}

static void check_equaliser(void) {
    /* A peak at 30 Hz. The other ear's sections are random, and so mostly unstable. */
    static const int32_t peak[5] = {268850000L, -536030000L, 267184136L, -536030000L, 267598680L};
    cascade_t cascade = {0};
    equaliser_settings_t settings;
    mix_t mix[2][MIX_BLOCK];
    int16_t block, section, i;
    settings.sections = 3;
    for (section = 0; section < settings.sections; ++section) {
        for (i = 0; i < 5; ++i) {
            settings.coefficients[0][section][i] = peak[i];
            settings.coefficients[1][section][i] = any(32);
        }
    }
    cascade_offer(&cascade, &settings);
    for (block = 0; block < 40; ++block) {
        for (i = 0; i < 2 * MIX_BLOCK; ++i) mix[i & 1][i / 2] = any(block < 30 ? 21 : 30);
        settings.sections = 2;
        if (block == 20) add_long(cascade_offer(&cascade, &settings));
        add_long(cascade_run(&cascade, mix));
        for (i = 0; i < 2 * MIX_BLOCK; ++i) add_long(mix[i & 1][i / 2]);
    }
    report("equaliser");
}

static void check_generators(void) {
    generator_t generator;
    int16_t out[RENDERER_BLOCK];
    int16_t kind, block;
    generator_start(&generator, 54321U);
    for (kind = 0; kind < (int16_t)GENERATOR_KINDS; ++kind) {
        const int16_t blocks = kind == GENERATOR_BURSTS ? 1850 : 50;
        for (block = 0; block < blocks; ++block) {
            generator_fill(&generator, (generator_kind_t)kind, (uint16_t)any(16), out);
            add_samples(out, RENDERER_BLOCK);
        }
    }
    report("generators");
}

static void check_head(head_filter_t filter, const char* part) {
    head_calibration_t calibration;
    head_t head;
    int16_t i;
    calibration.gyro_bias_rad_s = any_vector(20);
    calibration.accel_offset_g = any_vector(20);
    calibration.accel_scale = vec_add(vec_make(Q24_ONE, Q24_ONE, Q24_ONE), any_vector(20));
    calibration.mag_offset_ut = any_vector(20);
    for (i = 0; i < 3; ++i) calibration.mag_matrix[i] = any_vector(25);
    calibration.sensor_from_head = quat_from_turn(any_vector(26));
    head_start(&head, filter, &calibration);
    for (i = 0; i < 120; ++i) {
        imu_sample_t sample;
        quat_t pose;
        sample.step_s = Q24_MILLI(20);
        sample.gyro_rad_s = any_vector(25);
        sample.accel_g = vec_add(vec_make(0, Q24_ONE / 3, Q24_ONE), any_vector(21));
        sample.mag_ut = vec_add(vec_make(20 * Q16_ONE, 0, -44 * Q16_ONE), any_vector(17));
        head_update(&head, &sample);
        if (i % 50 == 10) head_recentre(&head);
        pose = head_pose(&head, i);
        add_long(pose.w);
        add_long(pose.v.x);
        add_long(pose.v.y);
        add_long(pose.v.z);
    }
    report(part);
}

static void carry_octet(void* decoder, uint16_t octet) {
    add_long(octet);
    add_long(frame_decode((frame_decoder_t*)decoder, octet));
}

static void check_link(void) {
    const seal_t seal = {70000UL, 381472UL, 0xDEADBEEFUL};
    frame_t frame;
    frame_decoder_t decoder = {0};
    uint16_t i;
    frame_start(&frame, 0xC0DBU, 0xFFFFU);
    for (i = 0; i < FRAME_MAX_PAYLOAD / 2; ++i) frame_put_long(&frame, (uint32_t)any(31));
    frame_encode(&frame, carry_octet, &decoder);
    add_samples((const int16_t*)decoder.frame.payload, decoder.frame.count);

    seal_write(&seal, frame.payload);
    add_long((int32_t)seal_read(frame.payload).words);
    for (i = 0; i < (uint16_t)AREA_KINDS; ++i) {
        add_long((int32_t)layout_content_address((area_t)i, 1));
        add_long((int32_t)layout_capacity_words((area_t)i));
    }
    for (i = 0; i <= (uint16_t)SETTING_COUNT; ++i) {
        const setting_range_t range = settings_range(i);
        add_long(range.initial);
        add_long(range.lowest);
        add_long(range.highest);
    }
    report("link");
}

int main(void) {
    open_output();
    check_renderer();
    check_stage();
    check_equaliser();
    check_generators();
    check_head(HEAD_STEADY, "steady");
    check_head(HEAD_GRADIENT, "gradient");
    check_link();
    report("end");
    finish();
    return 0;
}
