#include "firmware/tracker/wearer.h"

#include "firmware/dsp/imu.h"
#include "firmware/tracker/angles.h"
#include "firmware/tracker/drivers/clock.h"
#include "firmware/tracker/report.h"
#include "firmware/tracker/store.h"

/* A smaller nod shows too little of the front. This is the sine of 15 degrees. */
#define LEAST_NOD Q24_MILLI(259)
#define NOD_PATIENCE_TICKS (20 * TICKS_PER_S)
#define REFUSAL_TICKS (2 * TICKS_PER_S)

static enum { JOB_NONE, JOB_RECENTRE, JOB_TAKE_IDLE, JOB_TAKE_NOD } job;
static quat_t sensor_from_head = {.w = Q30_ONE};
static quat_t front_from_world;
static bool has_front;
static vec_t idle_up;
static uint16_t nod_ticks_left;
static uint8_t refusal_ticks_left;

static vec_t up_in_sensor(const quat_t* world_from_sensor) {
    return quat_rotate(quat_conjugate(*world_from_sensor), vec_make(0, 0, Q24_ONE));
}

/* Turns about the vertical only, so that down stays down. */
static void recentre(const quat_t* world_from_sensor) {
    const quat_t world_from_head = quat_product(*world_from_sensor, sensor_from_head, 30);
    front_from_world = quat_from_turn(vec_make(0, 0, -angles_of(&world_from_head).yaw_rad));
    has_front = true;
}

static void refuse(PGM_P why) {
    refusal_ticks_left = REFUSAL_TICKS;
    report_note(why);
}

static void take_idle(const quat_t* world_from_sensor) {
    idle_up = up_in_sensor(world_from_sensor);
    nod_ticks_left = NOD_PATIENCE_TICKS;
    report_note(PSTR("Look down, and press again"));
}

/* In a nod, down leans to the head's front, just as the Earth's field leans north. */
static void take_nod(const quat_t* world_from_sensor) {
    const vec_t nod_down = vec_sub(vec_make(0, 0, 0), up_in_sensor(world_from_sensor));
    nod_ticks_left = 0;
    if (vec_length(vec_cross(idle_up, nod_down, 24)) < LEAST_NOD) {
        refuse(PSTR("Not calibrated: nod further"));
        return;
    }
    const imu_sample_t upright = {.accel_g = idle_up, .mag_ut = nod_down};
    sensor_from_head = quat_conjugate(imu_orientation_at_rest(&upright));
    store_save(sensor_from_head);
    report_note(PSTR("Calibrated"));
    wearer_lose_front();
}

void wearer_start(void) {
    if (!store_load(&sensor_from_head)) report_note(PSTR("Not calibrated: hold the button"));
}

void wearer_lose_front(void) {
    has_front = false;
    job = JOB_RECENTRE;
}

bool wearer_has_front(void) {
    return has_front;
}

led_t wearer_listen(press_t press) {
    if (press != PRESS_NONE && has_front) {
        job = nod_ticks_left > 0    ? JOB_TAKE_NOD
              : press == PRESS_LONG ? JOB_TAKE_IDLE
                                    : JOB_RECENTRE;
    }
    if (nod_ticks_left > 0) {
        if (--nod_ticks_left > 0) return LED_ON;
        refuse(PSTR("Not calibrated: no second press"));
    }
    if (refusal_ticks_left == 0) return LED_OFF;
    --refusal_ticks_left;
    return LED_FLICKER;
}

void wearer_work(const quat_t* world_from_sensor) {
    const uint8_t due = job;
    job = JOB_NONE;
    if (due == JOB_RECENTRE) recentre(world_from_sensor);
    if (due == JOB_TAKE_IDLE) take_idle(world_from_sensor);
    if (due == JOB_TAKE_NOD) take_nod(world_from_sensor);
}

quat_t wearer_pose(const quat_t* world_from_sensor) {
    return quat_product(front_from_world, quat_product(*world_from_sensor, sensor_from_head, 30),
                        30);
}
