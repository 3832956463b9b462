#ifndef PINNA_LINK_WORDS_H
#define PINNA_LINK_WORDS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* On the wire and in flash, a 32-bit value is two words, the high one first. */

void words_put_long(uint16_t* words, uint32_t value);
uint32_t words_get_long(const uint16_t* words);

#ifdef __cplusplus
}
#endif

#endif
