#include "firmware/link/words.h"

void words_put_long(uint16_t* words, uint32_t value) {
    words[0] = (uint16_t)(value >> 16);
    words[1] = (uint16_t)value;
}

uint32_t words_get_long(const uint16_t* words) {
    return (uint32_t)words[0] << 16 | words[1];
}
