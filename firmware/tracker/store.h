#ifndef PINNA_TRACKER_STORE_H
#define PINNA_TRACKER_STORE_H

#include <stdbool.h>

#include "firmware/dsp/geometry.h"

/* The mounting in EEPROM. Two copies are written one after the other, so a power cut leaves the
 * old mounting or the new one. */

/* Says whether there is one. */
bool store_load(quat_t* sensor_from_head);
/* Only begins, since each byte takes 3.4 ms. */
void store_save(quat_t sensor_from_head);
/* Once a tick. */
void store_continue(void);

#endif
