#ifndef PINNA_LINK_CRC_H
#define PINNA_LINK_CRC_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The CRC-32 of zlib and Ethernet. Start from 0, and hand each result to the next call. */

/* Only the low eight bits count: the board has no type that holds just one octet. */
uint32_t crc_add_octet(uint32_t crc, uint16_t octet);
/* Each word as two octets, the high one first. */
uint32_t crc_add_words(uint32_t crc, const uint16_t* words, uint16_t count);

#ifdef __cplusplus
}
#endif

#endif
