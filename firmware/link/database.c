#include "firmware/link/database.h"

#include "firmware/link/crc.h"
#include "firmware/link/words.h"

/* Where each field of the header starts. A 32-bit field has its high word first. */
enum {
    AT_MAGIC = 0,
    AT_VERSION = 4,
    AT_SAMPLE_RATE = 5,
    AT_TAPS = 7,
    AT_RINGS = 8,
    AT_DIRECTIONS = 9,
    AT_CREDIT_WORDS = 10,
    AT_SPARE = 11,
    AT_BODY_CRC = 12,
    AT_HEADER_CRC = 14
};

static const uint16_t magic[AT_VERSION] = {0x5049, 0x4E4E, 0x412D, 0x4442}; /* "PINNA-DB" */

void database_write_header(const database_header_t* header, uint16_t* words) {
    int i;
    for (i = AT_MAGIC; i < AT_VERSION; ++i) words[i] = magic[i];
    words[AT_VERSION] = header->version;
    words_put_long(words + AT_SAMPLE_RATE, header->sample_rate);
    words[AT_TAPS] = header->taps;
    words[AT_RINGS] = header->rings;
    words[AT_DIRECTIONS] = header->directions;
    words[AT_CREDIT_WORDS] = header->credit_words;
    words[AT_SPARE] = 0;
    words_put_long(words + AT_BODY_CRC, header->body_crc);
    words_put_long(words + AT_HEADER_CRC, crc_add_words(0, words, AT_HEADER_CRC));
}

database_status_t database_read_header(const uint16_t* words, database_header_t* header) {
    int i;
    for (i = AT_MAGIC; i < AT_VERSION; ++i) {
        if (words[i] != magic[i]) return DATABASE_FOREIGN;
    }
    header->version = words[AT_VERSION];
    if (header->version > DATABASE_VERSION) return DATABASE_NEWER;
    if (words_get_long(words + AT_HEADER_CRC) != crc_add_words(0, words, AT_HEADER_CRC))
        return DATABASE_DAMAGED;

    header->sample_rate = words_get_long(words + AT_SAMPLE_RATE);
    header->taps = words[AT_TAPS];
    header->rings = words[AT_RINGS];
    header->directions = words[AT_DIRECTIONS];
    header->credit_words = words[AT_CREDIT_WORDS];
    header->body_crc = words_get_long(words + AT_BODY_CRC);
    if (header->taps < 1 || header->taps > DATABASE_MAX_TAPS) return DATABASE_DAMAGED;
    if (header->rings < 3 || header->rings > DATABASE_MAX_RINGS) return DATABASE_DAMAGED;
    return DATABASE_OK;
}

uint16_t database_record_words(const database_header_t* header) {
    return 1 + 2 * header->taps;
}

uint32_t database_record_offset(const database_header_t* header, uint16_t direction) {
    return DATABASE_HEADER_WORDS + header->rings +
           (uint32_t)direction * database_record_words(header);
}

uint32_t database_total_words(const database_header_t* header) {
    return database_record_offset(header, header->directions) + header->credit_words;
}
