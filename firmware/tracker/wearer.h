#ifndef PINNA_TRACKER_WEARER_H
#define PINNA_TRACKER_WEARER_H

#include "firmware/dsp/geometry.h"
#include "firmware/tracker/drivers/panel.h"

/* From the sensor's orientation to the head's: the mounting, the front, and the presses of the
 * button that set them. The nod calibration is that of Romanov et al. (Graz, 2017), section 2.2. */

void wearer_start(void);
/* The sensor has started, with a heading of its own. */
void wearer_lose_front(void);
/* Without a front there is no pose. */
bool wearer_has_front(void);
/* Once a tick. Returns what the LED should show. */
led_t wearer_listen(press_t press);
/* Does at most one of the long sums that presses ask for. */
void wearer_work(const quat_t* world_from_sensor);
/* `front_from_head` */
quat_t wearer_pose(const quat_t* world_from_sensor);

#endif
