#ifndef PINNA_TRACKER_REPORT_H
#define PINNA_TRACKER_REPORT_H

#include <avr/pgmspace.h>

#include "firmware/dsp/geometry.h"

/* All that goes over the serial line, in the format that the switches choose at power-up. */

void report_start(void);
void report_pose(const quat_t* world_from_head);
/* Until the next pose, polls get no answer. */
void report_no_pose(void);
/* A line for people, which only the text format has room for. It is in flash, as by PSTR. */
void report_note(PGM_P words);
void report_answer_polls(void);

#endif
