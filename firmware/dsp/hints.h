#ifndef PINNA_DSP_HINTS_H
#define PINNA_DSP_HINTS_H

/* What cl55 has to know before it pairs two multiplications into one dual MAC. */
#ifdef __TMS320C55X__
#define ONCHIP onchip
#define RESTRICT restrict
#define AT_LEAST_ONCE _Pragma("MUST_ITERATE(1)")
#else
#define ONCHIP
#define RESTRICT
#define AT_LEAST_ONCE
#endif

#endif
