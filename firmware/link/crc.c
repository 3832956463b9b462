#include "firmware/link/crc.h"

#define POLYNOMIAL ((uint32_t)0xEDB88320UL)

uint32_t crc_add_octet(uint32_t crc, uint16_t octet) {
    int16_t bit;
    crc = ~crc ^ (octet & 0xFFU);
    for (bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1U) ? POLYNOMIAL : 0U);
    return ~crc;
}

uint32_t crc_add_words(uint32_t crc, const uint16_t* words, uint16_t count) {
    uint16_t i;
    for (i = 0; i < count; ++i) crc = crc_add_octet(crc_add_octet(crc, words[i] >> 8), words[i]);
    return crc;
}
