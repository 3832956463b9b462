#ifndef PINNA_EZDSP_AIC3204_H
#define PINNA_EZDSP_AIC3204_H

#include <stdint.h>

/* Sets the codec to 48 kHz and 16 bits as the I2S master, with unity gain from line-in to the
 * samples and from those to the headphones. Takes about 80 ms, and says whether it answered. */
int16_t codec_start(void);

#endif
