#ifndef PINNA_LINK_DATABASE_H
#define PINNA_LINK_DATABASE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The layout of a filter database, in a file as in flash. It is a row of 16-bit words, each stored
 * with its high octet first:
 *
 *   header    DATABASE_HEADER_WORDS
 *   rings     for each, its number of directions. They run from -90 to +90 degrees of elevation
 *             in equal steps; each starts ahead and runs to the left in equal steps
 *   records   for each direction, ring by ring: the ITD, the left taps, the right taps
 *   credit    UTF-8 text, two octets a word, padded with a space
 */

#define DATABASE_VERSION 1
#define DATABASE_HEADER_WORDS 16
#define DATABASE_MAX_TAPS 512
#define DATABASE_MAX_RINGS 181

#define DATABASE_TAP_BITS 13 /* Taps are Q3.13. */
#define DATABASE_ITD_BITS                                                  \
    8 /* The ITD is in 1/256 sample, and positive when the left ear leads. \
       */

typedef struct {
    uint16_t version;
    uint32_t sample_rate;
    uint16_t taps;
    uint16_t rings;
    uint16_t directions;
    uint16_t credit_words;
    uint32_t body_crc; /* Of everything after the header. */
} database_header_t;

typedef enum {
    DATABASE_OK,
    DATABASE_FOREIGN, /* Not a database. */
    DATABASE_NEWER,
    DATABASE_DAMAGED
} database_status_t;

void database_write_header(const database_header_t* header, uint16_t* words);
database_status_t database_read_header(const uint16_t* words, database_header_t* header);

uint16_t database_record_words(const database_header_t* header);
/* In words from the start. The record after the last is where the credit begins. */
uint32_t database_record_offset(const database_header_t* header, uint16_t direction);
uint32_t database_total_words(const database_header_t* header);

#ifdef __cplusplus
}
#endif

#endif
