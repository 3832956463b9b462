#include "firmware/link/crc.h"

#include "firmware/dsp/cost.h"

/* Two rounds of a shift, a masked load and two exclusive ors, and the call. */
#define OCTET_CYCLES 30

/* What the polynomial 0xEDB88320 makes of each four bits. */
static const uint32_t remainders[16] = {0x00000000UL, 0x1DB71064UL, 0x3B6E20C8UL, 0x26D930ACUL,
                                        0x76DC4190UL, 0x6B6B51F4UL, 0x4DB26158UL, 0x5005713CUL,
                                        0xEDB88320UL, 0xF00F9344UL, 0xD6D6A3E8UL, 0xCB61B38CUL,
                                        0x9B64C2B0UL, 0x86D3D2D4UL, 0xA00AE278UL, 0xBDBDF21CUL};

uint32_t crc_add_octet(uint32_t crc, uint16_t octet) {
    crc = ~crc ^ (octet & 0xFFU);
    crc = (crc >> 4) ^ remainders[crc & 0xFU];
    return ~((crc >> 4) ^ remainders[crc & 0xFU]);
}

uint32_t crc_add_words(uint32_t crc, const uint16_t* words, uint16_t count) {
    uint16_t i;
    for (i = 0; i < count; ++i) crc = crc_add_octet(crc_add_octet(crc, words[i] >> 8), words[i]);
    COST(COST_LINK, (uint32_t)count * 2 * OCTET_CYCLES);
    return crc;
}
